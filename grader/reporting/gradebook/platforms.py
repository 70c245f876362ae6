"""How each course platform lays out its gradebook: who a row is, and which columns take scores."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from grader.intake.people.columns import Columns, Person
from grader.intake.sheets.rows import Row


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    title: str
    """The heading without what the platform adds to the assignment's name."""
    maximum: str = ""
    takes_points: bool = True


@dataclass(frozen=True)
class Layout:
    platform: str
    columns: list[Column]
    people: dict[Row, Person]


_CANVAS_COLUMN = re.compile(r"(.*\S) *\(\d+\)", re.S)
_CANVAS_TOTAL = re.compile(r"(Current|Final) (Score|Points|Grade)", re.I)
_BLACKBOARD_COLUMN = re.compile(r"(.*?)(?:\[[^\[\]:]*:([^\[\]\d]*)([\d.,]+) *([^\[\]]*)\] ?)?\| ?\d+", re.S)
_NOT_POINTS = ("percentage", "letter", "text", "completeincomplete")
_BRIGHTSPACE_COLUMN = re.compile(r"(.*) Points Grade(?: *<.*>)?", re.S | re.I)
_MOODLE_COLUMN = re.compile(r"(?:[^:]*: )?(.*) \(Real\)", re.S | re.I)
_PARTICIPANT = re.compile(r"\D+(\d+)")


def recognise(header: Row, rows: Sequence[Row]) -> Layout | None:
    """The layout of a table with this header, if it is one of a known platform."""
    readers = (_canvas, _brightspace, _blackboard, _moodle_worksheet, _moodle_gradebook)
    return next(filter(None, (read(header, rows) for read in readers)), None)


def squeezed(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.casefold()))


def _canvas(header: Row, rows: Sequence[Row]) -> Layout | None:
    keys = list(map(squeezed, header.cells))
    if not {"student", "id", "section"} <= set(keys):
        return None
    # Known by its shape, since "Points Possible" may be translated: it comes before any student and has numbers.
    above = takewhile(lambda row: not row.cell(keys.index("id")) and not row.cell(keys.index("section")), rows)
    points = next((row for row in above if any(cell[:1].isdigit() for cell in row.cells)), None)
    columns, who = [], Columns(header)
    for index, heading in enumerate(header.cells):
        maximum, numbered = points.cell(index) if points else "", _CANVAS_COLUMN.fullmatch(heading)
        computed = maximum.startswith("(") or (not numbered and _CANVAS_TOTAL.search(heading))
        known = index in who.used or keys[index] in ("", "section", "rootaccount", "notes")
        if not computed and not known:
            columns.append(Column(index, heading, numbered[1] if numbered else heading, maximum))
    return Layout("Canvas", columns, _people(header, [row for row in rows if row is not points]))


def _brightspace(header: Row, rows: Sequence[Row]) -> Layout | None:
    keys = set(map(squeezed, header.cells))
    columns = []
    for index, heading in enumerate(header.cells):
        if match := _BRIGHTSPACE_COLUMN.fullmatch(heading):
            maximum = re.search(r"MaxPoints: ?([\d.,]+)", heading, re.I)
            columns.append(Column(index, heading, match[1], maximum[1] if maximum else ""))
    if keys & {"orgdefinedid", "username"} and (columns or "endoflineindicator" in keys):
        return Layout("Brightspace", columns, _people(header, rows))
    return None


def _blackboard(header: Row, rows: Sequence[Row]) -> Layout | None:
    matches = {i: match for i, cell in enumerate(header.cells) if (match := _BLACKBOARD_COLUMN.fullmatch(cell))}
    columns = [
        Column(index, match[0], match[1].strip(), match[3] or "", squeezed(match[4] or "") not in _NOT_POINTS)
        for index, match in matches.items()
        # A calculated column has "up to" before its maximum.
        if not (match[2] or "").strip() and squeezed(match[1]) not in ("total", "weightedtotal")
    ]
    return Layout("Blackboard", columns, _people(header, rows)) if matches else None


def _moodle_worksheet(header: Row, rows: Sequence[Row]) -> Layout | None:
    """Its headings are in the instructor's language, but in each, "Last modified (grade)" names the grade's column."""
    keys = list(map(squeezed, header.cells))
    named = [squeezed(match[1]) for cell in header.cells if (match := re.search(r"\(([^()]+)\)$", cell))]
    grade = next((keys.index(key) for key in ("grade", *named) if key and key in keys), None)
    identifier = keys.index("identifier") if "identifier" in keys else 0
    participants = [(row, match) for row in rows if (match := _PARTICIPANT.fullmatch(row.cell(identifier)))]
    if grade is None or not ("identifier" in keys or (named and participants)):
        return None
    limit = next((keys.index(key) for key in ("maximumgrade", "scale") if key in keys), grade + 1 if named else None)
    maximum = next(filter(None, (row.cell(limit) for row, _ in participants)), "")
    scale = squeezed(header.cell(limit)) in ("scale", "skala", "barème", "escala", "scala", "schaal")
    who, people = Columns(header), {}
    for row, match in participants:
        # Under headings in a language that we do not know, the name is the second cell.
        person = who.person(row)
        name = person.name or ("" if "identifier" in keys or "@" in row.cell(1) else row.cell(1))
        email = next((cell for cell in row.cells[:grade] if "@" in cell), "")
        people[row] = Person(name, email, (match[1], *person.ids))
    return Layout("Moodle", [Column(grade, header.cells[grade], "", maximum, not scale)], people)


def _moodle_gradebook(header: Row, rows: Sequence[Row]) -> Layout | None:
    matches = {i: match for i, cell in enumerate(header.cells) if (match := _MOODLE_COLUMN.fullmatch(cell))}
    columns = [Column(i, match[0], match[1]) for i, match in matches.items() if not match[1].endswith(" total")]
    return Layout("Moodle", columns, _people(header, rows)) if matches else None


def _people(header: Row, rows: Sequence[Row]) -> dict[Row, Person]:
    who = Columns(header)
    return {row: person for row in rows if (person := who.person(row)).real}
