"""The states that a piece of text lists, and where the list ends: `{p, q}`, `q1 (one) and q2`, `all but q0`."""

import re
from typing import Literal

from grader.formats.paper.lines import ACCEPT_WORD, NAME, START_WORD
from grader.formats.paper.marks import described
from grader.formats.paper.statements import Value
from grader.formats.paper.states import States, between, is_name, is_nothing, items

Role = Literal["start", "accepting"]
Mention = tuple[str, int]
"""A state, and the line that names it."""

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


def listed_states(value: Value, role: Role, known: States) -> list[Mention] | None:
    """The states that a value lists, or None if it is something else."""
    every = re.match(_ALL_BUT, value.text) if role == "accepting" else None
    if not every or every[0].strip(" ,;.") in known:
        found = _items(value.text, role, known, formal=value.formal)
    elif (left_out := _items(value.text[every.end() :], role, known) if every["but"] else []) is None:
        return None
    else:
        found = [name for name in known if name not in left_out] + [name for name in left_out if name not in known]
    return None if found is None else [(name, value.line) for name in found]


def _items(text: str, role: Role, known: States, *, formal: bool = True) -> list[str] | None:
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
        found += _states_in(" ".join(item["name"].split()), role, known)
        at = item.end()
    if not at or (role == "accepting" and _runs_on(text, at, known)):
        return None
    return found if all(name in known or is_name(name) for name in found) else None


def _states_in(text: str, role: Role, known: States) -> list[str]:
    if role == "start":
        return known.named(text)
    first, _, last = text.partition("-")
    if text not in known and first in known and last in known:
        return [first, *between(first, last), last]
    members = items(text)
    if text[0] == "{" and (all(member in known for member in members) or text not in known):
        return [state for member in members for state in known.named(member)]
    return [] if is_nothing(text) and not text.isalnum() else known.named(text)


def _belongs(item: re.Match[str], after: str, known: States, *, formal: bool) -> bool:
    """Whether a word is an item of the list, rather than the beginning of whatever follows the list."""
    name, first = item["name"], item.start() == 0
    if not first and re.search("[-;/+.…]|to|through", item["gap"]) and not (name in known and _ends_item(after)):
        return False
    if ";" in item["gap"] and item.string[item.start() - 1] == "}" and name[0] != "{":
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
    other_part = re.search(
        rf"(?i)[=:;.(→]|{START_WORD}|{ACCEPT_WORD}|\b(?:not|from|on|in|after)\b|dead|trap|reject", rest
    )
    return text[at - 1] != "}" and not other_part and 1 < len(words) < 5 and words[-1] in known
