"""The words, numbers and signs of a phrase, and the terminals that they may spell."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from grader.assignment.phrases.tree import PhraseError
from grader.assignment.phrases.vocabulary import ELLIPSES, FILLERS, SPELLINGS

MAX_CHARACTERS = 5_000
MAX_NUMBER = 10_000

NAME = r"[^\W\d]\w*"
_LEXEME = (
    r"""(?P<WORD>"[^"]*"|'[^']*'|[“„][^“”]*[“”]|‘[^’]*’)(?:['’]?s\b)?"""
    r"|(?P<ORDINAL>[0-9]+)(?:st|nd|rd|th)\b|(?P<NUMBER>[0-9]+)"
    rf"|{NAME}(?:['’]t\b)?|[<>=!]=|<>|&&|\|\||\S"
)


class Lexeme(NamedTuple):
    terminal: str | None
    """Of a quoted word or a number; None for anything that the vocabulary must explain."""
    text: str
    at: int

    @property
    def key(self) -> str | None:
        return None if self.terminal else self.text.casefold().replace("’", "'")


class Fit(NamedTuple):
    """A way to read `length` lexemes. A filler has the terminal ""."""

    terminal: str
    value: str
    length: int


def split(text: str) -> list[Lexeme]:
    """The last lexeme is empty, and marks the end."""
    if len(text) > MAX_CHARACTERS:
        raise PhraseError((f"A phrase has at most {MAX_CHARACTERS:,} characters. Use a `file` or a `regex`.", 0))
    text, lexemes = text.rstrip().removesuffix("."), []
    for match in re.finditer(_LEXEME, text):
        terminal = match.lastgroup
        value = match[terminal or 0]
        if terminal == "WORD":
            value = value[1:-1]
        elif terminal and (len(value) > 9 or int(value) > MAX_NUMBER):
            fix = "If this is a word, put it in quotes."
            raise PhraseError((f"A number in a phrase is at most {MAX_NUMBER:,}. {fix}", match.start()))
        lexemes.append(Lexeme(terminal, value, match.start()))
        if terminal == "NUMBER" and re.match(r",[0-9]{3}\b", text[match.end() :]):
            raise PhraseError(("Leave the comma out of a number, or put a blank after it in a list.", match.end()))
    keys = outline(lexemes)
    for pattern, message in ELLIPSES.items():
        if found := re.search(pattern, keys):
            raise PhraseError((message, lexemes[keys.count(" ", 0, found.start(1))].at))
    return [*lexemes, Lexeme(None, "", len(text))]


def outline(lexemes: Sequence[Lexeme]) -> str:
    """The lexemes with a blank between them, and a quotation mark for each word or number."""
    return " ".join(lexeme.key or '"' for lexeme in lexemes)


def fits(lexemes: Sequence[Lexeme], at: int) -> Iterator[Fit]:
    """Every reading of the lexemes from `at` on, in the vocabulary's order."""
    if at < len(lexemes):
        if terminal := lexemes[at].terminal:
            yield Fit(terminal, lexemes[at].text, 1)
        for keys, terminal, value in _spellings().get(lexemes[at].key, ()):
            if [lexeme.key for lexeme in lexemes[at : at + len(keys)]] == keys:
                yield Fit(terminal, value, len(keys))


@cache
def _spellings() -> dict[str | None, list[tuple[list[str], str, str]]]:
    """By their first lexeme."""
    table: dict[str | None, list[tuple[list[str], str, str]]] = {}
    for terminal, value, texts in (*SPELLINGS, ("", "", FILLERS)):
        for keys in map(str.split, texts.casefold().split(";")):
            table.setdefault(keys[0], []).append((keys, terminal, value))
    return table
