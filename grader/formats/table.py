"""Transition tables: in plain text, Markdown, CSV or LaTeX, with a row for each state or for each move."""

import re
from collections.abc import Sequence

from grader.errors import Defect
from grader.formats import names
from grader.formats.draft import Draft
from grader.formats.paper.grids import Row
from grader.formats.paper.lines import TWO_MACHINES, opening, refuse_if_long, sentences, tidy, uncommented
from grader.formats.paper.marks import Marked, split_marks
from grader.formats.paper.moves import Written, find_moves
from grader.formats.paper.parts import Mention, Parts
from grader.formats.paper.states import States, is_nothing, items
from grader.formats.paper.tables import LINES_SEARCHED, Table, find_tables, is_row_name
from grader.formats.reading import Context, ReadError, Reading
from grader.formats.symbols import clipped

_START_HINT = "Put -> before the start state's row, and * before each accepting state's."
_YES = r"y|yes|true|t|1|x|[*+→✓✔✅☑√]|\\checkmark|f|final|accept(?:ing|s|ed)?|start|initial"
_NO = r"|n|no|false|0|-+|[✗✘❌×]|reject(?:ing|s|ed)?|non-?\w+"
_TRAP = r"(?i)(?:q_?)?(?:dead|trap|sink|error|err|reject)"


def recognises(text: str) -> bool:
    return ("\n" in text.strip() or "\\begin" in text) and bool(find_tables(uncommented(opening(text, LINES_SEARCHED))))


def read(text: str, context: Context) -> Reading:
    refuse_if_long(text)
    alphabet = context.alphabet or ()
    lines = uncommented(text, alphabet)
    tables = find_tables(lines, alphabet) or find_tables(lines := uncommented(text))
    if not tables:
        raise ReadError("No transition table was found. It needs a row of symbols, and below it a row for each state.")
    if len(tables) > 1:
        raise ReadError(Defect(f"A second table begins here. {TWO_MACHINES}", line=tables[1].line))
    table = tables[0]
    if table.faults:
        raise ReadError(*(Defect(message, line=line) for message, line in table.faults[:20]))
    draft = Draft("transition table", context, table.line, _START_HINT)
    outside = ["" if table.line <= number <= table.last_line else line for number, line in enumerate(lines, 1)]
    loose = find_moves(sentences(outside, alphabet))
    parts = Parts(loose.rest)
    column = _state_column(table)
    marked = _marked_rows(table, column, draft)
    listed = [(mark.name, row.line) for mark, row in marked] + parts.states()
    moves = _moves(table, marked, draft)
    if table.lists_moves:
        rows = States(name for name, _ in listed)
        listed += [] if parts.states() else [(name, move.line) for move in moves for name in rows.named(move.targets)]
    known = States(name for name, _ in listed)
    accepting = _add_roles(marked, parts, known, draft)
    listed += [
        (name, line)
        for name, line in accepting
        if name not in known and any(name in items(move.targets) for move in moves)
    ]
    _add_moves(moves, listed, known, draft)
    for label in parts.alphabet():
        draft.symbols(label)
    _check_outside(outside, loose.found, moves, known, draft)
    if not accepting:
        _check_emphasis(lines, table, draft)
    return draft.finish()


def _state_column(table: Table) -> int:
    """Of the columns before the moves, the one whose names the moves use. Another may hold marks or subsets."""
    moves = table.columns("moves", "target", "symbol")
    candidates = [i for i in table.columns("state", "blank", "unknown") if i < moves[0]] or [0]

    def uses(column: int) -> int:
        known = States(filter(None, (split_marks(row.cells[column]).name for row in table.rows)))
        targets = (name for row in table.rows for i in moves for name in known.named(row.cells[i]))
        return sum(name in known for name in targets)

    return max(reversed(candidates), key=uses) if len(candidates) > 1 else candidates[0]


def _marked_rows(table: Table, column: int, draft: Draft) -> list[tuple[Marked, Row]]:
    """Each row with its state, and what its marks and its yes-or-no cells say of that state."""
    cells = {
        cell
        for row in table.rows
        for i in table.columns("moves", "target")
        for cell in items(row.cells[i]) + [row.cells[i]]
    }
    marked: list[tuple[Marked, Row]] = []
    for row in table.rows:
        marks = [split_marks(row.cells[i]) for i in table.columns("state", "blank", "unknown")]
        marks += [
            split_marks(f"({row.cells[i]})" if row.cells[i][:1].isalpha() else row.cells[i])
            for i in table.columns("marks")
        ]
        name = split_marks(row.cells[column]).name
        start = any(mark.start for mark in marks) or _says_yes(table, row, "start", draft)
        accepting = any(mark.accepting for mark in marks) or _says_yes(table, row, "accepting", draft)
        if name not in cells and (ringed := re.fullmatch(r"\(\(?([^(),]+)\)?\)|\\(?:text)?circled\{(.+)\}", name)):
            name, accepting = ringed[1] or ringed[2], True
            draft.note("A state in brackets or in a circle was read as accepting.")
        if not name and table.lists_moves and marked:
            name = marked[-1][0].name
        if name in cells or (is_row_name(name) and not re.search(r"(?i). \W?(?:start|initial|accept|final)", name)):
            marked.append((Marked(name, start, accepting), row))
        else:
            hint = f"{_START_HINT} Put no other signs in that cell."
            draft.defect(
                f'This row should begin with a state, not with "{clipped(row.cells[column])}". {hint}', row.line
            )
    return marked


def _says_yes(table: Table, row: Row, role: str, draft: Draft) -> bool:
    for column in table.columns(role):
        cell = row.cells[column].strip("\ufe0f")
        # F is for "final", unless the column is one of T and F.
        if cell.lower() == "f" and any(other.cells[column].lower() == "t" for other in table.rows[:1000]):
            continue
        if re.fullmatch(_YES, cell, re.I):
            return True
        if not re.fullmatch(_NO, cell, re.I):
            heading = clipped(table.headings[column].text)
            draft.defect(f'Under "{heading}" this row has "{clipped(cell)}". Write yes or no.', row.line)
    return False


def _moves(table: Table, marked: list[tuple[Marked, Row]], draft: Draft) -> list[Written]:
    first = table.columns("moves", "symbol", "target")[0]
    for column in table.columns("unknown", "state", *(() if table.lists_moves else ("symbol", "target"))):
        if column > first:
            heading = clipped(table.headings[column].text)
            hint = "Head each column with a symbol, a list such as a,b or a range such as 0-9."
            draft.defect(f'The heading "{heading}" is not a symbol. {hint}', table.line)
    if table.lists_moves:
        symbol, target = table.columns("symbol")[0], table.columns("target")[0]
        rows = [(mark, row) for mark, row in marked if row.cells[symbol] or row.cells[target]]
        for mark, row in rows:
            if (reached := split_marks(row.cells[target])).name and (reached.start or reached.accepting):
                marked.append((reached, Row(row.line, [""] * len(row.cells))))
        return [Written(mark.name, row.cells[symbol], _unmarked(row.cells[target]), row.line) for mark, row in rows]
    lines: dict[str, int] = {}
    for mark, row in marked:
        if (line := lines.setdefault(mark.name, row.line)) != row.line:
            message = f"{clipped(mark.name)} already has a row, on line {line}."
            draft.defect(f"{message} Give each state one row, and hand in only one machine.", row.line)
    labels = {column: table.headings[column].label for column in table.columns("moves")}
    if len(set(labels.values())) < len(labels):
        draft.defect("Two columns have the same heading. Give each symbol one column.", table.line)
    for label in labels.values():
        draft.symbols(label)
    return [
        Written(mark.name, label, _unmarked(row.cells[i]), row.line)
        for mark, row in marked
        for i, label in labels.items()
    ]


def _unmarked(cell: str) -> str:
    """Some tables repeat a state's star wherever it is a target."""
    return cell if is_nothing(cell) else split_marks(cell).name or cell


def _add_roles(marked: list[tuple[Marked, Row]], parts: Parts, known: States, draft: Draft) -> list[Mention]:
    for name, line in parts.give("start", known, [(mark.name, row.line) for mark, row in marked if mark.start], draft):
        draft.start(name, line)
    accepting = parts.give("accepting", known, [(mark.name, row.line) for mark, row in marked if mark.accepting], draft)
    for name, line in accepting:
        draft.accept(name, line)
    return accepting


def _add_moves(moves: list[Written], listed: list[Mention], known: States, draft: Draft) -> None:
    spellings: dict[str, str] = {}
    for name, line in listed:
        if spellings.setdefault(names.key(name), name) == name:
            draft.declare(name, line)
    for move in moves:
        for target in known.named(move.targets):
            if target not in known and re.fullmatch(_TRAP, target):
                draft.declare(target, move.line)
            draft.edge(move.source, move.label, target, move.line)


def _check_outside(
    lines: Sequence[str], loose: list[Written], moves: list[Written], known: States, draft: Draft
) -> None:
    """Nothing around the table may add to it: no move that it lacks, and no row that has come adrift."""

    def triples(move: Written) -> set[tuple[str, str, str]]:
        labels = names.split(re.sub(r"^(?:eps(?:ilon)?|lambda|λ)$", "ε", move.label))
        return {(names.key(move.source), a, names.key(q)) for q in known.named(move.targets) for a in labels}

    in_table = {triple for move in moves for triple in triples(move)} if loose else set()
    for move in loose:
        if (
            move.source in known
            and not triples(move) <= in_table
            and all(q in known for q in known.named(move.targets))
        ):
            draft.defect("This move is not in the table. Put it there, and hand in only one machine.", move.line)
    taken = {move.line for move in loose}
    for number, line in enumerate(lines, 1):
        if number not in taken and _looks_like_a_row(line, known):
            draft.defect("This line looks like a row, but it is not part of the table. Keep the rows together.", number)


def _looks_like_a_row(line: str, known: States) -> bool:
    marked = split_marks(tidy(line.strip(" |")))
    cells = [cell for cell in names.split(marked.name, " \t|,;&") if cell]
    if len(cells) < 2 or not (cells[0] in known or marked.start or marked.accepting):
        return False
    return all(state in known for cell in cells[1:] for state in known.named(cell))


def _check_emphasis(lines: Sequence[str], table: Table, draft: Draft) -> None:
    """Bold or underlined rows may be meant as the accepting ones, or may not."""
    styled = [
        row.line
        for row in table.rows
        if re.search(r"\*\*|__|<[bu]>|\\(?:\w*bf|underline|boxed|fbox)", lines[row.line - 1])
    ]
    if 0 < len(styled) < len(table.rows):
        draft.defect(
            "No state is marked as accepting. Bold type does not count: put * before each one's row.", styled[0]
        )
