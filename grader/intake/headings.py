"""Split a text that answers several problems at its headings: "Q1:", "## Problem 2", "3.", "\\section{Question 4}".

The hard part is that q1 is also everyone's name for a state, so a line that could be part of a machine is left alone.
"""

import re
from collections import Counter
from dataclasses import dataclass

from grader.intake.matching import PROBLEM_WORDS, Fit, Matcher

_MARKUP = r" ?(?P<markup>#{1,6} ?|%+ ?|// ?|\*\*|__|[-=]{2,8} ?|\\(?:(?:sub)*section\*?|paragraph|textbf)\{)?(?:\*\*)?"
_NUMBERED = r"(?P<label>(?:(?P<word>[^\W\d_]{1,12})\.? ?#? ?|\()?\d{1,2}(?:\.\d{1,2})?(?:[a-z]\b| ?\([a-z]\))?)"
_NAMED = r"(?P<label>(?P<word>[^\W\d_][\w. -]{0,40}?))(?=[:)]|\*\*|\}|$)"
_CLOSE = r"(?:\*\*|__|\})?"
_POINTS = r"(?: ?[(\[][\d.]{1,5} ?(?:points?|pts?|marks?)\.?[)\]])?"
_END = rf"{_POINTS}{_CLOSE}(?P<end> ?:|\)|\.(?=\s|$|\*\*)| [-–—](?=\s)| ?[-=]{{2,}}$|(?=\s|$)){_CLOSE}{_POINTS}(?P<rest>.*)"
_STATE = r"\b[qQ]_?\{?[0-9₀-₉]{1,3}\b"
_MOVE = rf"{_STATE}|->|→|=>|^\s*[{{=|]"


@dataclass(frozen=True)
class Section:
    heading: str
    problem: str | None
    """None under the heading of a problem that the assignment does not have."""
    line: int
    """Where `text` starts, counting from 0."""
    text: str


@dataclass(frozen=True)
class _Heading:
    line: int
    label: str
    word: str
    problem: str | None
    rest: str
    marked: bool


def split(text: str, matcher: Matcher) -> tuple[str, list[Section]]:
    """The text above the first heading, and the sections that have text. There are none if there is no heading."""
    lines = text.replace("\\end{document}", "").split("\n")
    headings = _headings(lines, matcher)
    if not any(heading.problem for heading in headings):
        return text, []
    sections = []
    for heading, end in zip(headings, [*(heading.line for heading in headings[1:]), len(lines)], strict=True):
        body = lines[heading.line + 1 : end]
        # In "## Q1: Ends in 01" the rest of the line is a title, if an answer follows.
        rest = "" if heading.marked and "".join(body).strip() and re.search(r"[a-z]{3}", heading.rest) else heading.rest
        answer = "\n".join([rest.strip(), *body]).rstrip()
        if answer:
            sections.append(Section(heading.label, heading.problem, heading.line, answer))
    return "\n".join(lines[: headings[0].line]), sections


def leading_problem(title: str, matcher: Matcher) -> str | None:
    """The problem that a title starts by naming, as in "Q2: Give a DFA for…"."""
    heading = _parse(0, title.partition("\n")[0], matcher)
    return heading.problem if heading else None


def _headings(lines: list[str], matcher: Matcher) -> list[_Heading]:
    found = [heading for number, line in enumerate(lines) if (heading := _parse(number, line, matcher))]
    mentions = Counter(re.findall(_STATE, "\n".join(lines))) if found else Counter()
    above = "\n".join(lines[: found[0].line]) if found else ""
    headings: list[_Heading] = []
    for heading in found:
        if not heading.marked and len(heading.word) <= 1:
            after_heading = bool(headings) and headings[-1].line == heading.line - 1
            if _in_machine(heading, lines, after_heading) or (not headings and re.search(f"{_STATE}|->|→", above)):
                continue
            if headings and heading.word != headings[0].word and mentions[heading.label] > 1:
                continue
        headings.append(heading)
    # Where the problems have worded headings, "1." numbers the steps of an answer.
    return [heading for heading in headings if heading.word] or headings


def _parse(number: int, line: str, matcher: Matcher) -> _Heading | None:
    if found := re.match(_MARKUP + _NUMBERED + _END, line):
        word, match = found["word"] or "", matcher.name(found["label"])
        known = len(match.problems) == 1 and match.fit >= Fit.NUMBER
        foreign = word.casefold() in PROBLEM_WORDS or (not word and bool(found["end"]))
        plain = found["end"] or found["markup"] or (word and (not found["rest"].strip() or not word.islower()))
        if (plain or len(word) > 1) and (known or (foreign and not re.search(r"(?<!\d)0", found["label"]))):
            return _heading(number, found, match.problems[0] if known else None)
    if found := re.match(_MARKUP + _NAMED + _END, line):
        name = re.sub(r"(?i)^(?:problem|question|part) |[-_ ]", "", found["label"]).casefold()
        if len(name) > 1 or found["end"] == ")" or found["markup"] or len(found["label"]) > 1:
            for id in matcher.ids:
                if re.sub("[-_ ]", "", id).casefold() == name:
                    return _heading(number, found, id)
    return None


def _heading(number: int, found: re.Match[str], problem: str | None) -> _Heading:
    return _Heading(number, found["label"], found["word"] or "", problem, found["rest"], bool(found["markup"]))


def _in_machine(heading: _Heading, lines: list[str], after_heading: bool) -> bool:
    """Whether a line such as `q1: 0 -> q2` gives a state's moves, or lists a state."""
    if heading.rest.strip():
        whole_machine = re.search(r"(?i)\b(?:start|initial|states|digraph)\b\W{0,2}[:={]", heading.rest)
        return bool(re.search(_MOVE, heading.rest)) and not whole_machine
    before = lines[heading.line - 1].rstrip() if heading.line else ""
    after = "".join(lines[heading.line + 1 : heading.line + 2])
    listed = before.endswith((":", "=", ",")) and not after_heading and not lines[heading.line].rstrip().endswith(":")
    return listed or (
        bool(re.match(r"""\s*(?:on )?["']?[^\sA-Z]?["']? ?(?::|->|→) *[\[{]?[qQ]_?\d+[^>→]*$""", after))
        and (not re.match(r"\s*(?:->|→)", after))
    )
