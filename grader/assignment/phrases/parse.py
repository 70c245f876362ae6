"""From the text of a phrase to its parse tree. Each word is read as whichever terminal the grammar allows next."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedToken
from lark.lexer import Lexer

from grader.assignment.phrases.tree import PhraseError
from grader.assignment.phrases.vocabulary import FILLERS, IRREGULAR, SPELLINGS
from grader.formats.wording import listed

MAX_CHARACTERS = 5_000
MAX_NUMBER = 10_000

NAME = r"[^\W\d]\w*"
_LEXEME = re.compile(
    r"""(?P<WORD>"[^"]*"|'[^']*'|[“„][^“”]*[“”]|‘[^’]*’)(?:['’]?s\b)?"""
    r"|(?P<ORDINAL>[0-9]+)(?:st|nd|rd|th)\b|(?P<NUMBER>[0-9]+)"
    rf"|{NAME}(?:['’]t\b)?|[<>=!]=|<>|&&|\|\||\S"
)
_BEFORE_A_WORD = {"JOINER", "LEAD", "IS"}
_ARTICLES = {"a", "an", "the", "substring", "substrings", "word", "string", "either", "neither"}
_AFTER_A_NAME = {"_AND", "_OR", "_NOR", "_BUT", "_MINUS", "_THEN", "POSTFIX", "_POWER", "_RPAR", "_COMMA"}
_DUE = {
    "WORD": 'a quoted word such as "01"',
    "NUMBER": "a number",
    "RELATION": "a comparison such as `>= 2`",
    "SIDE": "`from end`",
    "ADJACENT": "`is followed by`",
    "_SYMBOL": "`symbol`",
    "_OCCURS": "`occurs`",
    "_THAN": "`than`",
    "_AND": "`and`",
    "_OR": "`or`",
    "_RPAR": "`)`",
    "_RBRACE": "`}`",
}


@dataclass(frozen=True)
class _Lexeme:
    kind: str | None
    """The terminal of a quoted word or a number; None for anything that the vocabulary must explain."""
    text: str
    at: int

    @property
    def key(self) -> str | None:
        return None if self.kind else self.text.casefold().replace("’", "'")


def parse(text: str, names: Collection[str]) -> Tree[Token]:
    """Raises `PhraseError` at the first word that cannot be placed."""
    if len(text) > MAX_CHARACTERS:
        raise PhraseError((f"A phrase has at most {MAX_CHARACTERS:,} characters. Use a `file` or a `regex`.", 0))
    lexemes, parser = list(_lexemes(text)), _parser().parse_interactive()
    if lexemes and lexemes[-1].key == ".":
        lexemes.pop()
    at, unquoted = 0, None
    while at < len(lexemes):
        allowed = parser.choices()  # type: ignore[no-untyped-call]
        kind, value, length = _next(lexemes, at, allowed, names)
        if kind == "WORD" or kind in ("_AND", "_OR"):
            unquoted = None
        elif "WORD" in allowed and "NAME" not in allowed and (lexemes[at].text.isdigit() or lexemes[at].text == "a"):
            unquoted = unquoted or lexemes[at]
        try:
            if kind:
                parser.feed_token(Token(kind, value, start_pos=lexemes[at].at))
        except UnexpectedToken:
            length = 0
        if not length:
            raise PhraseError(_complaint(lexemes, at, parser.accepts(), names, unquoted))  # type: ignore[no-untyped-call]
        at += length
    try:
        tree: Tree[Token] = parser.feed_token(Token("$END", ""))
    except UnexpectedToken:
        end = [*lexemes, _Lexeme(None, "", len(text.rstrip()))]
        raise PhraseError(_complaint(end, at, parser.accepts(), names, unquoted)) from None  # type: ignore[no-untyped-call]
    return tree


def _lexemes(text: str) -> Iterator[_Lexeme]:
    for match in _LEXEME.finditer(text):
        kind = match.lastgroup
        value = match[kind] if kind else match[0]
        if kind in ("NUMBER", "ORDINAL") and int(value.lstrip("0")[:9] or 0) > MAX_NUMBER:
            fix = "If it is a word, put it in quotes."
            raise PhraseError((f"A number in a phrase is at most {MAX_NUMBER:,}. {fix}", match.start()))
        yield _Lexeme(kind, value[1:-1] if kind == "WORD" else value, match.start())


def _next(
    lexemes: Sequence[_Lexeme], at: int, allowed: Collection[str], names: Collection[str]
) -> tuple[str, str, int]:
    """A terminal, its value and how many lexemes it takes. A filler has no terminal; 0 lexemes means no fit."""
    lexeme = lexemes[at]
    if lexeme.kind:
        return lexeme.kind, lexeme.text, 1
    fits = [fit for fit in _spelled(lexemes, at) if not fit[0] or fit[0] in allowed]
    fits = [fit for fit in fits if _suits_what_follows(fit[0], lexemes, at + fit[2], may_end="_AND" in allowed)]
    if lexeme.text in names and "NAME" in allowed:
        # A language may be called `even` or `A`, and the words still work where no name could stand.
        ends = at + 1 == len(lexemes) or any(fit[0] in _AFTER_A_NAME for fit in _spelled(lexemes, at + 1))
        if not fits or (ends and all(length == 1 for *_, length in fits)):
            return "NAME", lexeme.text, 1
    return max(fits, key=lambda fit: fit[2], default=("", "", 0))


def _spelled(lexemes: Sequence[_Lexeme], at: int) -> Iterator[tuple[str, str, int]]:
    for words, kind, value in _spellings().get(lexemes[at].key, ()):
        if [lexeme.key for lexeme in lexemes[at : at + len(words)]] == words:
            yield kind, value, len(words)


def _suits_what_follows(kind: str, lexemes: Sequence[_Lexeme], after: int, *, may_end: bool) -> bool:
    """The look-ahead that tells `contains "a" or "b"` from `contains "a" or "b" occurs twice`."""
    if kind in ("FUNCTION", "BINARY"):
        return after < len(lexemes) and lexemes[after].key == "("
    if kind not in (*_BEFORE_A_WORD, "_OR_NUMBER", "_BOTH_ENDS") and kind != "END":
        return True
    at = next((i for i in range(after, len(lexemes)) if lexemes[i].key not in _ARTICLES), None)
    if at is None:
        return kind == "END"
    following = [lexemes[at].kind, *(fit[0] for fit in _spelled(lexemes, at))]
    if kind in ("END", "_BOTH_ENDS"):
        return ("SAME" in following) == (kind == "_BOTH_ENDS")
    if kind == "_OR_NUMBER":
        return "NUMBER" in following and not {"_ONE_OF", "PREFIX"}.intersection(following)
    occurs = at + 1 < len(lexemes) and any(fit[0] == "_OCCURS" for fit in _spelled(lexemes, at + 1))
    return "WORD" in following and not (occurs and may_end)


def _complaint(
    lexemes: Sequence[_Lexeme], at: int, allowed: Collection[str], names: Collection[str], unquoted: _Lexeme | None
) -> tuple[str, int]:
    here = lexemes[at]
    for spellings, what in IRREGULAR.items():
        if found := next((x for x in lexemes[at:] if x.key in spellings.split(";") and x.text not in names), None):
            return f"{what} are not a regular language, so no DFA, NFA or regex describes them.", found.at
    if here.key in ('"', "'", "“", "‘"):
        return "This quotation mark is never closed.", here.at
    if guess := _guess(lexemes, at, allowed, names):
        return f"Cannot read `{here.text}` here: did you mean `{guess}`?", here.at
    known = here.key in _spellings() or here.text in names
    if "WORD" in allowed and "NAME" not in allowed and here.kind != "WORD" and here.text.isalnum() and not known:
        unquoted = here
    if unquoted:
        return f'If {unquoted.text} is a word, put it in quotes: "{unquoted.text}".', unquoted.at
    shown = f'"{here.text}"' if here.kind == "WORD" else f"`{here.text}`"
    cause = f"Cannot read {shown} here." if here.text or here.kind else "The phrase ends too soon."
    if "NAME" in allowed:
        named = f", or a name from `languages` ({listed(list(names), 'or')})" if names else ""
        return f'{cause} Write a condition such as `contains "01"` or `length <= 5`{named}.', here.at
    if "$END" in allowed or "_RPAR" in allowed:
        due = "`and`, `or` or " + ("the end" if "$END" in allowed else "`)`")
        return f"{cause} Write {due}; to go on in another way, put what comes before in brackets.", here.at
    options = [wording for kind, wording in _DUE.items() if kind in allowed]
    options = options or [f"`{texts.partition(';')[0]}`" for kind, _, texts in SPELLINGS if kind in allowed]
    return f"{cause} Write {listed(options, 'or')}.", here.at


def _guess(lexemes: Sequence[_Lexeme], at: int, allowed: Collection[str], names: Collection[str]) -> str | None:
    """The allowed spelling or name that is nearest to what stands here, if any is near."""
    if not re.fullmatch(NAME, lexemes[at].text) or lexemes[at].kind:
        return None
    options = [text for kind, _, texts in SPELLINGS if kind in allowed for text in texts.split(";")]
    options += [*FILLERS.split(";"), *(names if "NAME" in allowed else ())]
    by_key = {option.casefold(): option for option in options}
    for length in (3, 2, 1):
        typed = lexemes[at : at + length]
        if len(typed) == length and all(lexeme.key for lexeme in typed):
            keys = [key for key in by_key if key.count(" ") == length - 1 or length == 1]
            text = " ".join(lexeme.text for lexeme in typed)
            near = get_close_matches(text.casefold(), keys, 1, 0.8 if length > 1 else 0.66)
            if near and by_key[near[0]] != text:
                return by_key[near[0]]
    return None


@cache
def _spellings() -> dict[str | None, list[tuple[list[str], str, str]]]:
    """The spellings, as lists of lexemes, by their first lexeme."""
    table: dict[str | None, list[tuple[list[str], str, str]]] = {}
    for kind, value, texts in (*SPELLINGS, ("", "", FILLERS)):
        for words in map(str.split, texts.casefold().split(";")):
            table.setdefault(words[0], []).append((words, kind, value))
    return table


class _FedByHand(Lexer):
    """`parse` feeds the parser itself."""

    def __init__(self, _: object) -> None:
        pass

    def lex(self, *_: Any) -> Iterator[Token]:
        return iter(())


@cache
def _parser() -> Lark:
    return Lark(Path(__file__).with_name("grammar.lark").read_text("utf-8"), parser="lalr", lexer=_FedByHand)
