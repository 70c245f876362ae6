"""The states, the alphabet, the start and F of a machine, from what the text around its moves says."""

import re
from collections.abc import Sequence
from typing import Literal

from grader.formats import names
from grader.formats.draft import Draft
from grader.formats.paper.lines import GROUP, NAME
from grader.formats.paper.statements import Statements, Value
from grader.formats.paper.states import States, is_name, is_nothing, items
from grader.formats.symbols import clipped
from grader.formats.wording import listed

Role = Literal["start", "accepting"]
Mention = tuple[str, int]
"""A state, and the line that names it."""

_LETTERS = {
    "start": ("q0", "s", "s0", "qs", "qstart", "qi", "Q0", "I", "S", "S0", "z0"),
    "accepting": ("A", "qf", "Qf", "QF", "qaccept", "T", "E", "f"),
}
"""Letters that usually stand for a part, but that may also be states which a legend explains."""
_ITEM = rf"(?m)(?P<gap>,?\s?(?:and |or |∪ ?)?(?:[Ss]tates? |only |just )?)[\"']?(?P<name>{NAME}|-$)[\"']?"
_WORDING = {"start": "the start", "accepting": "the accepting states"}
_EXAMPLES = {"start": "start: q0", "accepting": "F = {q1, q2}"}


class Parts:
    """What some numbered sentences say of a machine."""

    def __init__(self, sentences: dict[int, str]) -> None:
        self._sentences = sentences
        self._statements = Statements(sentences)

    def states(self) -> list[Mention]:
        """Q, if it is given as a list of names."""
        pattern = rf"(?m)(?=[{{\[]){GROUP}(?! ?[×x∪])|(?:{NAME}, ?)+{NAME}(?=[.;]?$)"
        for value in (*self._statements.keyed("states"), *self._statements.in_tuples("states")):
            members = items(found[0]) if value.formal and (found := re.match(pattern, value.text)) else []
            if members and all(map(is_name, members)):
                return [(name, value.line) for name in members]
        return []

    def alphabet(self) -> list[str]:
        values = (*self._statements.keyed("alphabet"), *self._statements.in_tuples("alphabet"))
        found = (re.match(r"(?m)\{([^{}]+)\}|(\S(?:, ?\S)+)$", value.text) for value in values)
        return [" ".join((match[1] or match[2]).split()) for match in found if match]

    def lines_with_f(self) -> list[int]:
        values = (*self._statements.keyed("accepting"), *self._statements.in_tuples("accepting"))
        return sorted({value.line for value in values if value.formal})

    def give(self, role: Role, known: States, marked: Sequence[Mention], draft: Draft) -> list[Mention]:
        """The states in a role. All that is said of it must agree with `marked`, which a table or drawing shows."""
        # The q0 of (Q, Σ, δ, q0, F) is often just the customary letter, so it counts only if nothing else does.
        values = [*self._statements.keyed(role), *(self._statements.in_tuples(role) if role == "accepting" else ())]
        stated = [self._listed(value, role, known) for value in values]
        # `Accept: 01, 101` lists words, and `F: the final states` explains a letter.
        lists = [found for found in stated if found is not None and (not found or any(q in known for q, _ in found))]
        lists = [list(marked), *lists] if marked else lists
        subjects = ((part, v.line) for v in self._statements.predicated(role) for part in names.split(v.text))
        said = [(name, line) for part, line in subjects for name in known.named(part) if name in known]
        if not lists:
            return said or self._by_letter(role, known) or self._unknown(role, values, known, draft)
        for other in (*lists[1:], [*said, *lists[0]]):
            _compare(role, lists[0], other, draft)
        return lists[0]

    def _by_letter(self, role: Role, known: States) -> list[Mention]:
        values = (*filter(None, map(self._statements.variable, _LETTERS[role])), *self._statements.in_tuples(role))
        lists = filter(None, (self._listed(value, role, known) for value in values))
        return next((found for found in lists if all(name in known for name, _ in found)), [])

    def _unknown(self, role: Role, values: list[Value], known: States, draft: Draft) -> list[Mention]:
        """No state has the role. If the text tries to give one, that is a defect here or, for a name, in `draft`."""
        formal = [value for value in values if value.formal]
        if found := next(filter(None, (self._listed(value, role, known) for value in formal)), None):
            return found
        lines = [value.line for value in formal]
        for number, text in self._sentences.items() if role == "accepting" else ():
            if re.search(r"(?i)accept|final|\bF\b", text) and any(word in known for word in re.findall(r"\w+", text)):
                lines.append(number)
        if lines:
            draft.defect(f"This line should list {_WORDING[role]}, as in {_EXAMPLES[role]}.", lines[0])
        return []

    def _listed(self, value: Value, role: Role, known: States) -> list[Mention] | None:
        """The states that a value lists, or None if it is something else."""
        found: list[str] = []
        at = 0
        while item := re.compile(_ITEM).match(value.text, at):
            after = value.text[item.end() : item.end() + 12]
            if re.match(r" ?[-∖\\×] ?[{(]| except", after):
                return None
            if not _belongs(item, after, known, formal=value.formal):
                break
            found += self._states_in(" ".join(item["name"].split()), role, known)
            at = item.end()
        return [(name, value.line) for name in found] if at and all(q in known or is_name(q) for q in found) else None

    def _states_in(self, text: str, role: Role, known: States) -> list[str]:
        if role == "start":
            return known.named(text)
        if text == "Q" and text not in known:
            return [name for name, _ in self.states()] or [text]
        members = items(text)
        if text[0] == "{" and (all(member in known for member in members) or text not in known):
            return [state for member in members for state in known.named(member)]
        return [] if is_nothing(text) and not text.isalnum() else known.named(text)


def _belongs(item: re.Match[str], after: str, known: States, *, formal: bool) -> bool:
    """Whether a word is an item of the list, rather than the beginning of whatever follows the list."""
    name, first = item["name"], item.start() == 0
    if "\n" in item["gap"] and not (after[:1] in ("\n", ",", "") and (first or name in known)):
        return False
    if not first and (re.match(r" ?[=:]| (?:is|are) ", after) or (name[0] == "(" and name not in known)):
        return False
    ends_clause = bool(re.match(r" ?(?:[,;.)⟩\n]|$)", after))
    return name in known or name[0] in "{[∅" or (ends_clause and (first or formal))


def _compare(role: Role, first: list[Mention], second: list[Mention], draft: Draft) -> None:
    def show(mentions: list[Mention]) -> str:
        return listed([clipped(name) for name in dict.fromkeys(name for name, _ in mentions)]) or "none"

    if {names.key(name) for name, _ in first} != {names.key(name) for name, _ in second}:
        draft.defect(
            f"The file gives {_WORDING[role]} twice: as {show(first)}, and as {show(second)}. "
            "Make them agree, and hand in only one machine.",
            (second or first)[0][1],
        )
