"""Which row of a gradebook is which student. In any doubt there is no match: a score in the wrong row is worse."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from grader.intake.model import Student
from grader.reporting.gradebook.platforms import Person

K = TypeVar("K")
T = TypeVar("T")


@dataclass(frozen=True)
class Matches:
    rows: dict[Student, Person]
    by_name: list[Student]
    """Those of `rows` that no id matched."""


def match(students: Sequence[Student], people: Sequence[Person], *, trust_platform_ids: bool) -> Matches:
    """By the platform's id, then by address, then by our id, and last by a name that nobody else has."""
    namesakes = _index(people, lambda person: _spellings(person.name))
    named = {s: {p for key in _spellings(s.name or s.id) for p in namesakes.get(key, ())} for s in students}
    rows: dict[Student, Person] = {}
    taken: set[Person] = set()

    def accept(pairs: Iterable[tuple[Student, Person]]) -> list[Student]:
        # An id that leads away from the row with the student's name is of another kind, and equal only by chance.
        new = [(s, p) for s, p in pairs if s not in rows and p not in taken and (p in named[s] or not named[s])]
        rows.update(new)
        taken.update(person for _, person in new)
        return [student for student, _ in new]

    same_id = _by_id(students, people, lambda student: student.platform_id)
    ids_agree = bool(accept((s, p) for s, p in same_id if trust_platform_ids or p in named[s]))
    accept(_by_id(students, people, lambda student: student.email))
    accept(_by_id(students, people, lambda student: student.id))
    claims = _index(students, named.__getitem__)
    alone = [(s, p) for s in students for p in named[s] if len(named[s]) == len(claims[p]) == 1]
    # Where the platform's ids are the gradebook's, a student whose id is not there is not there, whatever their name.
    return Matches(rows, accept((s, p) for s, p in alone if not (ids_agree and s.platform_id)))


def _by_id(
    students: Sequence[Student], people: Sequence[Person], id_of: Callable[[Student], str]
) -> list[tuple[Student, Person]]:
    """The one-to-one matches in whichever column of ids gives most."""
    holders = _index(students, lambda student: [id_of(student).removeprefix("#").casefold()])

    def pairs(column: int) -> list[tuple[Student, Person]]:
        rows = _index(people, lambda person: [person.ids[column].casefold()])
        return [(s[0], rows[id][0]) for id, s in holders.items() if id and len(s) == len(rows.get(id, ())) == 1]

    return max(map(pairs, range(len(people[0].ids))), key=len, default=[])


def _spellings(name: str) -> set[str]:
    """`Last, First`, `First Last` and Canvas's `lastfirst` have a spelling in common."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", letters)[:12]
    return {"".join(words[turn:] + words[:turn]) for turn in range(len(words))}


def _index(items: Iterable[T], keys: Callable[[T], Iterable[K]]) -> dict[K, list[T]]:
    index: dict[K, list[T]] = {}
    for item in items:
        for key in keys(item):
            index.setdefault(key, []).append(item)
    return index
