"""Finding the regex, and its named parts, among the lines of a file.

A line is left out only if it cannot be part of the answer, or else with a note that says so.
"""

import re
from dataclasses import dataclass, replace
from typing import Literal

from grader.errors import Defect
from grader.formats.limits import MAX_REGEX_LINES, past_limit
from grader.formats.reading import Context, ReadError
from grader.formats.regex import prose
from grader.formats.regex.source import Source
from grader.formats.unreadable import WHAT_TO_HAND_IN
from grader.formats.wording import listed

_NAME = r"[^\W\d_][^\W⁰¹²³⁴-⁹]{0,30}(?:\{\w{1,20}\})?'{0,3}"
_DEFINITION = rf"(?:(?i:let|where|with|and|then|so|define) )?(?:L\((?P<of>{_NAME})\)|(?P<name>{_NAME}|<\w{{1,30}}>))"
_OPERATOR = r"[*+|∪^⁺?]"
_CONNECTIVE = r"(?i)(?:or|and|plus|union|then|also|except|but|minus|without|followed by|not)\b"
_SET_NAMES = ("Σ", "Sigma", "sigma", "alphabet", "Alphabet")


@dataclass(frozen=True)
class Statement:
    """A stretch of the source's text."""

    start: int
    end: int
    name: str = ""
    kind: Literal["regex", "labelled", "prose"] = "regex"
    """`labelled` follows words that do not call it the answer, as in "Student number: 1001"."""


def find_statements(source: Source, context: Context) -> tuple[list[Statement], list[str]]:
    """The stretches that are regexes, and notes on what was left out."""
    if len(re.findall(r"\S.*", source.text)) > MAX_REGEX_LINES:
        raise past_limit("The regex", MAX_REGEX_LINES, "lines")
    found = _Scanner(source, context).scan()
    if not found:
        raise ReadError("The file has only comments or headings. Write your answer on a line of its own.")
    kept = [s for s in found if s.kind == "regex"]
    labelled = [s for s in found if s.kind == "labelled"]
    rivals = [s for s in labelled if re.search(_OPERATOR, source.text[s.start : s.end])]
    if not kept or "```" not in source.original:
        kept = sorted([*kept, *rivals], key=lambda s: s.start)
    if not kept:
        message = f"This reads as text, and no answer was found in it. {WHAT_TO_HAND_IN}"
        raise ReadError(Defect(message, line=source.line(found[0].start)))
    left_out = [s for s in found if s.kind != "regex" and s not in rivals] if len(found) > len(kept) else []
    left_out = [s for s in [*left_out, *rivals] if s not in kept]
    lines = [str(line) for line in sorted({source.line(s.start) for s in left_out[:50]})]
    subject = f"Line {lines[0]} was" if len(lines) == 1 else f"Lines {listed(lines)} were"
    return kept, [f"{subject} read as text, not as part of the regex."] if lines else []


class _Scanner:
    def __init__(self, source: Source, context: Context) -> None:
        self.source = source
        self.text = source.text
        self.context = context
        self.symbols = context.alphabet or ()
        self.names = set(re.findall(rf"(?<!\w)({_NAME}) {{0,20}}:?=", self.text)) if "=" in self.text else set()

    def scan(self) -> list[Statement]:
        found: list[Statement] = []
        depth = 0
        for line in re.finditer(r"\S(?:.*\S)?", self.text):
            if found and self._continues(found[-1], line[0], depth):
                found[-1] = replace(found[-1], end=line.end())
            else:
                depth = 0
                found += self._statements(line.start(), line.end())
            bare = re.sub(r"\\[][()]", "", self.text[max(found[-1].start, line.start()) : line.end()]) if found else ""
            depth += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
        return [self._unwrapped(statement) for statement in found]

    def _continues(self, last: Statement, line: str, depth: int) -> bool:
        """A regex goes on to the next line inside brackets, or across an operator that needs two sides."""
        if last.kind == "prose" or self._definition(line) or prose.has_words(self._unnamed(line), self.context):
            return False
        joiners = "|∪·" if self.context.syntax == "programmer" else "|∪·+" + "U" * ("U" not in self.symbols)
        ending = (
            self.text[last.start : last.end][-2:] if last.end - last.start < 2 else self.text[last.end - 2 : last.end]
        )
        hanging = not ending or (ending[-1] in joiners and ending[0] not in "\\^")
        return depth > 0 or hanging or line[0] in joiners

    def _unnamed(self, text: str) -> str:
        return re.sub(_NAME, lambda m: "" if m[0] in self.names else m[0], text[:2000]) if self.names else text

    def _statements(self, start: int, end: int) -> list[Statement]:
        """A line may hold several, as in `X*01, where X = 0+1`."""
        marks = "".join(mark for mark in ",;" if mark not in self.symbols)
        separator = rf"(?:[{marks}\0] ?| (?=where |with |and ))(?={_DEFINITION} ?:?=)"
        cuts = list(re.compile(separator).finditer(self.text, start, end)) if self.names else []
        starts, ends = [start, *(cut.end() for cut in cuts)], [*(cut.start() for cut in cuts), end]
        return [statement for span in zip(starts, ends, strict=True) if (statement := self._statement(*span))]

    def _statement(self, start: int, end: int) -> Statement | None:
        whole = Statement(start, end, kind="prose")
        kind: Literal["regex", "labelled"] = "regex"
        start = self._after_numbering(start, end)
        for _ in range(4):
            line = self.text[start:end]
            if definition := self._definition(line):
                name = definition["name"] or definition["of"]
                named = Statement(self._skip(start + definition.end(), end), end, "Σ" if name in _SET_NAMES else name)
                return self._checked(named, whole)
            if heading := prose.heading(line, self.context):
                start = self._skip(start + heading.end(), end)
            elif lead_in := prose.lead_in(line, self.context):
                start = self._skip(start + lead_in.end(), end)
                if lead_in["words"].strip() in _SET_NAMES:
                    return Statement(start, end, "Σ") if self.text.startswith("{", start) else whole
                kind = "regex" if prose.names_answer(lead_in["words"]) else "labelled"
                end -= bool(lead_in["verb"]) and start < end and self.text[end - 1] == "." and "." not in self.symbols
                if re.match(_CONNECTIVE, line):
                    kind = "regex"
            else:
                break
        return self._checked(Statement(start, end, kind=kind), whole) if start < end else None

    def _definition(self, line: str) -> re.Match[str] | None:
        match = re.match(rf"{_DEFINITION} {{0,40}}(?::{{0,2}}=|≔)", line) if "=" in line or "≔" in line else None
        return None if match and set(match[0]).issubset((*self.symbols, " ")) else match

    def _skip(self, start: int, end: int) -> int:
        return end - len(self.text[start:end].lstrip())

    def _after_numbering(self, start: int, end: int) -> int:
        """Past a bullet, or an item's number or letter: `- `, `2. `, `b) `, `(iii) `."""
        line = self.text[start:end]
        if (bullet := re.match(r"([-*>·]) +", line)) and bullet[1] not in self.symbols:
            return start + bullet.end()
        item = re.match(r"(\(?)(\d{1,2}[a-z]?|[a-z]|[ivx]{2,4})([.):]) +(?![ +|∪*])", line)
        if not item or item[1] + item[3] in ("(.", "(:") or item[2] in self.names:
            return start
        spelled = self.context.alphabet is None or set(item[2]).issubset(self.symbols)
        if not spelled or (item[3] == ")" and not item[1]) or (item[3] == ":" and ":" not in self.symbols):
            return start + item.end()
        if item[3] == "." and "." not in line[item.end() :] and not prose.has_words(line, self.context):
            message = (
                f'"{item[2]}." could number the answer or be part of the regex. Remove it, or remove the full stop.'
            )
            raise ReadError(self.source.defect(message, start))
        return start + item.end() * (item[3] == "." and prose.has_words(line, self.context))

    def _checked(self, statement: Statement, whole: Statement) -> Statement:
        """`whole`, the line as prose, if the statement is no regex and no slip for one."""
        text = self._unnamed(self.text[statement.start : statement.end])
        operators = re.search(_OPERATOR, text.strip("*?"))
        if not (prose.has_phrase(text, self.context) or (prose.has_words(text, self.context) and not operators)):
            return statement
        if statement.name or (
            re.match(_CONNECTIVE, text)
            and not set(re.findall(r"\b\w\b|\d|[*+|]", text)).isdisjoint((*self.symbols, *"*+|"))
        ):
            return statement if operators or not statement.name else whole
        first = text.split(maxsplit=1)[0]
        # A regex followed by a remark is the answer, or a rival to it. It is refused, never dropped.
        begins_as_regex = re.search(_OPERATOR, first.lstrip("*")) and not prose.has_words(first, self.context)
        return statement if begins_as_regex and statement.start > whole.start + 2 else whole

    def _unwrapped(self, statement: Statement) -> Statement:
        """Without the bold, the quotes or the slashes around it, and a semicolon after it."""
        start, end = statement.start, statement.end
        end -= start < end and self.text[end - 1] in ";," and self.text[end - 1] not in self.symbols
        wrapped = re.fullmatch(r"(?s)(\*\*|__|r?([\"'])|/)(.+)(?(2)\2|\1)", self.text[start:end])
        if wrapped and not set(wrapped[1]) <= set(self.symbols):
            start, end = start + wrapped.start(3), start + wrapped.end(3)
        return (
            statement if (start, end) == (statement.start, statement.end) else replace(statement, start=start, end=end)
        )
