"""Writing the totals into a gradebook, and saying what was left out."""

import re
from dataclasses import dataclass

from grader.formats.wording import counted, show_number
from grader.grading.result import Grades
from grader.intake.layouts import brightspace
from grader.reporting.gradebook.cells import read_number
from grader.reporting.gradebook.matching import match
from grader.reporting.gradebook.read import Gradebook
from grader.reporting.summary import by_student, full_marks, total

_EXCUSED = ("ex", "excused", "exempt")


@dataclass(frozen=True)
class Filled:
    name: str
    data: bytes
    notes: tuple[str, ...]


def fill_gradebook(gradebook: Gradebook, grades: Grades) -> Filled:
    """Only the cells of matched students who have a total change, and no excusal is overwritten."""
    column, points = gradebook.column, full_marks(grades.assignment)
    maximum = read_number(column.maximum)
    scale = maximum / points if maximum and points else 1
    totals = {student: total(results) for student, results in by_student(grades)}
    # The numbers in a Brightspace download's folder names are not those of its gradebook, and may equal them by chance.
    matches = match(grades.students, gradebook.people, trust_platform_ids=grades.layout != brightspace.LAYOUT)
    had = {s: matches.rows[s].line.cell(column.index) for s in grades.students if s in matches.rows}
    scores = {
        student: score if scale == 1 else round(score * scale, 2)
        for student, cell in had.items()
        if (score := totals[student]) is not None and cell.casefold() not in _EXCUSED
    }
    mark = "," if _has_decimal_commas(gradebook) else "."
    cells = {matches.rows[student].line: show_number(score).replace(".", mark) for student, score in scores.items()}

    done = f'{gradebook.name} has {counted(len(scores), "score")} in the {gradebook.platform} column "{column.heading}"'
    if scale != 1:
        done += f", scaled from the spec's {show_number(points)} points to that column's {column.maximum}"
    elif not maximum:
        done += f", out of {show_number(points)}: the export gives no maximum, so check that the platform's is the same"
    matched = set(matches.rows.values())
    named = {
        "Graded but matched to no gradebook row, so enter these yourself": [s.id for s in totals if s not in had],
        "In the gradebook but matched to no submission, so left as they were": [
            str(person) for person in gradebook.people if person not in matched
        ],
        "Undecided, so left as they were in the gradebook": [s.id for s in had if totals[s] is None],
        "Excused in the gradebook, and left so": [s.id for s in had if had[s].casefold() in _EXCUSED],
        "Had another score in the gradebook, now replaced": [
            s.id for s in scores if read_number(had[s]) not in (None, scores[s])
        ],
        "Matched to the gradebook by name alone": [s.id for s in matches.by_name],
    }
    notes = (f"{done}.", *(f"{what}: {'; '.join(who)}." for what, who in named.items() if who))
    if len(had) < len(totals) and not any(person.name for person in gradebook.people):
        notes += ("The gradebook has no names to match by. Export it again with the students' names.",)
    return Filled(gradebook.name, gradebook.sheet.with_cells(column.index, cells), notes)


def _has_decimal_commas(gradebook: Gradebook) -> bool:
    column = gradebook.column
    cells = [column.maximum, *(person.line.cell(column.index) for person in gradebook.people)]
    return any(re.fullmatch(r"\d+,\d\d?", cell) for cell in cells)
