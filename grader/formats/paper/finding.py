"""Finding the transition tables in a text: which lines are headings, and which are the rows below them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, pairwise

from grader.formats.paper.grids import Cutter, Row, cutters, is_rule, latex_grids
from grader.formats.paper.headings import read_heading
from grader.formats.paper.lines import tidy
from grader.formats.paper.marks import split_marks
from grader.formats.paper.states import States, is_name, is_nothing, is_row_name, items
from grader.formats.paper.tables import Table, could_head, is_corner, make_table
from grader.formats.paper.transposed import transposed_table

LINES_SEARCHED = 1_000
_MOST_TRIES = 15
_BEGINS_WITH_A_SYMBOL = r"(?i)\W{0,20}(?:\w|eps(?:ilon)?|varepsilon|lambda)\b|[\s|]*[^\w\s|][\s|,]"
_LINES_PROBED = 200
"""Headings are given up if this many lines below them make no table."""


def find_tables(lines: Sequence[str], alphabet: tuple[str, ...] = ()) -> list[Table]:
    """The first two transition tables. Tables of other things, such as test words, are passed over."""
    tables: list[Table] = []
    if any("\\begin" in line for line in lines):
        for grid in islice(latex_grids("\n".join(lines)), _MOST_TRIES):
            found = (
                make_table(grid[i], grid[i + 1 :], grid[i - 1] if i else None, alphabet) for i in range(len(grid[:3]))
            )
            turned = (transposed_table(grid[i], grid[i + 1 :], alphabet) for i in range(len(grid[:3])))
            tables += islice(filter(None, chain(found, turned)), 1)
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
            elif best is None:
                tables += islice(_transposed(numbered, i, alphabet), 1)
    return sorted(tables, key=lambda table: table.line)


def _transposed(numbered: list[tuple[int, str]], i: int, alphabet: tuple[str, ...]) -> Iterator[Table]:
    """The tables that have their states across line `i`."""
    if not re.match(_BEGINS_WITH_A_SYMBOL, numbered[i + 1][1]):
        return
    for cut_headings, cut_row in cutters(numbered[i][1]):
        head, rows = cut_headings(*numbered[i]), (cut_row(*line) for line in numbered[i + 1 : i + _LINES_PROBED])
        if head and (table := transposed_table(head, filter(None, rows), alphabet)):
            yield table


def _is_title(table: Table, numbered: list[tuple[int, str]], i: int, alphabet: tuple[str, ...]) -> bool:
    """`Has a 0` could head a table, but not where the next line heads a better one."""
    better = (other for other in _readings(numbered, i + 1, alphabet) if other and not other.faults)
    return bool(table.faults) and any(other.headings[0].holds != "unknown" for other in better)


def _readings(numbered: list[tuple[int, str]], i: int, alphabet: tuple[str, ...]) -> Iterator[Table | None]:
    """What comes of each way of cutting in which line `i` could be a row of headings."""
    for cut_headings, cut_row in cutters(numbered[i][1]):
        head = cut_headings(*numbered[i])
        headings = [read_heading(tidy(cell, alphabet)) for cell in head.cells[:200]] if head else []
        if head and headings and could_head(headings, head):
            width = len(head.cells) + (headings[0].holds == "moves" and not is_corner(headings[0], alphabet))
            above = cut_headings(*numbered[i - 1]) if i else None
            table = None
            for end in sorted({min(i + _LINES_PROBED, len(numbered)), len(numbered)}):
                rows = _rows_below(numbered[i:end], cut_row, width, alphabet)
                if not (table := make_table(head, rows, above, alphabet)):
                    break
            yield table
            if table and not table.faults and (not head.spans or table.last_line == numbered[-1][0]):
                return


def _rows_below(numbered: list[tuple[int, str]], cut: Cutter, width: int, alphabet: tuple[str, ...]) -> list[Row]:
    """The lines below the first, which has the headings, as far as they are rows and not prose."""
    rows: list[Row] = []
    wanted, seen = States(), States()
    colons = False  # Whether a colon follows each row's state.
    for number, line in numbered[1:]:
        row = cut(number, line)
        if row is None or not row.cells:
            break
        cells = [tidy(cell, alphabet) for cell in row.cells]
        colons = colons if rows else cells[0].endswith(":") and len(cells) == width and not _is_keyword(cells[0][:-1])
        if colons and cells[0].endswith(":") and (name := split_marks(cells[0][:-1]).name) not in seen:
            cells[0] = cells[0] if _is_keyword(name) else cells[0][:-1]
            row = replace(row, cells=cells)
        state = next(filter(None, (split_marks(cell).name for cell in cells)), "")
        touching = number == (rows[-1].line if rows else numbered[0][0]) + 1
        framed = not row.spans and len(cells) > 1 and (touching or not rows) and re.match(r"\s*[|│┃║]", line)
        lined_up = touching and rows and _lines_up(row, rows[-1])
        if not framed and not lined_up and not _is_row(cells, state, wanted, seen, width=width):
            break
        rows.append(row)
        seen.add(state)
        for cell in cells:
            for name in (cell,) if cell.isalnum() else (cell, split_marks(cell).name, *items(cell), *cell.split()[:99]):
                wanted.add(name)
    return rows


def _lines_up(row: Row, above: Row) -> bool:
    """Whether two cells or more stand exactly below those above, with wider gaps than a sentence has."""
    starts, others = ([start for start, _ in spans[1:]] for spans in (row.spans, above.spans))
    gaps = any(after[0] - before[1] > 1 for before, after in pairwise(row.spans))
    return len(starts) > 1 and starts == others and gaps and not _is_sentence(list(row.cells))


def _is_keyword(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)start|initial|final|accept(?:ing)?|states?|δ|the", text))


def _is_sentence(cells: list[str]) -> bool:
    """`p is the start`, `p, q are final`, `F = {q}`, `start state: p`."""
    return any(re.search(r"^(?:=|:|is|are|means)$|\w:$|^(?:δ|delta)\(", cell) for cell in cells[:2])


def _is_row(cells: list[str], state: str, wanted: States, seen: States, *, width: int) -> bool:
    """`wanted` has every name that the rows so far mention, and `seen` those that have a row."""
    if _is_sentence(cells) or not (is_row_name(state) or (not seen and len(cells) == width > 2)):
        return False
    marked = split_marks(cells[0])
    if cells[0] == state and state not in wanted and _is_keyword(state):
        return (len(cells) == width > 2 and (all(cells) or not seen)) or all(map(is_nothing, cells[1:] or "?"))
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
