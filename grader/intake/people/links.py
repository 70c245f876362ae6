"""Which line of a roster or a gradebook is which student. In any doubt there is no link: a wrong one is worse."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter, methodcaller

from grader.intake.model import Student
from grader.intake.people.columns import Person, tokens
from grader.intake.people.ids import without_mark

Pairs = list[tuple[int, int]]
"""A student's place in the batch, and a person's in the list."""


class Links:
    """By the platform's id, then by our id, address or login, and last by a name that nobody else has."""

    def __init__(self, students: Sequence[Student], people: Sequence[Person]) -> None:
        self.students, self.people = students, people
        self.line_of: dict[int, int] = {}
        self._taken: set[int] = set()
        bearers = _index(_spellings(person.name or person.id) for person in people)
        self._named = [{m for name in _spellings(_name(s)) for m in bearers.get(name, ())} for s in students]
        """For each student, the lines that bear their name."""

        self.column: int | None = None
        """The column of `Person.ids` that holds the platform's ids."""
        self.column = self._by_id(attrgetter("platform_id"))
        self._by_id(attrgetter("id"))
        self._accept(self._pairs(_address, lambda person: person.email.casefold()))
        self._by_id(_address)
        self._by_id(lambda student: _address(student).partition("@")[0])
        for id in map(attrgetter, ("id", "platform_id")):
            self._accept(self._pairs(id, lambda person: person.email.partition("@")[0], _plain))

        by_id = set(self.line_of)
        self._accept(self._pairs(_name, attrgetter("name")))
        claims = Counter(m for n in range(len(students)) for m in self.candidates(n))
        only = [(n, lines[0]) for n in range(len(students)) if len(lines := self.candidates(n)) == 1]
        self._accept([(n, m) for n, m in only if claims[m] == 1])
        self.by_name = sorted(set(self.line_of) - by_id)

    def candidates(self, n: int) -> list[int]:
        """The free lines that a student without a link may be, by name."""
        return [m for m in sorted(self._named[n]) if self._free(n, m)]

    def bears_name(self, m: int, name: str) -> bool:
        return bool(_spellings(without_mark(name)) & _spellings(self.people[m].name))

    def platform_id(self, person: Person) -> str:
        return person.id if self.column is None else person.id_in(self.column)

    def _by_id(self, ours: Callable[[Student], str]) -> int | None:
        """Link by the column of ids that the names bear out best, if there is one, and return it."""
        columns = range(max((len(person.ids) for person in self.people), default=0))
        options = [self._pairs(ours, methodcaller("id_in", column), _plain) for column in columns]
        votes = [sum(self._vote(n, m, ours(self.students[n])) for n, m in pairs) for pairs in options]
        if max(votes, default=0) <= 0:
            return None
        best = votes.index(max(votes))
        self._accept(options[best])
        # Some may go by a login where most go by a number; unlike numbers, logins do not agree by chance.
        self._accept([(n, m) for pairs in options for n, m in pairs if not ours(self.students[n]).isdigit()])
        return best

    def _vote(self, n: int, m: int, id: str) -> int:
        """Numbers of two kinds, such as a team's and a participant's, agree by chance."""
        if self._named[n]:
            return 1 if m in self._named[n] else -1
        ours, theirs = set(tokens(self.students[n].name)), set(tokens(self.people[m].name))
        return -1 if ours and theirs and not ours & theirs and re.fullmatch(r"\d{1,6}", id) else 1

    def _pairs(
        self, ours: Callable[[Student], str], theirs: Callable[[Person], str], loose: Callable[[str], str] = str
    ) -> Pairs:
        """Those who alone have a key on their side: as it stands, or else made `loose`."""
        pairs: dict[int, int] = {}
        for form in str, loose:
            students = _index([form(ours(student))] for student in self.students)
            people = _index([form(theirs(person))] for person in self.people)
            for key, ns in students.items():
                if len(ns) == len(ms := people.get(key, [])) == 1 and self._free(ns[0], ms[0]):
                    pairs.setdefault(ns[0], ms[0])
        return list(pairs.items())

    def _accept(self, pairs: Pairs) -> None:
        for n, m in pairs:
            # An id that leads away from the line with the student's name is not to be trusted.
            if self._free(n, m) and (m in self._named[n] or not self._named[n]):
                self.line_of[n] = m
                self._taken.add(m)

    def _free(self, n: int, m: int) -> bool:
        """Two ids of one platform that differ belong to two people, whatever else they share."""
        ours, theirs = _plain(self.students[n].platform_id), _plain(self.platform_id(self.people[m]))
        differ = self.column is not None and ours and theirs and ours != theirs
        return n not in self.line_of and m not in self._taken and not differ


def _index(keys: Iterable[Iterable[str]]) -> dict[str, list[int]]:
    """For each key that is not empty, the places of the items that have it."""
    index: dict[str, list[int]] = {}
    for place, own in enumerate(keys):
        for key in filter(None, own):
            index.setdefault(key, []).append(place)
    return index


def _name(student: Student) -> str:
    return student.name or without_mark(student.id)


def _address(student: Student) -> str:
    return next((text.casefold() for text in (student.email, student.id) if "@" in text), "")


def _plain(id: str) -> str:
    """Without case, or the zeros that a spreadsheet drops."""
    return id.casefold().lstrip("0")


def _spellings(name: str) -> set[str]:
    """`Last, First`, `First Last` and Canvas's `lastfirst` have a spelling in common."""
    parts = tokens(name)[:12]
    return {"".join(parts[turn:] + parts[:turn]) for turn in range(len(parts))}
