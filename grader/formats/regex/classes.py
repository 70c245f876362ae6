"""Square brackets: a class of symbols such as [a-c] or [^a], or else a plain bracket."""

import re

from grader.formats.regex.cursor import OPERATORS, Cursor, atom
from grader.formats.symbols import span

SHORTHANDS = {"d": "0-9", "w": "0-9A-Z_a-z", "s": " "}


def square(cursor: Cursor, at: int) -> int:
    found = cursor.match(r"\[(\^?)((?:[^][\\\n]|\\[^]\n]|\\\](?=[^][\n]{0,99}\])){1,999})\\?\]", at)
    if found and (cursor.programmer or found[1] or not _has_operators(cursor, found[2])):
        return cursor.add(
            "ATOM", at, atom(members(cursor, found[2], found.start(2), negated=bool(found[1]))), len(found[0])
        )
    cursor.note("Square brackets around more than single symbols were read as round ones.")
    return cursor.open("[", at)


def _has_operators(cursor: Cursor, inside: str) -> bool:
    bare = re.sub(r"\\.", "x", inside)
    if cursor.alphabet is None:
        return bool(re.search(r"[*|∪()εΣ^]|\w ?\+ ?\w", bare))
    signs = {*OPERATORS, *"UεΣ∅⁺", *cursor.initials}.difference(cursor.known)
    return not signs.isdisjoint(bare) or bool(re.search(r"[*)] ?\w|\w ?\+ ?\w|\w\*", bare))


def members(cursor: Cursor, inside: str, at: int, *, negated: bool, checked: bool = True) -> str:
    """The symbols of a class such as a-c, in the alphabet's order."""
    found = ""
    for item in re.finditer(r"\\([dws])|\\?(.)(?:-\\?(.))?", inside):
        if item[1]:
            found += members(cursor, SHORTHANDS[item[1]], at, negated=False, checked=False)
        elif item[0] not in ", " or item[0] in cursor.known:
            first, last = item[2], item[3] or item[2]
            if first > last:
                raise cursor.fail(f"The range {item[0]} runs backwards.", at + item.start())
            if checked:
                first, last = cursor.symbol(first, at + item.start(2)), cursor.symbol(last, at + item.end() - 1)
            found += span(first, last, cursor.alphabet)
    cursor.seen.update(found)
    return "".join(symbol for symbol in cursor.known if (symbol in found) != negated) or found * (
        cursor.alphabet is None
    )
