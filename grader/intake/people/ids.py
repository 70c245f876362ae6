"""Give students ids that are readable and unique, and put them in order."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from grader.intake.model import Student


def natural_key(id: str) -> tuple[str, str]:
    """s2 comes before s10, as each number is led by its length. Case and leading zeros only settle ties."""
    return re.sub(r"0*([0-9]+)", lambda number: f"\0{chr(len(number[1]))}{number[1]}", id.casefold(), count=20), id


def with_unique_ids(students: Sequence[Student], taken: Iterable[str] = ()) -> list[Student]:
    """Where an id is shared or taken, the platform's id, the address or a count follows it: `Student 01 (1001)`."""
    counts = Counter([*taken, *(student.id for student in students)])
    used = set(counts)
    numbers: Counter[str] = Counter()
    unique = []
    for student in students:
        if counts[student.id] > 1:
            mark = next((mark for mark in (student.platform_id, student.email) if mark not in ("", student.id)), "")
            while not mark or f"{student.id} ({mark})" in used:
                numbers[student.id] += 1
                mark = str(numbers[student.id])
            student = replace(student, id=f"{student.id} ({mark})")
            used.add(student.id)
        unique.append(student)
    return unique


def without_mark(id: str) -> str:
    """The id as it was before `with_unique_ids`."""
    return id.partition(" (")[0]
