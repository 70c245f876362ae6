"""The little of TeX that a TikZ picture needs: groups, comments, styles, plain macros and \\foreach."""

import re

from grader.errors import Defect
from grader.formats import names
from grader.formats.limits import MAX_TEXT_CHARACTERS, past_limit
from grader.formats.reading import ReadError
from grader.formats.text import blanked

_CLOSERS = {"{": "}", "[": "]", "(": ")"}
_STYLE = r"\\tikzstyle ?\{?([\w -]{1,40}?)\}?\s*\+?=?\s*(?=\[)|(?<![\w-])([\w-][\w -]{0,40})/\.(?:append )?style ?= ?"
_DEEPEST = 6
_MOST_DEFINITIONS = 500


def without_comments(text: str) -> str:
    text = re.sub(r"(\\.)|%.*", r"\1", text)
    unused = r"(?s)\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)|\\iffalse\b.*?(?:\\fi\b|\Z)|\\end\{document\}.*"
    return re.sub(unused, lambda match: blanked(match[0]), text)


def group_end(text: str, at: int) -> int:
    """The place after the bracket that closes the one at `at`. Only braces hide other brackets, as in TeX."""
    opener, braces, depth = text[at], 0, 0
    for match in re.compile(r"\\.|[][(){}]").finditer(text, at):
        braces += (match[0] == "{") - (match[0] == "}")
        if not braces:
            depth += (match[0] == opener != "{") - (match[0] == _CLOSERS[opener] != "}")
        if braces < 0:
            break
        if not braces and not depth:
            return match.end()
    raise ReadError(Defect(f"The {opener} on this line is never closed.", line=text.count("\n", 0, at) + 1))


def split_options(text: str) -> list[str]:
    """At the commas that are outside braces and quotes."""
    options, depth, start, quoted = [], 0, 0, False
    for match in re.finditer(r'\\.|[{},"]', text):
        depth += (match[0] == "{") - (match[0] == "}")
        quoted ^= match[0] == '"' and not depth
        if match[0] == "," and not depth and not quoted:
            options.append(text[start : match.start()])
            start = match.end()
    return [" ".join(option.split()) for option in (*options, text[start:]) if option.strip()]


class Styles:
    """The styles that a document defines."""

    def __init__(self, text: str) -> None:
        self._options: dict[str, list[str]] = {}
        for _, match in zip(range(_MOST_DEFINITIONS), re.finditer(_STYLE, text), strict=False):
            if text[match.end() : match.end() + 1] in ("{", "["):
                body = text[match.end() + 1 : group_end(text, match.end()) - 1]
            else:
                body = re.split(r"[,\]}]", text[match.end() : match.end() + 80])[0]
            self._options.setdefault((match[1] or match[2]).strip(), []).extend(split_options(body)[:40])

    def expanded(self, options: list[str]) -> list[str]:
        """`options`, each after all that it stands for."""
        found, seen, stack = [], set(), list(options)
        while stack:
            found.append(option := stack.pop())
            if option not in seen:
                seen.add(option)
                stack += self._options.get(option, ())
        return found[::-1]


def plain_macros(text: str) -> dict[str, str]:
    """The commands without arguments that a document defines."""
    pattern = r"\\(?:(?:re)?newcommand\*?|def)\s?\{?\\([A-Za-z]+)\}?\s?(?=\{)"
    matches = zip(range(_MOST_DEFINITIONS), re.finditer(pattern, text), strict=False)
    return {match[1]: text[match.end() + 1 : group_end(text, match.end()) - 1] for _, match in matches}


def substituted(text: str, macros: dict[str, str]) -> str:
    size = len(text)

    def value(match: re.Match[str]) -> str:
        nonlocal size
        body = macros.get(match[1], match[0]).replace("\n", " ")
        if (size := size + len(body) - len(match[0])) > MAX_TEXT_CHARACTERS:
            raise _too_long()
        return body

    return re.sub(r"\\([A-Za-z]+)|\\.", value, text) if macros else text


def unrolled(text: str) -> str:
    """With each \\foreach written out on its first line. Any that is too clever is left as it is."""
    pattern = re.compile(r"\\foreach\s*(\\[A-Za-z]+(?:\s?/\s?\\[A-Za-z]+){0,9})\s*in\s*(?=\{)")
    for _ in range(_DEEPEST):
        pieces, done, size = [], 0, len(text)
        while match := pattern.search(text, done):
            values_end = group_end(text, match.end())
            body, end = _loop_body(text, values_end)
            pieces.append(text[done : match.start()])
            for value in _values(text[match.end() + 1 : values_end - 1]):
                parts = [re.sub(r"^\{(.*)\}$", r"\1", part) for part in names.split(value, "/")]
                variables = zip(re.findall(r"\w+", match[1]), parts + parts[-1:] * 9, strict=False)
                pieces.append(substituted(body, dict(variables)) + " ")
                if (size := size + len(pieces[-1])) > MAX_TEXT_CHARACTERS:
                    raise _too_long()
            pieces.append(blanked(text[match.start() : end]))
            done = end
        text = "".join(pieces) + text[done:]
    return text


def _loop_body(text: str, at: int) -> tuple[str, int]:
    """A group or one statement, on one line, and where it ends."""
    braced = re.compile(r"\s*\{").match(text, at)
    end = group_end(text, braced.end() - 1) if braced else text.find(";", at) + 1 or len(text)
    return (text[braced.end() : end - 1] if braced else text[at:end]).replace("\n", " "), end


def _values(text: str) -> list[str]:
    values = split_options(text)
    if dots := re.fullmatch(r"(\d{1,3}),(?:(\d{1,3}),)?\.\.\.,(\d{1,3})", ",".join(values), re.A):
        first, last = int(dots[1]), int(dots[3])
        step = (int(dots[2]) - first if dots[2] else 0) or (1 if first <= last else -1)
        return [str(number) for number in range(first, last + (1 if step > 0 else -1), step)]
    return values


def _too_long() -> ReadError:
    return past_limit("With its loops and macros written out, the picture", MAX_TEXT_CHARACTERS, "characters")
