"""Hold a batch against the roster: add those who handed in nothing, and name those who are not on it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from grader.formats.wording import listed
from grader.intake.model import Student
from grader.intake.people.columns import Person, tokens
from grader.intake.people.ids import with_unique_ids

_NAMESAKE = "The roster has more than one student of this name, and it is not known which this is."


def enrol(students: list[Student], people: list[Person], *, own_ids: bool) -> tuple[list[Student], list[str]]:
    """The same students, completed from the roster, then the absent; and notes on the batch.

    `own_ids` is false where the download's ids are not those of any gradebook, so that the roster's replace them.
    """
    links = _Links(students, people)
    enrolled, strangers = [], []
    for n, student in enumerate(students):
        if n in links.line_of:
            person = people[links.line_of[n]]
            ids = (student.platform_id, links.platform_id(person))
            id = next(filter(None, ids if own_ids else reversed(ids)), "")
            name, email = student.name or person.name, student.email or person.email
            enrolled.append(replace(student, name=name, email=email, platform_id=id))
        elif n in links.namesakes:
            enrolled.append(replace(student, notes=(*student.notes, _NAMESAKE)))
        else:
            enrolled.append(replace(student, notes=(*student.notes, "Not on the roster.")))
            strangers.append(student.id)
    absent = with_unique_ids(_absent(links, enrolled), taken=[student.id for student in students])
    notes = [f"Not on the roster: {listed(strangers, most=50)}."] if strangers else []
    if absent:
        notes.append(f"On the roster, but handed in nothing: {listed([student.id for student in absent], most=50)}.")
    return enrolled + absent, notes


class _Links:
    """Which line of the roster is which student: by id, then by address, then by name; and only where it is certain."""

    def __init__(self, students: list[Student], people: list[Person]) -> None:
        self.students, self.people = students, people
        self.line_of: dict[int, int] = {}
        self.taken: set[int] = set()
        self.namesakes: set[int] = set()
        """Students whose name does not single out a line."""
        self.unsure: set[int] = set()
        """The lines that such a student may be."""
        self.column = self._id_column()
        if self.column is not None:
            self._link(lambda s: [s.platform_id], lambda p: [self.platform_id(p)])
        self._link(lambda s: [s.id], lambda p: [*p.ids, p.email])
        self._link(lambda s: [s.email.casefold()], lambda p: [p.email.casefold()])
        self._link(lambda s: map(_login, _own_names(s)), lambda p: map(_login, [*p.ids, p.email]))
        self._link(lambda s: [s.name or s.id], lambda p: [p.name])
        self._link(lambda s: _spellings(s.name or _bare(s.id))[:1], lambda p: _spellings(p.name or p.id), last=True)

    def platform_id(self, person: Person) -> str:
        return person.id if self.column is None else "".join(person.ids[self.column : self.column + 1])

    def _id_column(self) -> int | None:
        """The column that holds the platform's ids. Small numbers agree by chance, so names must bear it out."""
        by_id = {student.platform_id: student for student in self.students if student.platform_id}
        votes: Counter[int] = Counter()
        for person in self.people:
            for column, id in enumerate(person.ids):
                if student := by_id.get(id):
                    ours, theirs = set(tokens(student.name)), set(tokens(person.name))
                    votes[column] += 1 if ours <= theirs or theirs <= ours or not re.fullmatch(r"\d{1,4}", id) else -1
        return max((column for column in sorted(votes) if votes[column] > 0), key=votes.__getitem__, default=None)

    def _link(
        self, ours: Callable[[Student], Iterable[str]], theirs: Callable[[Person], Iterable[str]], *, last: bool = False
    ) -> None:
        students = _index((n, ours(student)) for n, student in enumerate(self.students) if n not in self.line_of)
        people = _index((m, theirs(person)) for m, person in enumerate(self.people) if m not in self.taken)
        for key, numbers in students.items():
            ns = [n for n in numbers if n not in self.line_of]
            ms = [m for m in people.get(key, []) if ns and m not in self.taken and not self._differ(ns[0], m)]
            if len(ns) == len(ms) == 1:
                self.line_of[ns[0]] = ms[0]
                self.taken.add(ms[0])
            elif last and ms:
                self.namesakes.update(ns)
                self.unsure.update(ms)
                self.taken.update(ms[: len(ns)])

    def _differ(self, n: int, m: int) -> bool:
        """Two ids of one platform that differ belong to two people, whatever their names."""
        ours, theirs = self.students[n].platform_id, self.platform_id(self.people[m])
        return self.column is not None and bool(ours and theirs) and _login(ours) != _login(theirs)


def _absent(links: _Links, present: list[Student]) -> list[Student]:
    style = _id_style(links)
    in_use = {student.platform_id for student in present}
    absent = []
    for m, person in enumerate(links.people):
        if m in links.taken:
            continue
        if m in links.unsure:
            absent.append(Student(id=person.name or person.id, name=person.name, notes=(_NAMESAKE,)))
        else:
            id = style(person) or person.id or person.name or person.email
            platform_id = "" if links.platform_id(person) in in_use else links.platform_id(person)
            absent.append(Student(id=id, name=person.name, platform_id=platform_id, email=person.email))
    return absent


def _id_style(links: _Links) -> Callable[[Person], str]:
    """How the present students' ids follow from their lines, so that an id stays the same once its work comes in."""
    pairs = [(links.students[n], links.people[m]) for n, m in links.line_of.items()]
    prefix = next((s.id.removesuffix(s.platform_id) for s, _ in pairs if s.id.endswith(f"-{s.platform_id}")), "")

    def column(n: int) -> Callable[[Person], str]:
        return lambda person: "".join(prefix + id for id in person.ids[n : n + 1] if id)

    styles: list[Callable[[Person], str]] = [
        *map(column, range(max(len(person.ids) for person in links.people))),
        lambda person: person.name,
        lambda person: person.email,
        lambda person: person.email.partition("@")[0],
        lambda person: " ".join(reversed(person.name.split(", "))),
        lambda person: re.sub(r"\W", "", person.name.lower()),
    ]
    return max(styles, key=lambda style: sum(_bare(student.id) == style(person) for student, person in pairs))


def _index(keyed: Iterable[tuple[int, Iterable[str]]]) -> dict[str, list[int]]:
    index: dict[str, list[int]] = {}
    for number, keys in keyed:
        for key in dict.fromkeys(filter(None, keys)):
            index.setdefault(key, []).append(number)
    return index


def _bare(id: str) -> str:
    """Without what was added to tell namesakes apart."""
    return id.partition(" (")[0]


def _own_names(student: Student) -> list[str]:
    return [student.id, student.email, "" if student.platform_id.isdigit() else student.platform_id]


def _login(id: str) -> str:
    """Without case, an address's domain, or the zeros that a spreadsheet drops."""
    return id.casefold().partition("@")[0].lstrip("0")


def _spellings(name: str) -> list[str]:
    """Run together, as Canvas writes a name, and with the family name at either end."""
    parts = tokens(name)
    return ["".join(parts[n:] + parts[:n]) for n in range(len(parts))]
