"""Reading a gradebook export and choosing its column, before any time is spent on grading."""

import re
from dataclasses import dataclass
from pathlib import Path

from grader.assignment.model import Assignment
from grader.errors import Defect, InputError
from grader.reporting.gradebook.cells import Sheet, decode_reversibly, read_number
from grader.reporting.gradebook.platforms import Column, Layout, Person, recognise, squeezed

_MOST_TITLE_ROWS = 10
_UNKNOWN = (
    "This is not a gradebook that the grader knows. Give it the CSV file just as it was exported: "
    "from Canvas (columns Student, ID and Section), Moodle (a grading worksheet, with Identifier and Grade), "
    'Brightspace (OrgDefinedId or Username, and "… Points Grade") or Blackboard (Username, and "… |12345").'
)


@dataclass(frozen=True)
class Gradebook:
    name: str
    """For the filled-in copy."""
    platform: str
    sheet: Sheet
    column: Column
    people: tuple[Person, ...]


def read_gradebook(path: str | Path, assignment: Assignment, column: str | None = None) -> Gradebook:
    """`column` is the heading, or the title in it, of the column to fill. Raises `InputError`."""
    path = Path(path)
    try:
        sheet, layout = _parse(path.read_bytes())
        chosen = _choose(layout, assignment, column)
        _check_column(chosen, layout.platform)
    except OSError as error:
        raise InputError(Defect(f"The gradebook cannot be read: {error.strerror}.", str(path))) from error
    except InputError as error:
        raise error.in_file(str(path)) from error
    # Blackboard names its tab-separated text .xls, and wants it back so.
    suffix = path.suffix.lower() if path.suffix.lower() in (".tsv", ".txt", ".xls") else ".csv"
    return Gradebook(f"gradebook{suffix}", layout.platform, sheet, chosen, tuple(layout.people))


def _parse(data: bytes) -> tuple[Sheet, Layout]:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("This is a workbook or a zip. Export the gradebook as CSV, which the platform takes back.")
    text, encoding = decode_reversibly(data)
    for delimiter in sorted(",;\t", key=text[:2000].count, reverse=True):
        sheet = Sheet(text, encoding, delimiter)
        lines = list(sheet.lines())
        for place, header in enumerate(lines[:_MOST_TITLE_ROWS]):
            if layout := recognise(header, lines[place + 1 :]):
                _check_rows(len(header.cells), layout)
                return sheet, layout
    raise InputError(_UNKNOWN)


def _check_rows(width: int, layout: Layout) -> None:
    if not layout.people:
        raise InputError(f"This {layout.platform} gradebook lists no students. Export it again, with all of them.")
    # In a row that is too long the cells have shifted, and a score would land in another assignment's column.
    message = "This row has more cells than there are headings. Export the gradebook again."
    if long := [person.line for person in layout.people if any(person.line.cells[width:])]:
        raise InputError(*(Defect(message, line=line.number) for line in long))


def _choose(layout: Layout, assignment: Assignment, wanted: str | None) -> Column:
    columns = layout.columns
    if not columns:
        raise InputError(
            f"This {layout.platform} gradebook has no column for an assignment's points. "
            "Create the assignment there, then export the gradebook again."
        )
    names = [wanted] if wanted else [name for name in (assignment.id, assignment.title) if name]
    fitting = (
        [column for column in columns if wanted in (column.heading, column.title)]
        or [column for column in columns if squeezed(column.title) in map(squeezed, names)]
        or [c for c in columns if any(_mentions(c.heading if wanted else c.title, name) for name in names)]
        or (columns if len(columns) == 1 and not wanted else [])
    )
    if len(fitting) != 1:
        sought = " or ".join(f'"{name}"' for name in names)
        offered = "".join(f"\n  {column.heading}" for column in fitting or columns)
        raise InputError(
            f"{'Several columns fit' if fitting else 'No column fits'} {sought}. "
            f"Name one of these with --gradebook-column:{offered}"
        )
    return fitting[0]


def _check_column(column: Column, platform: str) -> None:
    if not column.takes_points:
        raise InputError(
            f'The column "{column.heading}" does not hold points. '
            f"Set the assignment to points in {platform}, then export the gradebook again."
        )
    if column.maximum and read_number(column.maximum) is None:
        raise InputError(
            f'The maximum of the column "{column.heading}" is "{column.maximum}", which is not a plain number. '
            "Export the gradebook again."
        )


def _mentions(title: str, name: str) -> bool:
    """`hw1` is in "HW 01: Automata", but not in "HW10" or "HW1.2"."""

    def spaced(text: str) -> str:
        tokens = re.findall(r"\d+(?:\.\d+)*|[^\W\d_]+", text.casefold())
        return f" {' '.join(token.lstrip('0') or '0' for token in tokens)} "

    return spaced(name) in spaced(title)
