"""Hold a batch against the class list: add those who handed in nothing, and name those who are not on it."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from pathlib import Path

from grader.errors import Defect, InputError
from grader.formats.wording import listed
from grader.intake.folders import cause
from grader.intake.model import Student
from grader.intake.people import Columns, Person, tokens
from grader.intake.sheets import Row, read_sheet
from grader.intake.students import with_unique_ids

_HEADER_WITHIN = 10
_NOT_STUDENTS = ("Points Possible", "Student, Test", "Test Student")


def read_roster(path: Path) -> list[Person]:
    """A list with a student on each line, or a sheet whose titles say what its columns are. Raises `InputError`."""
    try:
        rows = read_sheet(path.read_bytes(), str(path))
    except OSError as error:
        raise InputError(Defect(f"The roster cannot be read: {cause(error)}.", file=str(path))) from error
    rows = [row for row in rows if not re.match("#(?: |$)", row.cells[0]) or Columns(row).used]
    header = max(rows[:_HEADER_WITHIN], key=lambda row: len(Columns(row).used), default=None)
    if (
        header
        and (columns := Columns(header)).used
        and (header is rows[0] or len(header.cells) > 1 or header is rows[1])
    ):
        people = [columns.person(row) for row in rows if row.line > header.line and row.cells != header.cells]
    else:
        people = [_listed_person(row) for row in rows]
    people = [person for person in people if (person.name or person.id or person.email)]
    people = [person for person in people if person.name not in _NOT_STUDENTS]
    if not people:
        raise InputError(Defect("The roster names no student. Give one name, id or address a line.", file=str(path)))
    # A line that is there twice is one student, unless all that it gives is a name.
    keys = [person if person.id or person.email or " " not in person.name else n for n, person in enumerate(people)]
    return list(dict(zip(keys, people, strict=True)).values())


def _listed_person(row: Row) -> Person:
    """Without titles, a cell is told by its look. "Doe, Jane" arrives as two cells."""
    cells = [cell for text in row.cells for part in re.split("[<>]", text) if (cell := part.strip())]
    email = next((cell for cell in cells if "@" in cell), "")
    ids = [
        cell
        for cell in cells
        if cell != email and " " not in cell and (len(cells) == 1 or not cell.istitle() or re.search(r"\d", cell))
    ]
    name = ", ".join(cell for cell in cells if cell != email and cell not in ids)
    return Person(name, email, tuple(ids))


def enrol(students: list[Student], people: list[Person], *, own_ids: bool) -> tuple[list[Student], list[str]]:
    """The same students, completed from the roster, then the absent; and notes on the batch.

    `own_ids` is false where the download's ids are not those of any gradebook, so that the roster's replace them.
    """
    links = _Links(students, people)
    enrolled = []
    for n, student in enumerate(students):
        if n in links.people_of:
            person = people[links.people_of[n]]
            ids = (student.platform_id, links.platform_id(person))
            student = replace(
                student,
                name=student.name or person.name,
                email=student.email or person.email,
                platform_id=next(filter(None, ids if own_ids else reversed(ids)), ""),
            )
        elif n in links.namesakes:
            student = replace(student, notes=(*student.notes, "The roster has more than one student of this name."))
        else:
            student = replace(student, notes=(*student.notes, "Not on the roster."))
        enrolled.append(student)
    absent = with_unique_ids(links.absent(), taken=[student.id for student in students])
    strangers = [s.id for n, s in enumerate(students) if n not in links.people_of and n not in links.namesakes]
    notes = [f"Not on the roster: {listed(strangers, most=50)}."] if strangers else []
    if absent:
        notes.append(f"On the roster, but handed in nothing: {listed([student.id for student in absent], most=50)}.")
    return enrolled + absent, notes


class _Links:
    """Which line of the roster is which student: by id, then by address, then by name; and only where it is certain."""

    def __init__(self, students: list[Student], people: list[Person]) -> None:
        self.students, self.people = students, people
        self.people_of: dict[int, int] = {}
        self.namesakes: set[int] = set()
        """Students whose name is that of several lines."""
        self.unsure: set[int] = set()
        """Lines whose name is that of such a student."""
        self.taken: set[int] = set()
        self.column = self._id_column()
        if self.column is not None:
            self._link(lambda s: [s.platform_id], lambda p: [self.platform_id(p)])
        self._link(lambda s: [s.id], lambda p: [*p.ids, p.email])
        self._link(lambda s: [s.email.casefold()], lambda p: [p.email.casefold()])
        for loose in (_folded, _login):
            self._link(lambda s: loose(s.id, s.email, self._login_of(s)), lambda p: loose(*p.ids, p.email))  # noqa: B023
        self._link(lambda s: [s.name or s.id], lambda p: [p.name])
        self._link(lambda s: _spellings(s.name or s.id)[:1], lambda p: _spellings(p.name or p.id), last=True)

    def platform_id(self, person: Person) -> str:
        return person.id if self.column is None else "".join(person.ids[self.column : self.column + 1])

    def absent(self) -> list[Student]:
        """Those who handed in nothing, with ids of the kind that the others have."""
        styles: list[Callable[[Person], str]] = [
            *(lambda p, n=n: "".join(p.ids[n : n + 1]) for n in range(max(len(p.ids) for p in self.people))),  # type: ignore[misc]
            lambda p: p.name,
            lambda p: p.email,
            lambda p: p.email.partition("@")[0],
            lambda p: " ".join(reversed(p.name.split(", "))),
            lambda p: re.sub(r"\W", "", p.name.lower()),
        ]
        pairs = [(self.students[n].id.partition(" (")[0], self.people[m]) for n, m in self.people_of.items()]
        style = max(styles, key=lambda style: sum(id == style(person) for id, person in pairs))
        absent = []
        for m, person in enumerate(self.people):
            if m not in self.taken:
                id = style(person) or person.id or person.name or person.email
                student = Student(id=id, name=person.name, platform_id=self.platform_id(person), email=person.email)
                if m in self.unsure:
                    note = "The roster has more than one student of this name, and it is not known which this is."
                    student = Student(id=person.name or id, name=person.name, notes=(note,))
                absent.append(student)
        return absent

    def _id_column(self) -> int | None:
        """The column that holds the platform's ids. Small numbers agree by chance, so names must bear it out."""
        by_id = {student.platform_id: student for student in self.students if student.platform_id}
        votes: Counter[int] = Counter()
        for person in self.people:
            for column, id in enumerate(person.ids):
                if student := by_id.get(id):
                    strangers = (
                        student.name and person.name and not set(tokens(student.name)) & set(tokens(person.name))
                    )
                    votes[column] += -1 if strangers and id.isdigit() else 1
        return max((column for column in sorted(votes) if votes[column] > 0), key=votes.__getitem__, default=None)

    def _login_of(self, student: Student) -> str:
        return "" if student.platform_id.isdigit() else student.platform_id

    def _link(
        self,
        of_student: Callable[[Student], Iterable[str]],
        of_person: Callable[[Person], Iterable[str]],
        last: bool = False,
    ) -> None:
        students = _index((n, of_student(s)) for n, s in enumerate(self.students) if n not in self.people_of)
        people = _index((m, of_person(p)) for m, p in enumerate(self.people) if m not in self.taken)
        for key, ns in students.items():
            ns = [n for n in ns if n not in self.people_of]
            ms = [m for m in people.get(key, []) if m not in self.taken and ns and not self._differ(ns[0], m)]
            if len(ns) == len(ms) == 1:
                self.people_of[ns[0]] = ms[0]
                self.taken.add(ms[0])
            elif last and ms:
                self.namesakes.update(ns)
                self.unsure.update(ms)
                self.taken.update(ms[: len(ns)])

    def _differ(self, n: int, m: int) -> bool:
        """Two ids of one platform that differ belong to two people, whatever their names."""
        own, listed_id = self.students[n].platform_id, self.platform_id(self.people[m])
        return self.column is not None and bool(own and listed_id) and _login(own) != _login(listed_id)


def _index(keyed: Iterable[tuple[int, Iterable[str]]]) -> dict[Hashable, list[int]]:
    index: dict[Hashable, list[int]] = {}
    for number, keys in keyed:
        for key in dict.fromkeys(filter(None, keys)):
            index.setdefault(key, []).append(number)
    return index


def _folded(*ids: str) -> list[str]:
    return [id.casefold() for id in ids]


def _login(*ids: str) -> list[str]:
    """Without an address's domain, or the zeros that a spreadsheet drops."""
    return [id.casefold().partition("@")[0].lstrip("0") for id in ids]


def _spellings(name: str) -> list[str]:
    """Run together, as Canvas writes a name, and with the family name at either end."""
    parts = tokens(name)
    return ["".join(parts[n:] + parts[:n]) for n in range(len(parts))]
