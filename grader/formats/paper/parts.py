"""The states, the alphabet, the start and F of a machine, from what the text around its moves says."""

import re
from collections.abc import Sequence
from typing import Literal

from grader.formats import names
from grader.formats.draft import Draft
from grader.formats.paper.lines import ACCEPT_WORD, GROUP, NAME, START_WORD
from grader.formats.paper.marks import Marked, described
from grader.formats.paper.statements import Statements, Value
from grader.formats.paper.states import States, between, is_name, is_nothing, items
from grader.formats.symbols import clipped
from grader.formats.wording import listed

Role = Literal["start", "accepting"]
Mention = tuple[str, int]
"""A state, and the line that names it."""

Described = Sequence[tuple[Marked, int]]

_LETTERS = {
    "start": ("q0", "s", "s0", "qs", "qstart", "qi", "Q0", "I", "S0", "z0", "S"),
    "accepting": ("A", "qf", "Qf", "QF", "qaccept", "T", "E", "f"),
}
"""Letters that usually stand for a part, but that may also be states which a legend explains."""
_RANGE = r" ?(?:-|…|\.{2,3}) ?| (?:to|through) |, ?(?:…|\.{3}), ?"
_ITEM = (
    rf"(?m)(?P<gap>(?P<range>{_RANGE})|(?:,| ?[;/&+])?\s?(?:and |or |∪ ?)?(?:[Ss]tates? |only |just )?)"
    rf"[\"']?(?P<name>{NAME}|-$)[\"']?(?: \((?=[^\W\d]{{3}})[^(),\n]*\))?"
)
_ALL_BUT = (
    r"(?m)(?:Q|(?i:all|every)(?: (?:of )?the)?(?: states?)?)"
    r"(?:(?P<but> ?[-∖\\] ?|(?<=Q) +(?=\{)| (?:except(?: for)?|but|other than) )| ?(?:[,;.]|$))"
)
"""In `Q \\ {q2}` the backslash has been taken for LaTeX's blank."""
_NOT_A_ROLE = r"(?i)\bno[nt]?[-_ ]?(?:\w+ )?(?:accept|final)|reject|/\.style|\bnone\b|∅|\{ ?\}"
_OTHER_PART = r"(?i)start|ini[tc]|states|alphabet|sigma|symbol|dead|trap"
_WORDING = {"start": "the start", "accepting": "the accepting states"}
_EXAMPLES = {"start": "start: q0", "accepting": "F = {q1, q2}"}


class Parts:
    """What some numbered sentences say of a machine."""

    def __init__(self, sentences: dict[int, str], *, marks: Described = (), hints: Described = ()) -> None:
        """A list of the states in a role must agree with `marks`, but overrides `hints`."""
        self._statements = Statements(sentences)
        self._marks = [*marks, *self._statements.described()]
        self._hints = hints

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
        values = list(self._statements.keyed(role))
        if role == "accepting":
            values += [*self._statements.in_tuples(role), *self._statements.all_accepting()]
        lists = [list(marked)] * bool(marked) + self._lists(values, role, known)
        said = _in_role(role, self._marks, known)
        if lists:
            for other in (*lists[1:], [*said, *lists[0]]):
                _compare(role, lists[0], other, draft)
            return lists[0]
        said += _in_role(role, [*self._hints, *self._statements.hinted()], known)
        if not said or any(value.formal and _states_on_line(value.text, known) for value in values):
            return self._by_letter(role, known) or self._unknown(role, values, known, draft)
        if role == "accepting":
            self._check_afterthoughts(said, known, draft)
        return said

    def _check_afterthoughts(self, accepting: list[Mention], known: States, draft: Draft) -> None:
        explained = States(name for name, _ in [*accepting, *_in_role("start", self._marks, known)])
        for value in self._statements.afterthoughts():
            if any(state not in explained for state in _states_on_line(value.text, known) if state != "a"):
                draft.defect(_should_list("accepting"), value.line)

    def check_none_accept(self, text: str, known: States, draft: Draft, hint: str) -> None:
        """No state was found to accept. Unless the file says so, no line of it may be an attempt to name some."""
        values = (*self._statements.keyed("accepting"), *self._statements.in_tuples("accepting"))
        if any(value.formal or self._listed(value, "accepting", known) == [] for value in values):
            return
        for number, line in enumerate(text.split("\n"), 1):
            if _may_name_accepting(line[:1000], known):
                message = "No state is marked as accepting, and this line cannot be read as a list of them."
                draft.defect(f"{message} {hint}", number)
                return

    def _lists(self, values: list[Value], role: Role, known: States) -> list[list[Mention]]:
        """Each claims to be complete, but for a run of lines such as `final q1`, `final q2`, which is one list."""
        lists: list[list[Mention]] = []
        run_reaches = 0
        for value in values:
            found = self._listed(value, role, known)
            # `Accept: 01, 101` lists words, and `F: the final states` explains a letter.
            if found is None or (found and not any(name in known for name, _ in found)):
                continue
            single = len(found) == 1 and value.text[0] != "{"
            if single and value.line == run_reaches:
                lists[-1] += found
            else:
                lists.append(found)
            run_reaches = value.line + 1 if single else 0
        return lists

    def _by_letter(self, role: Role, known: States) -> list[Mention]:
        values = (*filter(None, map(self._statements.variable, _LETTERS[role])), *self._statements.in_tuples(role))
        lists = filter(None, (self._listed(value, role, known) for value in values))
        # S may also be the set of all states.
        most = max(len([*known]) - (role == "start"), 1)
        return next((found for found in lists if len(found) <= most and all(q in known for q, _ in found)), [])

    def _unknown(self, role: Role, values: list[Value], known: States, draft: Draft) -> list[Mention]:
        """No state has the role. If the text tries to give one, that is a defect here or, for a name, in `draft`."""
        formal = [value for value in values if value.formal]
        if found := next(filter(None, (self._listed(value, role, known) for value in formal)), None):
            return found
        if formal:
            draft.defect(_should_list(role), formal[0].line)
        return []

    def _listed(self, value: Value, role: Role, known: States) -> list[Mention] | None:
        """The states that a value lists, or None if it is something else."""
        every = re.match(_ALL_BUT, value.text) if role == "accepting" else None
        if not every or every[0].strip(" ,;.") in known:
            found = self._items(value.text, role, known, formal=value.formal)
        elif (left_out := self._items(value.text[every.end() :], role, known) if every["but"] else []) is None:
            return None
        else:
            found = [name for name in known if name not in left_out] + [name for name in left_out if name not in known]
        return None if found is None else [(name, value.line) for name in found]

    def _items(self, text: str, role: Role, known: States, *, formal: bool = True) -> list[str] | None:
        found: list[str] = []
        at = 0
        while item := re.compile(_ITEM).match(text, at):
            after = text[item.end() : item.end() + 12]
            if re.match(r" ?[-∖\\×] ?[{(]| except", after):
                return None
            if not _belongs(item, after, known, formal=formal) or (at and role == "start" and _only_accepts(item[0])):
                break
            if item["range"] and found:
                found += between(found[-1], item["name"])
            found += self._states_in(" ".join(item["name"].split()), role, known)
            at = item.end()
        if not at or (role == "accepting" and _runs_on(text, at, known)):
            return None
        return found if all(name in known or is_name(name) for name in found) else None

    def _states_in(self, text: str, role: Role, known: States) -> list[str]:
        if role == "start":
            return known.named(text)
        first, _, last = text.partition("-")
        if text not in known and first in known and last in known:
            return [first, *between(first, last), last]
        members = items(text)
        if text[0] == "{" and (all(member in known for member in members) or text not in known):
            return [state for member in members for state in known.named(member)]
        return [] if is_nothing(text) and not text.isalnum() else known.named(text)


def _in_role(role: Role, described: Described, known: States) -> list[Mention]:
    subjects = ((mark.name, line) for mark, line in described if getattr(mark, role))
    return [(name, line) for subject, line in subjects for name in known.named(subject) if name in known]


def _should_list(role: Role) -> str:
    return f"This line should list {_WORDING[role]}, as in {_EXAMPLES[role]}."


def _belongs(item: re.Match[str], after: str, known: States, *, formal: bool) -> bool:
    """Whether a word is an item of the list, rather than the beginning of whatever follows the list."""
    name, first = item["name"], item.start() == 0
    if not first and re.search("[-;/+.…]|to|through", item["gap"]) and not (name in known and _ends_item(after)):
        return False
    if "\n" in item["gap"] and not (after[:1] in ("\n", ",", "") and (first or name in known)):
        return False
    if not first and (re.match(r" ?[=:]| (?:is|are) ", after) or (name[0] == "(" and name not in known)):
        return False
    ends_clause = bool(re.match(r" ?(?:[,;.)⟩\n]|$)", after))
    return name in known or name[0] in "{[∅" or (ends_clause and (first or formal))


def _only_accepts(item: str) -> bool:
    said = described("", item)
    return said.accepting and not said.start


def _ends_item(after: str) -> bool:
    return bool(re.match(r" ?(?:[,;./+\n]|$|and )", after))


def _runs_on(text: str, at: int, known: States) -> bool:
    """Whether a list without braces seems to go on in a way that was not read: `p as well as q`."""
    rest = text[at : at + 200].partition("\n")[0].rstrip(". ")
    words = re.findall(r"[\w']+", rest)
    other_part = re.search(rf"(?i)[=:;.(→]|{START_WORD}|{ACCEPT_WORD}|\bnot\b|dead|trap|reject", rest)
    return text[at - 1] != "}" and not other_part and 1 < len(words) < 5 and words[-1] in known


def _states_on_line(text: str, known: States) -> list[str]:
    """The states that the first line names."""
    return [word for word in re.findall(r"[\w']+", names.display(text[:1000].partition("\n")[0])) if word in known]


def _may_name_accepting(line: str, known: States) -> bool:
    if re.search(_NOT_A_ROLE, line):
        return False
    words = " ".join(word for word in re.findall(r"\w+", line) if word not in known)
    if re.search(r"(?i)\b(?:acc?epting|(?:accept|final) states?)\b", words):
        return True
    if re.search(r"(?i:acc?ept|final)|\bF\b", words):
        return bool(_states_on_line(line, known))
    # A list of states under a name that is not known, perhaps in another language.
    keyed = re.fullmatch(r"\s*([^\W\d]{3}[^\W\d_]*(?: [^\W\d]+)?) ?[:=](.+)", line)
    if not keyed or keyed[1] in known or re.search(_OTHER_PART, keyed[1]):
        return False
    return all(name in known for name in known.named(keyed[2].strip()) or [""])


def _compare(role: Role, first: list[Mention], second: list[Mention], draft: Draft) -> None:
    def show(mentions: list[Mention]) -> str:
        return listed([clipped(name) for name in dict.fromkeys(name for name, _ in mentions)]) or "none"

    if {names.key(name) for name, _ in first} != {names.key(name) for name, _ in second}:
        draft.defect(
            f"The file gives {_WORDING[role]} twice: as {show(first)}, and as {show(second)}. "
            "Make them agree, and hand in only one machine.",
            (second or first)[0][1],
        )
