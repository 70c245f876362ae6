"""The state that each row of a table is for, and whether the row marks it as a start or as accepting."""

import re

from grader.formats.draft import Draft
from grader.formats.paper.grids import Row
from grader.formats.paper.marks import Marked, split_marks
from grader.formats.paper.states import States, items
from grader.formats.paper.tables import Table, is_row_name
from grader.formats.symbols import clipped

START_HINT = "Put -> before the start state's row, and * before each accepting state's."

_YES = r"y|yes|true|t|1|x|[*+→✓✔✅☑√]|\\checkmark|f|final|accept(?:ing|s|ed)?|start|initial"
_NO = r"|n|no|false|0|-+|[✗✘❌×]|reject(?:ing|s|ed)?|non-?\w+"
_RINGED = r"\(\(?([^(),]+)\)?\)|\\(?:text)?circled\{(.+)\}"


def marked_rows(table: Table, draft: Draft) -> list[tuple[Marked, Row]]:
    column = _state_column(table)
    cells = {row.cells[i] for i in table.columns("moves", "target") for row in table.rows}
    targets = cells.union(*map(items, cells)) - {""}
    marked: list[tuple[Marked, Row]] = []
    for row in table.rows:
        name = split_marks(row.cells[column]).name
        start, accepting = _roles(table, row, draft)
        if name not in targets and (ringed := re.fullmatch(_RINGED, name)):
            name, accepting = ringed[1] or ringed[2], True
            draft.note("A state in brackets or in a circle was read as accepting.")
        if not name and table.lists_moves and marked:
            name = marked[-1][0].name
        if name in targets or (is_row_name(name) and not re.search(r"(?i). \W?(?:start|init|accept|final)", name)):
            marked.append((Marked(name, start, accepting), row))
        else:
            message = f'This row should begin with a state, not with "{clipped(row.cells[column])}".'
            draft.defect(f"{message} {START_HINT} Put no other signs in that cell.", row.line)
    return marked


def _state_column(table: Table) -> int:
    """Of the columns before the moves, the one whose names the moves use. Another may hold marks or subsets."""
    moves = table.columns("moves", "target", "symbol")
    candidates = [i for i in table.columns("state", "blank", "unknown") if i < moves[0]] or [0]

    def uses(column: int) -> tuple[int, bool]:
        known = States(filter(None, (split_marks(row.cells[column]).name for row in table.rows)))
        targets = (name for row in table.rows for i in moves for name in known.named(row.cells[i]))
        return sum(name in known for name in targets), table.headings[column].holds == "state"

    return max(reversed(candidates[-4:]), key=uses) if len(candidates) > 1 else candidates[0]


def _roles(table: Table, row: Row, draft: Draft) -> tuple[bool, bool]:
    marks = [split_marks(row.cells[i]) for i in table.columns("state", "blank", "unknown")]
    marks += [split_marks(f"({row.cells[i]})") for i in table.columns("marks") if len(row.cells[i]) > 1]
    marks += [split_marks(row.cells[i]) for i in table.columns("marks")]
    return (
        any(mark.start for mark in marks) or _says_yes(table, row, "start", draft),
        any(mark.accepting for mark in marks) or _says_yes(table, row, "accepting", draft),
    )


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
