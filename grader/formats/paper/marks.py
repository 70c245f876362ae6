"""The marks beside a state's name that make it a start state or an accepting one."""

import re
from dataclasses import dataclass

from grader.formats.paper.lines import ACCEPT_WORD, START_WORD

_STAR = r"(?:\{\})?\^\{\*\}|(?:\{\})?\^?\*"
_ROLE = rf"(?:{START_WORD}|{ACCEPT_WORD}|[sif]|non-?{ACCEPT_WORD}|reject(?:ing)?|dead|trap|sink)(?: state)?"
_WORDS = rf"[(\[] ?{_ROLE}(?: ?(?:[,/&+]|and) ?{_ROLE})? ?[)\]]"
LEADING = rf"(?i:{_STAR}|<→|<-+|[→>▶►▷↔←@✓✔◎⊛±+]|-(?=\w)|{_WORDS}|(?:{START_WORD}|{ACCEPT_WORD})(?= ?(?:→|->)))"
TRAILING = rf"(?i:{_STAR}|<-+|[←✓✔◎+]|{_WORDS})"


@dataclass(frozen=True)
class Marked:
    name: str
    start: bool
    accepting: bool


def split_marks(text: str) -> Marked:
    """`→*q0`, `q2 (final)`. The name is empty if there are only marks."""
    if text.isalnum():
        return Marked(text, start=False, accepting=False)
    marks: list[str] = []
    while len(marks) < 6 and (found := re.match(rf"\s*({LEADING})", text) or re.search(rf"({TRAILING})$", text)):
        marks.append(found[1].lower())
        text = (text[: found.start()] + text[found.end() :]).strip()
    if not text and marks and re.fullmatch(r"[(\[][sif][)\]]", marks[-1]):
        text = marks.pop().upper()
    said = " ".join(marks)
    return Marked(
        text,
        start=bool(re.search(rf"[→>▶►▷↔±]|(?<!\S)-|\b(?:{START_WORD}|[si])\b", said)),
        accepting=bool(re.search(rf"[*<↔←@✓✔◎⊛±+]|(?<!non-)\b(?:{ACCEPT_WORD}|f)\b", said)),
    )
