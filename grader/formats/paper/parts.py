"""The states, the alphabet, the start and F, as they are given in words and formulas around the moves."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from grader.formats import names
from grader.formats.draft import Draft
from grader.formats.paper.lines import ACCEPT_WORD, GROUP, NAME, START_WORD, WORD
from grader.formats.paper.states import States, is_name, is_nothing, items
from grader.formats.symbols import clipped
from grader.formats.wording import listed

Role = Literal["start", "accepting"]
Mention = tuple[str, int]
"""A state, and the line that names it."""

_STATES = r"[ _-]?(?:states?|state\(s\)|nodes?)"
_KEYS = {
    "start": rf"(?i:{START_WORD}(?:{_STATES})?|starts)",
    "accepting": rf"(?i:{ACCEPT_WORD}(?:{_STATES})?|finals)|F(?:'|_?[A-Z\d]|_\{{\w+\}})?",
    "states": r"(?i:(?<![a-z] )states|(?<=of )states|(?<=the )states)|Q(?:'|_[A-Z\d]|_\{\w+\})?",
    "alphabet": r"(?i:(?:input[ _])?(?:alphabet|symbols)|sigma)|Σ",
}
_LETTERS: dict[Role, tuple[str, ...]] = {
    "start": ("q0", "s", "s0", "qs", "qstart", "qi", "Q0", "I", "S", "S0", "z0"),
    "accepting": ("A", "qf", "Qf", "QF", "qaccept", "T", "E", "f"),
}
"""Letters that usually stand for a part, but that may also be states which a legend explains."""
_IS = r"(?: ?\([^()\n]{1,30}\))?(?: ?(?::?=|:|→)| (?:is|are|-)(?= |:):?|(?=(?: \S+){1,30}$))"
_FILLER = r"(?:(?:both|the|an?|only|also|our|single|unique) ){0,4}"
_ROLE = rf"{_FILLER}(?:{START_WORD}|{ACCEPT_WORD})(?: states?)?"
_WORDING = {"start": "the start", "accepting": "the accepting states"}
_EXAMPLES = {"start": "start: q0", "accepting": "F = {q1, q2}"}


@dataclass(frozen=True)
class _Given:
    at: int
    """Where the value begins in the text."""
    line: int
    formula: bool = True
    """Whether a sign such as = introduces the value, so that this is no mere turn of phrase."""


class Parts:
    """What some numbered sentences say of a machine."""

    def __init__(self, sentences: dict[int, str]) -> None:
        self._text = "\n".join(sentences.values())
        self._numbers = list(sentences)
        self._ends = list(accumulate(len(line) + 1 for line in sentences.values()))
        self._variables = {
            names.key(match[1]): self._given(match.end())
            for match in re.finditer(
                rf"(?m)(?:^|(?<=[,;:.] )|(?<=[,;])|(?<=where )|(?<=and ))({WORD}) ?[=:] ?", self._text
            )
        }
        self._tuples = list(self._five_tuples())

    def states(self) -> list[Mention]:
        """Q, if it is given as a list of names."""
        found: list[Mention] = []
        for given in [*self._keyed("states"), *(slots["states"] for slots in self._tuples)]:
            value = re.compile(rf"{GROUP}(?! ?[×x∪])|(?:{NAME}(?:, ?| )){{1,999}}{NAME}(?=[.;]?$)", re.M).match(
                self._text, given.at
            )
            if value and given.formula and (value[0][0] in "{[" or "," in value[0]):
                members = items(value[0])
                found += [(name, given.line) for name in members] if all(map(is_name, members)) else []
        return found

    def alphabet(self) -> list[str]:
        givens = [*self._keyed("alphabet"), *(slots["alphabet"] for slots in self._tuples)]
        values = (re.compile(r"\{([^{}]+)\}|(\S(?:, ?\S)+)$", re.M).match(self._text, given.at) for given in givens)
        return [" ".join((value[1] or value[2]).split()) for value in values if value]

    def give(self, role: Role, known: States, marked: Sequence[Mention], draft: Draft) -> list[Mention]:
        """The states in a role. All that is said of it must agree with `marked`, which a table or drawing shows."""
        slots = [slots[role] for slots in self._tuples]
        stated = [*self._keyed(role), *(slots if role == "accepting" else ())]
        values = [(given, self._value(given, role, known)) for given in stated]
        lists = [list(marked)] if marked else []
        lists += [
            [(name, given.line) for name in value]
            for given, value in values
            if self._counts(value, known) and value is not None
        ]
        said = list(self._said(role, known))
        for other in lists[1:]:
            _compare(role, lists[0], other, draft)
        if lists:
            if said:
                _compare(role, lists[0], [*said, *lists[0]], draft)
            return lists[0]
        letters = [self._variables[letter] for letter in _LETTERS[role] if letter in self._variables]
        for given in () if said else [*letters, *slots]:
            if (value := self._value(given, role, known)) and all(name in known for name in value):
                return [(name, given.line) for name in value]
        for given, value in () if said else values:
            if value and given.formula:
                return [(name, given.line) for name in value]
            if given.formula and not re.compile(r"[A-Z]\S?[,)]").match(self._text, given.at):
                draft.defect(f"This line should list {_WORDING[role]}, as in {_EXAMPLES[role]}.", given.line)
        return said

    @staticmethod
    def _counts(value: list[str] | None, known: States) -> bool:
        """`Accept: 01, 101` lists words, and `F: the final states` explains a letter."""
        return value == [] or any(name in known for name in value or ())

    def _given(self, at: int, *, formula: bool = True) -> _Given:
        line = self._numbers[min(bisect_right(self._ends, at), len(self._numbers) - 1)]
        return _Given(at, line, formula)

    def _keyed(self, part: str) -> Iterator[_Given]:
        pattern = rf"(?m)(?<![\w-])(?<!non )(?<!not )(?:{_KEYS[part]})(?![\w'])(?: (?:[QFΣS]|q_?0|q₀)(?= ?[=:]))?({_IS}) ?(?:{WORD} ?= ?(?=\S))?"
        for match in re.finditer(pattern, self._text):
            formula = bool(re.search("[=:]$|is$|are$", match[1]))
            if (
                formula
                or match.start() == 0
                or self._text[match.start() - 1] == "\n"
                or self._text[match.start() - 2] in ",;"
            ):
                yield self._given(match.end(), formula=formula)

    def _five_tuples(self) -> Iterator[dict[str, _Given]]:
        """`(Q, Σ, δ, q0, F)` in any of the textbooks' orders, each part given in place or by its letter."""
        for match in re.finditer(rf"(?:(?<==)|(?<== )|(?<![^\s]))(?=[(⟨]){GROUP}", self._text):
            slots, at = [], match.start()
            for piece in (pieces := names.split(match[0][1:-1]))[:6]:
                at = self._text.index(piece, at)
                slots.append((piece, self._variables.get(names.key(piece)) or self._given(at)))
                at += len(piece)
            others = [slot for slot in slots if not re.match(r"[δΔ]|[Dd]elta|[dT]$|\{\s*;", slot[0])]
            if len(pieces) != 5 or len(others) != 4:
                continue
            named = (i for i, (piece, _) in enumerate(others) if re.fullmatch("Σ.?|[Ss]igma", piece))
            swapped = re.search(r"\w\w", others[1][0]) and re.fullmatch(r"\{\s?\S(?:,\s?\S)*\s?\}", others[0][0])
            alphabet = others.pop(next(named, 0 if swapped else 1))[1]
            yield {"alphabet": alphabet, "states": others[0][1], "start": others[1][1], "accepting": others[2][1]}

    def _value(self, given: _Given, role: Role, known: States) -> list[str] | None:
        """The states listed at a place, or None if something else is there."""
        found: list[str] = []
        at = given.at
        while len(found) < 1000 and (
            match := re.compile(
                rf"(,?\s?(?:and |or |∪ ?)?(?:[Ss]tates? |only |just )?)[\"']?({NAME}|-$)[\"']?", re.M
            ).match(self._text, at)
        ):
            name, after = " ".join(match[2].split()), self._text[match.end() : match.end() + 12]
            last = bool(re.match(r" ?(?:[,;.)⟩\n]|$)", after))
            if re.match(r" ?[-∖\\×] ?[{(]| except", after):
                return None
            new_clause = at > given.at and re.match(r"(?: states?)? ?[=:(]| (?:is|are)\b", after) and name not in known
            own_line = "\n" not in match[1] or (after[:1] in ("\n", ",", "") and (at == given.at or name in known))
            if (
                new_clause
                or not own_line
                or (at > given.at and (re.match(" ?[=:]| (?:is|are) ", after) or (name[0] == "(" and name not in known)))
            ):
                break
            if not (name in known or name[0] in "{[∅" or (last and (at == given.at or given.formula))):
                break
            states = self._states_in(name, role, known)
            if not all(map(is_name, states)) and not all(state in known for state in states):
                return None
            found += states
            at = match.end()
            if self._tuples and re.match(" ?,", after) and self._in_tuple(given):
                break
        return found if at > given.at else None

    def _in_tuple(self, given: _Given) -> bool:
        return given not in self._variables.values() and any(given in slots.values() for slots in self._tuples)

    def _states_in(self, text: str, role: Role, known: States) -> list[str]:
        if role == "start":
            return known.named(text)
        if text == "Q" and text not in known:
            return [name for name, _ in self.states()] or [text]
        if is_nothing(text) and (text not in known or not text.isalnum()) and not (text == "{∅}" and "∅" in known):
            return []
        members = items(text)
        if text[0] == "{" and (all(member in known for member in members) or text not in known):
            return [state for member in members for state in known.named(member)]
        return known.named(text)

    def _said(self, role: Role, known: States) -> Iterator[Mention]:
        """`q0 is the start state`, `q1 and q2 are accepting`, `q2 (final)`."""
        subjects = rf"(?<![\w'])({NAME}(?:(?:,? and |, ?){NAME}){{0,20}})"
        for verb in re.finditer(
            rf"(?i)(?: (?:is|are|-) |: | ?\(| = )({_ROLE}(?:(?:,? and |, ?| ?[/&] ?){_ROLE})?)\b(?! ?[=:]| (?:with|in|of)\b)",
            self._text,
        ):
            before = self._text[max(verb.start() - 200, 0) : verb.start()].rpartition("\n")[2]
            subject = re.search(subjects + "$", before)
            if subject and re.search(START_WORD if role == "start" else ACCEPT_WORD, verb[1], re.I):
                line = self._given(verb.start()).line
                for part in names.split(re.sub(",? and ", ",", subject[1])):
                    yield from ((name, line) for name in known.named(part) if name in known)


def _compare(role: Role, first: list[Mention], second: list[Mention], draft: Draft) -> None:
    def show(mentions: list[Mention]) -> str:
        return listed([clipped(name) for name in dict.fromkeys(name for name, _ in mentions)]) or "none"

    if {names.key(name) for name, _ in first} != {names.key(name) for name, _ in second}:
        draft.defect(
            f"The file gives {_WORDING[role]} twice: as {show(first)}, and as {show(second)}. "
            "Make them agree, and hand in only one machine.",
            (second or first)[0][1],
        )
