"""A form's export: one sheet with a row for each response and a column for each problem."""

import re
from datetime import datetime

from grader.assignment.model import Assignment, Problem
from grader.errors import Defect, InputError
from grader.formats.wording import listed
from grader.intake.attempts import Attempt, Download
from grader.intake.entries import Entry, in_memory
from grader.intake.headings import leading_problem
from grader.intake.limits import MAX_CLASS_BYTES
from grader.intake.matching import Fit, Matcher
from grader.intake.model import Handin, Student, UngradedFile
from grader.intake.people import Columns, Person, titled, tokens
from grader.intake.sheets import Row, read_sheet
from grader.intake.times import read_time

_TIMES = (
    "completiontime|completed|submitted|submittedat|submissiontime|timestamp|recordeddate|enddate",
    "zeitstempel|horodateur|marcatemporal|time|date",
)
_ROUTINE = (
    "id|starttime|started|startedon|startdate|lastmodifiedtime|timetaken|duration|state|status|section|sections|"
    "attempt|submissionid|viewcount|submissioncount|lateness.*|late|email"
)
_MARK = r"(?:points|feedback|score|grade|weight|graded|maxpoints|total|quizfeedback|rightanswer)"
_MARKS = rf"(?i)^{_MARK}(?: ?[-/]|$| \d| score| points| posted)|[\[ ]{_MARK}[\]?]?$|/ ?\d+[.,]\d\d$|submitted at$"
_HEADER_WITHIN = 20


def read(entry: Entry, assignment: Assignment, matcher: Matcher) -> Download:
    """Raises `InputError` if the sheet cannot be read, or its columns cannot be told."""
    rows = rows_of(entry)
    header, problems = _header(rows, entry.path, assignment, matcher)
    columns = Columns(header)
    body = [row for row in rows if row.line > header.line and row.cells != header.cells]
    clock = next((column for pattern in _TIMES for column in titled(header, pattern)), None)
    download = Download(layout="form export", attempts=[], notes=_unused(header, {*problems, *columns.used, clock}))
    for row, time in zip(body, _times([row.cell(clock) for row in body]), strict=True):
        place = f"{entry.path}, line {row.line}"
        person = columns.person(row) if columns.used else Person(ids=(row.cell(_who(problems, clock)),))
        if not (id := person.id or person.email or person.name):
            download.ungraded.append(UngradedFile(file=place, reason="The row does not say whose it is."))
        elif person.name not in ("Overall average", "Points Possible"):
            student = Student(
                id=id, name=person.name, platform_id=person.id, email=person.email, late=late(header, row)
            )
            key = (person.email.casefold(),) if person.email else id
            attempt = Attempt(student=student, key=key, when=(time, row.line), label=f"line {row.line}")
            _fill(attempt, place, header, row, problems)
            download.attempts.append(attempt)
    return download


def rows_of(entry: Entry) -> list[Row]:
    read = entry.read(MAX_CLASS_BYTES)
    if read.refusal or read.failure:
        raise InputError(read.failure or Defect(read.refusal or "", file=entry.path))
    return read_sheet(read.data, entry.path)


def late(header: Row, row: Row) -> bool:
    marks = [row.cells[c] for c, cell in enumerate(header.cells[: len(row.cells)]) if cell.lower().startswith("late")]
    return any(re.fullmatch(r"(?i)yes|true|late|[0:]*[1-9][\d:]*", mark) for mark in marks)


def _header(
    rows: list[Row], name: str, assignment: Assignment, matcher: Matcher
) -> tuple[Row, dict[int, Problem | None]]:
    """The header, which may be under a title, and the problem of each answer column; None for one that holds all."""
    tables = [row for row in rows[:_HEADER_WITHIN] if len(row.cells) > 1]
    for row in [row for row in tables if Columns(row).used][:1] + tables[:1]:
        if problems := _answer_columns(row, name, assignment, matcher):
            if not Columns(row).used and _who(problems, next(iter(titled(row, "|".join(_TIMES))), None)) in problems:
                message = "No column says whose answers a row holds. Add one titled Student, Name, ID or Email."
                raise InputError(Defect(message, file=name, line=row.line))
            return row, problems
    found = listed([f'"{cell[:40]}"' for cell in tables[0].cells], most=12) if tables else "no table"
    raise InputError(
        Defect(
            f"No column is titled for a problem. Found {found}; looked for {listed(matcher.ids, 'or', most=12)}, "
            "or a problem's title or prompt. A sheet needs a row for each student and a column for each problem.",
            file=name,
        )
    )


def _who(problems: dict[int, Problem | None], clock: int | None) -> int:
    """With no title to go by, the first column but the time names the student."""
    return 1 if clock == 0 else 0


def _answer_columns(header: Row, name: str, assignment: Assignment, matcher: Matcher) -> dict[int, Problem | None]:
    free = _free_columns(header, set(Columns(header).used))
    fitting: dict[str | None, list[int]] = {}
    for column in free:
        fitting.setdefault(_problem(header.cells[column], assignment, matcher), []).append(column)
    columns: dict[int, Problem | None] = {}
    for problem in assignment.problems:
        found = fitting.get(problem.id, [])
        # A quiz's export has "Question 1" for what was asked and "Response 1" for what was answered.
        found = [column for column in found if {"response", "answer"} & set(tokens(header.cells[column])[:3])] or found
        if len(found) > 1:
            titles = listed([f'"{header.cells[column][:40]}"' for column in found])
            message = f"The columns {titles} all fit {problem.id}. Rename or delete those that are not the answer."
            raise InputError(Defect(message, file=name, line=header.line))
        columns.update(dict.fromkeys(found, problem))
    if not columns and len(free) == 1 and Columns(header).used:
        return {free[0]: assignment.problems[0] if len(assignment.problems) == 1 else None}
    return columns


def _free_columns(header: Row, used: set[int | None]) -> list[int]:
    used = {*used, *titled(header, "|".join([*_TIMES, _ROUTINE]))}
    return [c for c, cell in enumerate(header.cells) if cell and c not in used and not re.search(_MARKS, cell[:500])]


def _problem(cell: str, assignment: Assignment, matcher: Matcher) -> str | None:
    if leading := leading_problem(re.sub(r"(?i)^response\b", "Question", cell), matcher):
        return leading
    for problem in assignment.problems:
        if any(
            text and cell.casefold().strip(" .?") == text.casefold().strip(" .?\n")
            for text in (problem.title, problem.prompt)
        ):
            return problem.id
    match = matcher.name(cell)
    return match.problems[0] if len(match.problems) == 1 and match.fit >= Fit.NUMBER else None


def _unused(header: Row, used: set[int | None]) -> list[str]:
    titles = [f'"{header.cells[column][:40]}"' for column in _free_columns(header, used)]
    return [f"These columns were not graded, as they are no problem's answer: {listed(titles)}."] if titles else []


def _times(cells: list[str]) -> list[datetime]:
    """All alike unless every cell can be read. 3/4/2026 is read in the way that keeps the rows most in order."""
    readings = [[read_time(cell, day_first=day_first) for cell in cells] for day_first in (False, True)]
    whole = [times for reading in readings if len(times := list(filter(None, reading))) == len(cells)]
    disorder = [sum(a > b for a, b in zip(times, times[1:], strict=False)) for times in whole]
    return whole[disorder.index(min(disorder))] if whole else [datetime.min] * len(cells)


def _fill(attempt: Attempt, place: str, header: Row, row: Row, problems: dict[int, Problem | None]) -> None:
    for column, problem in problems.items():
        text = row.cell(column)
        if problem is None:
            attempt.boxes.append(in_memory(place, "", text.encode()))
        elif doubt := _doubt(header, row, column, problem):
            attempt.cells[problem.id] = Handin(file=place, failure=f"{place}: {doubt}")
        elif text not in ("", "-"):  # Moodle writes - for no response.
            attempt.cells[problem.id] = Handin(file=place, data=text.encode())


def _doubt(header: Row, row: Row, column: int, problem: Problem) -> str | None:
    """Why the cell may not be what the student typed."""
    text, kind = row.cell(column), row.converted.get(column)
    if len(row.cells) > len(header.cells) and not row.converted:
        return "the row has more cells than the header, so its answers may be in the wrong columns. Mend the row."
    whole_number = kind == "a number" and text.isdigit() and len(text) < 15
    if not kind or (whole_number and "0" not in problem.alphabet):
        return None
    loss = ", which drops any zeros in front" if whole_number else ""
    return (
        f'the spreadsheet has turned the answer to {problem.id} into {kind}{loss}. It now reads "{text[:40]}". '
        "Grade the form's own CSV export without opening it in a spreadsheet, or retype the cell as text."
    )
