"""The state that each row of a table is for, and whether the row marks it as a start or as accepting."""

import re

from grader.formats.draft import Draft
from grader.formats.paper.grids import Row
from grader.formats.paper.marks import Marked, described, split_marks
from grader.formats.paper.states import States, is_row_name, items
from grader.formats.paper.tables import Table
from grader.formats.symbols import clipped

START_HINT = "Put -> before the start state's row, and * before each accepting state's."

_YES = r"y|yes|true|t|1|x|[*+→✓✔✅☑√]|f|final|accept(?:ing|s|ed)?|start|initial"
_NO = r"|n|no|false|0|-+|[✗✘❌×]|reject(?:ing|s|ed)?|non-?\w+"


def marked_rows(table: Table, draft: Draft) -> list[tuple[Marked, Row]]:
    column = _state_column(table)
    cells = {row.cells[i] for i in table.columns("moves", "target") for row in table.rows}
    targets = cells.union(*map(items, cells)) - {""}
    own = _row_marks([row.cells[column] for row in table.rows], targets, draft)
    marked: list[tuple[Marked, Row]] = []
    for row, first in zip(table.rows, own, strict=True):
        marks = [first, *_marks_beside(table, row, column)]
        start = any(mark.start for mark in marks) or _says_yes(table, row, "start", draft)
        accepting = any(mark.accepting for mark in marks) or _says_yes(table, row, "accepting", draft)
        name = first.name or (marked[-1][0].name if table.lists_moves and marked else "")
        if name in targets or (is_row_name(name) and not re.search(r"(?i). \W?(?:start|init|accept|final)", name)):
            marked.append((Marked(name, start, accepting), row))
        else:
            message = f'This row should begin with a state, not with "{clipped(row.cells[column])}".'
            draft.defect(f"{message} {START_HINT} Put no other signs in that cell.", row.line)
    return marked


def remarks(table: Table, marked: list[tuple[Marked, Row]]) -> list[tuple[Marked, int]]:
    """The roles that the rows' remarks give their states."""
    columns = table.columns("remark")
    return [(described(mark.name, row.cells[i]), row.line) for mark, row in marked for i in columns]


def _row_marks(cells: list[str], targets: set[str], draft: Draft) -> list[Marked]:
    """The states that the rows are for. Some ways to mark them are plain only from the whole table."""
    if len(cells) > 1 and all(re.search(r"\*\w+\*$", cell) for cell in cells):  # Markdown's italics.
        cells = [re.sub(r"\*(\w+)\*$", r"\1", cell) for cell in cells]
    marks = [split_marks(cell) for cell in cells]
    rows = {mark.name for mark in marks}
    brackets_mark = not any(mark.accepting for mark in marks) and not all(name[:1] == "(" for name in rows)
    for i, mark in enumerate(marks):
        if mark.name not in targets and (inner := _dressed(mark.name, targets)) and inner.name not in rows:
            ringed = mark.name[0] == "(" and brackets_mark
            marks[i] = Marked(inner.name, mark.start or inner.start, mark.accepting or inner.accepting or ringed)
            if ringed:
                draft.note("A state in brackets was read as accepting.")
    return marks


def _dressed(text: str, targets: set[str]) -> Marked | None:
    """The state in `(q1)`, in `q1 (seen a 0)` and in `1F`."""
    if ringed := re.fullmatch(r"\(([^(),]+)\)", text):
        return Marked(ringed[1], start=False, accepting=False)
    if glossed := re.fullmatch(r"(\S+) (\(.+\))", text):
        said = described(glossed[1], glossed[2])
        return said if said.accepting or not re.search("(?i)accept|final", glossed[2]) else None
    final = re.fullmatch(r"(.+?) ?F", text)
    return (
        Marked(final[1], start=False, accepting=True) if final and (final[1] in targets or final[1].isdigit()) else None
    )


def _state_column(table: Table) -> int:
    """Of the columns before the moves, the one whose names the moves use. Another may hold marks or subsets."""
    moves = table.columns("moves", "target", "symbol")
    candidates = [i for i in table.columns("state", "blank", "unknown") if i < moves[0]] or [0]

    def uses(column: int) -> tuple[int, bool]:
        known = States(filter(None, (split_marks(row.cells[column]).name for row in table.rows)))
        targets = (name for row in table.rows for i in moves for name in known.named(row.cells[i]))
        return sum(name in known for name in targets), table.headings[column].holds == "state"

    return max(reversed(candidates[-4:]), key=uses) if len(candidates) > 1 else candidates[0]


def _marks_beside(table: Table, row: Row, state_column: int) -> list[Marked]:
    """What the row's other cells say. A column of marks may hold signs, words, or the letters S and F."""
    cells = [row.cells[i] for i in table.columns("state", "blank", "unknown", "marks") if i != state_column]
    worded = [row.cells[i] for i in table.columns("blank", "marks") if i != state_column]
    marks = [split_marks(cell) for cell in cells] + [split_marks(f"q ({cell})") for cell in worded if cell]
    return marks + [described("", cell) for cell in worded if cell]


def _says_yes(table: Table, row: Row, role: str, draft: Draft) -> bool:
    for column in table.columns(role):
        words = row.cells[column].split() or [""]
        # F is for "final", unless the column is one of T and F.
        if words[0].lower() == "f" and any(other.cells[column].lower() == "t" for other in table.rows[:1000]):
            continue
        if all(re.fullmatch(_YES, word, re.I) for word in words):
            return True
        if not all(re.fullmatch(_NO, word, re.I) for word in words):
            heading, cell = clipped(table.headings[column].text), clipped(row.cells[column])
            draft.defect(f'Under "{heading}" this row has "{cell}". Write yes or no.', row.line)
    return False
