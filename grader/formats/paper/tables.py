"""Finding the transition tables in a text, and putting each cell under its heading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from grader.formats.paper.grids import Cutter, Row, Span, cutters, is_rule, latex_grids
from grader.formats.paper.headings import Heading, read_heading
from grader.formats.paper.lines import tidy
from grader.formats.paper.marks import split_marks
from grader.formats.paper.states import States, is_name, is_nothing, items
from grader.formats.wording import counted

LINES_SEARCHED = 1_000
_MOST_TRIES = 15
_LINES_PROBED = 200
"""Headings are given up if this many lines below them make no table."""
_KEYWORD = r"(?i)start|initial|final|accept(?:ing)?|states?|δ|the"


@dataclass
class Table:
    line: int
    headings: list[Heading]
    rows: list[Row] = field(default_factory=list)
    """Each has one tidy cell for each heading."""
    faults: list[tuple[str, int]] = field(default_factory=list)
    """A message and a line for each row that does not fit."""
    last_line: int = 0

    @property
    def lists_moves(self) -> bool:
        """Whether a row is one move, under from, symbol and to."""
        return {"symbol", "target"} <= {heading.holds for heading in self.headings}

    def columns(self, *holds: str) -> list[int]:
        return [i for i, heading in enumerate(self.headings) if heading.holds in holds]


def find_tables(lines: Sequence[str], alphabet: Sequence[str] = ()) -> list[Table]:
    """The first two transition tables. Tables of other things, such as test words, are passed over."""
    tables: list[Table] = []
    if any("\\begin" in line for line in lines):
        for grid in islice(latex_grids("\n".join(lines)), _MOST_TRIES):
            found = (_table(grid[i], grid[i + 1 :], grid[i - 1] if i else None, alphabet) for i in range(len(grid[:3])))
            tables += islice(filter(None, found), 1)
    numbered = [(number, line) for number, line in enumerate(lines, 1) if not is_rule(line)]
    tries = 0
    for i, (number, _) in enumerate(numbered[: min(LINES_SEARCHED, len(numbered) - 1)]):
        if len(tables) > 1 or tries > _MOST_TRIES:
            break
        if not any(table.line <= number <= table.last_line for table in tables):
            readings = list(_readings(numbered, i, alphabet))
            tries += bool(readings)
            best = min(filter(None, readings), key=lambda table: (bool(table.faults), -len(table.rows)), default=None)
            if best and not (best.headings[0].holds == "unknown" and _is_title(best, numbered, i, alphabet)):
                tables.append(best)
    return sorted(tables, key=lambda table: table.line)


def _is_title(table: Table, numbered: list[tuple[int, str]], i: int, alphabet: Sequence[str]) -> bool:
    """`Has a 0` could head a table, but not where the next line heads a better one."""
    better = (other for other in _readings(numbered, i + 1, alphabet) if other and not other.faults)
    return bool(table.faults) and any(other.headings[0].holds != "unknown" for other in better)


def _readings(numbered: list[tuple[int, str]], i: int, alphabet: Sequence[str]) -> Iterator[Table | None]:
    """What comes of each way of cutting in which line `i` could be a row of headings."""
    for cut_headings, cut_row in cutters(numbered[i][1]):
        head = cut_headings(*numbered[i])
        headings = [read_heading(tidy(cell, alphabet)) for cell in head.cells[:200]] if head else []
        if head and headings and _could_head(headings, head):
            width = len(head.cells) + (headings[0].holds == "moves" and not _is_corner(headings[0], alphabet))
            above = cut_headings(*numbered[i - 1]) if i else None
            table = None
            for end in sorted({min(i + _LINES_PROBED, len(numbered)), len(numbered)}):
                rows = _rows_below(numbered[i:end], cut_row, width, alphabet)
                if not (table := _table(head, rows, above, alphabet)):
                    break
            yield table
            if table and not table.faults and (not head.spans or table.last_line == numbered[-1][0]):
                return


def _could_head(headings: list[Heading], head: Row) -> bool:
    holds = [heading.holds for heading in headings]
    if {"symbol", "target"} <= set(holds):
        return True
    unknown = holds[1:].count("unknown")
    if holds[:1] == ["unknown"] and not re.fullmatch(r"[\w\\/∖' ]{1,40}", headings[0].text):
        return False
    if head.spans and any(re.search(r"\w:$", heading.text) for heading in headings[:2]):
        return False
    if len(headings) == 1 and headings[0].label != headings[0].text:
        return False
    if head.spans and holds[0] != "state" and headings[0].text != "δ":
        if any(heading.text in ("=", ":", "→") for heading in headings[1:2]) or holds == ["unknown", "moves"]:
            return False
        return holds.count("moves") > unknown
    return holds.count("moves") > max(unknown - 1, 0)


def _rows_below(numbered: list[tuple[int, str]], cut: Cutter, width: int, alphabet: Sequence[str]) -> list[Row]:
    """The lines below the first, which has the headings, as far as they are rows and not prose."""
    rows: list[Row] = []
    wanted, seen = States(), States()
    for number, line in numbered[1:]:
        row = cut(number, line)
        if row is None:
            break
        cells = [tidy(cell, alphabet) for cell in row.cells]
        state = next(filter(None, (split_marks(cell).name for cell in cells)), "")
        touching = number == (rows[-1].line if rows else numbered[0][0]) + 1
        framed = not row.spans and len(cells) > 1 and (touching or not rows) and re.match(r"\s*[|│┃║]", line)
        if not framed and not _is_row(cells, state, wanted, seen, width=width):
            break
        rows.append(row)
        seen.add(state)
        for cell in cells:
            for name in (cell, split_marks(cell).name, *items(cell), *cell.split()[:99]):
                wanted.add(name)
    return rows


def _is_sentence(cells: list[str]) -> bool:
    """`p is the start`, `p, q are final`, `F = {q}`, `start state: p`."""
    return any(re.search(r"^(?:=|:|is|are|means)$|\w:$|^(?:δ|delta)\(", cell) for cell in cells[:2])


def _is_row(cells: list[str], state: str, wanted: States, seen: States, *, width: int) -> bool:
    """`wanted` has every name that the rows so far mention, and `seen` those that have a row."""
    if _is_sentence(cells) or not (is_row_name(state) or (not seen and len(cells) == width > 2)):
        return False
    marked = split_marks(cells[0])
    if cells[0] == state and state not in wanted and re.fullmatch(_KEYWORD, state):
        return len(cells) == width > 2 or all(map(is_nothing, cells[1:] or "?"))
    if not seen or (state in wanted and state not in seen):
        return True
    others = [cell for cell in cells[1:] if cell]
    familiar = sum(is_nothing(cell) or all(name in wanted or name == state for name in items(cell)) for cell in others)
    if len(cells) == width and (familiar or not any(re.search(r"[^\W\d_]{3}", cell) for cell in cells)):
        return True
    if marked.start or marked.accepting:
        return len(others) <= max(2 * familiar, width - 1) and not re.search(
            "(?i)start|initial|accept|final", " ".join(others)
        )
    return 2 * familiar >= len(others) and is_name(state) if others else bool(re.fullmatch(r"\w\d*", state))


def is_row_name(text: str) -> bool:
    """A name, a list of names, or a few words."""
    return all(map(is_name, items(text) or [text])) or bool(
        re.fullmatch(r"\w\S*(?: \S+){0,3}(?<=[\w')])|\\\w+\{.+\}", text)
    )


def _table(head: Row, rows: Sequence[Row], above: Row | None, alphabet: Sequence[str]) -> Table | None:
    headings = [read_heading(tidy(cell, alphabet)) for cell in head.cells]
    if not rows or not _could_head(headings, head):
        return None
    spans = list(head.spans)
    if spans and re.fullmatch(r"\(.* .*\)", headings[-1].text):
        del headings[-1], spans[-1]
    rows = [replace(row, cells=[tidy(cell, alphabet) for cell in row.cells]) for row in rows]
    if not spans:
        headings, rows = _states_first(headings, rows)
    if headings[0].holds == "moves":
        if _is_corner(headings[0], alphabet) and max(len(row.cells) for row in rows) <= len(headings):
            headings[0] = Heading(headings[0].text, "unknown")
        else:
            headings.insert(0, Heading("", "blank"))
            spans = spans and [(0, 0), *spans]
    if above and len(above.cells) == len(headings) and not spans:
        for i, top in enumerate(read_heading(tidy(cell, alphabet)) for cell in above.cells):
            if headings[i].holds == "blank" and top.holds in ("start", "accepting", "remark"):
                headings[i] = top
    table = Table(head.line, headings, last_line=rows[-1].line)
    if not table.lists_moves and not table.columns("moves"):
        return None
    aligned = bool(spans) and all(_is_aligned(row, spans) for row in rows)
    for row in rows:
        _place(table, row, spans if aligned else ())
    return table if _refers_to_itself(table, rows) else None


def _states_first(headings: list[Heading], rows: Sequence[Row]) -> tuple[list[Heading], Sequence[Row]]:
    """A spreadsheet may have the column of states anywhere."""
    holds = [heading.holds for heading in headings]
    if "state" not in holds or not {"moves", "symbol", "target"} & set(holds[: (at := holds.index("state"))]):
        return headings, rows
    moved = [Row(row.line, [*(row.cells[at : at + 1] or [""]), *row.cells[:at], *row.cells[at + 1 :]]) for row in rows]
    return [headings[at], *headings[:at], *headings[at + 1 :]], moved


def _is_corner(heading: Heading, alphabet: Sequence[str]) -> bool:
    """Whether a first heading that could be a symbol is more likely the name of the machine or of its states."""
    return bool(re.fullmatch(r"[A-Zqsd\\/∖]|Q/Σ", heading.text)) and heading.text not in alphabet


def _is_aligned(row: Row, headings: Sequence[Span]) -> bool:
    """Whether the row's state stands to the left of the second heading, and any full row under the headings."""
    full = len(row.spans) == len(headings)
    below = all(_overlap(cell, heading) for cell, heading in zip(row.spans[1:], headings[1:], strict=False))
    return len(headings) > 1 and row.spans[0][1] <= headings[1][0] and (below or not full)


def _overlap(a: Span, b: Span) -> bool:
    return a[0] < b[1] and b[0] < a[1]


def _place(table: Table, row: Row, spans: Sequence[Span]) -> None:
    """Add the row to the table, or say why it does not fit. `spans` are the headings' places, if it is aligned."""
    width, cells = len(table.headings), list(row.cells)
    moves = table.columns("moves", "target")
    if row.spans and table.headings[-1].holds == "remark":
        cells = cells[:width]
    elif row.spans and len(cells) > width and re.fullmatch(r"\([^\W\d]{3}[^,]*\)|←|<-+", cells[width]):
        remark = split_marks("(" + " ".join(cells[width:]).strip("←<- ()") + ")")
        cells = ["→" * remark.start + "*" * remark.accepting + cells[0], *cells[1:width]]
    if any(cells[width:]):
        message = f"This row has {counted(len(cells), 'cell')}, but the table has {counted(width, 'column')}."
        table.faults.append((f"{message} Write several states in one cell as a set, such as {{q0,q1}}.", row.line))
    elif row.spans and 1 < len(cells) < width:
        _place_by_position(table, row, spans)
    elif any(split_marks(cells[i]).name for i in table.columns("blank") if moves[0] < i < len(cells)):
        table.faults.append(("A cell of this row is in a column that has no heading.", row.line))
    else:
        table.rows.append(Row(row.line, (cells + [""] * width)[:width]))


def _place_by_position(table: Table, row: Row, spans: Sequence[Span]) -> None:
    under = [[i for i, heading in enumerate(spans) if i and _overlap(cell, heading)] for cell in row.spans[1:]]
    columns = [0, *(found[0] for found in under if len(found) == 1)]
    if len(row.cells) == max(table.columns("moves", "target")) + 1 and not all(under):
        columns = list(range(len(row.cells)))  # Only the columns after the moves are empty.
    if len(set(columns)) == len(row.cells):
        cells = dict(zip(columns, row.cells, strict=True))
        table.rows.append(Row(row.line, [cells.get(i, "") for i in range(len(table.headings))]))
    else:
        message = "This row has too few cells, and it is not clear which are empty. Write - where there is no move."
        table.faults.append((message, row.line))


def _refers_to_itself(table: Table, rows: Sequence[Row]) -> bool:
    """What tells a transition table from other text: its cells name its rows."""
    if table.lists_moves:
        return not table.columns("moves")[1:] and not any(re.search("(?i)step|remain", h.text) for h in table.headings)
    moves = table.columns("moves")
    marked = [split_marks(cell) for row in rows for cell in row.cells[: moves[0]]]
    known = States(mark.name for mark in marked if mark.name)
    corner = table.headings[0]
    if corner.holds == "unknown" and corner.text in known:
        return False
    targets = [known.named(cell) for row in rows for cell in row.cells[moves[0] : moves[-1] + 1]]
    named = [all(state in known for state in states) for states in targets if states]
    has_start = any(mark.start for mark in marked)
    if corner.holds == "state" or (has_start and corner.holds == "blank"):
        return any(named) or has_start
    return 2 * sum(named) > len(named) and (has_start or len(table.rows) > len(table.faults))
