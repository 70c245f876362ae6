"""Cutting a regex into tokens. What a character stands for depends on the alphabet and on the syntax."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from grader.automata.regex import EMPTY_SET, EMPTY_WORD, Symbols
from grader.errors import Defect
from grader.formats.limits import MAX_REGEX_LENGTH, past_limit
from grader.formats.notation import latin
from grader.formats.reading import Context, ReadError
from grader.formats.regex.source import Source
from grader.formats.symbols import clipped, not_in_alphabet, span


class Token(NamedTuple):
    type: str
    """A terminal of regex.lark; or PLUS for a bare + and NAME for a named part, which are settled later."""
    start: int
    value: Any = None
    """An ATOM's regex, the least and most of a TIMES, or a NAME's name."""


OPERATORS = frozenset("+*?|∪·.^()[]{}\\")
"""As symbols, these are written with a backslash."""

ALIASES = {
    **dict.fromkeys(("epsilon", "eps", "lambda"), "ε"),
    **dict.fromkeys(("emptyset", "phi"), "∅"),
    "sigma": "Σ",
    "or": "|",
}
_ALIAS = "(?i)" + "|".join(ALIASES)
_SIMPLE: dict[str, tuple[str, Any]] = {
    **dict.fromkeys("|∪", ("_OR", None)),
    **dict.fromkeys(")]", ("_CLOSE", None)),
    "*": ("TIMES", (0, None)),
    "?": ("TIMES", (0, 1)),
    "⁺": ("TIMES", (1, None)),
    "+": ("PLUS", None),
    "·": ("_THEN", None),
    "ε": ("ATOM", EMPTY_WORD),
    "∅": ("ATOM", EMPTY_SET),
}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_BOUNDS = r"([0-9]{0,40}) ?(, ?([0-9]{0,40}))?"
_SHORTHANDS = {"d": "0-9", "w": "0-9A-Z_a-z", "s": " "}
_NOT_A_NUMBER = "A power must be a number, as in 0^3, or else * or +. For any number of copies, use a star."
ENDS_OPERAND = ("ATOM", "NAME", "TIMES", "PLUS", "_CLOSE", "_CLOSE_SET")

_atom = lru_cache(maxsize=1024)(Symbols)


class Lexer:
    """Tokens of the pieces of one source. Without an alphabet, whatever is no operator is a symbol."""

    def __init__(self, source: Source, context: Context, names: Iterable[str] = ()) -> None:
        self.source = source
        self.text = source.text
        self.alphabet = context.alphabet
        self.known = context.alphabet or ()
        self.programmer = context.syntax == "programmer"
        self.names = sorted(names, key=len, reverse=True)
        self.initials = {name[0] for name in self.names}
        self.notes: dict[str, None] = {}
        self.foreign: dict[str, Defect] = {}
        self.seen: set[str] = set()
        self.room = MAX_REGEX_LENGTH
        self.tokens: list[Token] = []
        self.brackets: list[str] = []
        self.end = 0
        self.readers: dict[str, Callable[[int], int]] = {
            **dict.fromkeys(" \t\n", self._blank),
            **dict.fromkeys(_SUPERSCRIPTS, self._superscript),
            "\\": self._escape,
            "^": self._caret,
            "(": self._round,
            "[": self._square,
            "{": self._curly,
            "?": self._question_mark,
        }

    def read(self, start: int, end: int) -> list[Token]:
        """Symbols outside the alphabet are gathered in `foreign`; other mistakes raise `ReadError`."""
        self.tokens, self.brackets, self.end = [], [], end
        bare = set(self.known).difference(OPERATORS, self.initials, " ,$")
        at = start
        while at < end:
            char = self.text[at]
            if char in bare:
                self.tokens.append(Token("ATOM", at, _atom(char)))
                at += 1
            else:
                at = self._next(char, at)
            if len(self.tokens) > self.room:
                raise past_limit("The regex", MAX_REGEX_LENGTH, "symbols and operators", self.source.line(start))
        self.room -= len(self.tokens)
        return self.tokens

    def _next(self, char: str, at: int) -> int:
        """Read what begins at `at`, and return where it ends."""
        if char in self.initials:
            for name in self.names:
                if self.text.startswith(name, at, self.end):
                    return self._add("NAME", at, name, len(name))
        if char in OPERATORS and char in self.known:
            self._note(f"{char} was read as an operator. The symbol {char} is written \\{char}.")
        return self.readers[char](at) if char in self.readers else self._sign(char, at)

    def _add(self, kind: str, at: int, value: Any = None, length: int = 1) -> int:
        self.tokens.append(Token(kind, at, value))
        return at + length

    def _note(self, sentence: str) -> None:
        self.notes[sentence] = None

    def _fail(self, message: str, at: int) -> ReadError:
        return ReadError(self.source.defect(message, at))

    def _match(self, pattern: str, at: int) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, at, self.end)

    def _after_operand(self) -> bool:
        return bool(self.tokens) and self.tokens[-1].type in ENDS_OPERAND

    def _sign(self, char: str, at: int) -> int:
        if char in ")]}" and self.brackets:
            self.brackets.pop()
        if char in _SIMPLE:
            return self._add(_SIMPLE[char][0], at, _SIMPLE[char][1])
        if char == "}":
            return self._add("_CLOSE_SET", at)
        if char == "," and self.brackets[-1:] == ["{"]:
            return self._add("_COMMA", at)
        if char == "." and not self.programmer:
            return self._add("_THEN", at)
        if char in "Σ.":
            return self._add("ATOM", at, _atom("".join(self.known)))
        if char == "$" and self.programmer and self._ends_alternative(at):
            return at + 1
        return self._add("ATOM", at, _atom(char)) if char in self.known else self._letter(char, at)

    def _ends_alternative(self, at: int) -> bool:
        if self.brackets or not self._match(r"\$\s*(?:\||\Z)", at):
            return False
        if "$" in self.known:
            self._note("$ was read as the end of the word. The symbol $ is written \\$.")
        return True

    def _letter(self, char: str, at: int) -> int:
        """A character that is not in the alphabet may be, or may end, another spelling of a sign."""
        for back in range(min(len(self.tokens), 7), -1, -1):
            if back and not (self.tokens[-back].type == "ATOM" and self.tokens[-back].start == at - back):
                continue
            word = self._match(_ALIAS, at - back)
            if word and word.end() > at and word[0].isascii() and self._stands_alone(word):
                del self.tokens[len(self.tokens) - back :]
                self._sign(ALIASES[word[0].lower()], at - back)
                return word.end()
        if char in "Uu" and self._is_union(char, at):
            return self._add("_OR", at)
        if char == "e" and (self.alphabet is not None or self._is_lone_e(at)) and not self._in_foreign_word(at):
            self._note("e was read as the empty word ε.")
            return self._add("ATOM", at, EMPTY_WORD)
        return self._add("ATOM", at, _atom(self._symbol(char, at)))

    def _stands_alone(self, word: re.Match[str]) -> bool:
        around = self.text[max(word.start() - 1, 0) : word.start()] + self.text[word.end() : word.end() + 1]
        return not any(char.isalpha() and char not in self.known for char in around)

    def _in_foreign_word(self, at: int) -> bool:
        around = self.text[max(at - 1, 0) : at] + self.text[at + 1 : at + 2]
        return any(char.isascii() and char.isalpha() and char not in (*self.known, "U") for char in around)

    def _is_union(self, char: str, at: int) -> bool:
        if self.programmer or not self._after_operand():
            return False
        if self.alphabet is not None:
            return True
        spaced = self.text[at - 1] == " " and self._match(r". +[^\s+|)]", at)
        return bool(spaced or (char == "U" and self._match(r"U ?[\w(]", at) and not _has_capitals(self.text)))

    def _is_lone_e(self, at: int) -> bool:
        """With no alphabet to go by: in a regex of digits, an e that is a whole alternative."""
        starts = not self.tokens or self.tokens[-1].type in ("_OR", "PLUS", "_OPEN")
        return starts and bool(self._match(r"e ?[+|∪U)]", at) or at + 1 == self.end) and _only_digits(self.text)

    def _symbol(self, char: str, at: int) -> str:
        if char == "␣" and char not in self.known:
            char = " "
        if self.alphabet is None:
            self.seen.add(char)
        elif char not in self.known and latin(char) in self.known:
            return latin(char)
        elif char not in self.known and char not in self.foreign and len(self.foreign) < 5:
            self.foreign[char] = self.source.defect(not_in_alphabet(char, self.known), at)
        return char

    def _blank(self, at: int) -> int:
        run = self._match(r"\s+", at)
        assert run
        if " " in self.known and not run[0].strip(" "):
            self._note("The blank is in the alphabet, so each blank in the regex was read as a symbol.")
            self.tokens += [Token("ATOM", index, _atom(" ")) for index in range(at, run.end())]
        return run.end()

    def _escape(self, at: int) -> int:
        char = self.text[at + 1 : min(at + 2, self.end)]
        if self.programmer and char.lower() in _SHORTHANDS and not self._match(r"\\(?:sum|wedge|div|dagger)", at):
            symbols = self._members(_SHORTHANDS[char.lower()], at, negated=char.isupper(), checked=False)
            return self._add("ATOM", at, _atom(symbols), 2)
        if not char or char.isalnum() or (char.isspace() and char not in self.known):
            command = self._match(r"\\\w{0,20}", at)
            assert command
            raise self._fail(f"{command[0]} has no meaning in a regex. Use symbols, brackets, | and *.", at)
        if self.alphabet is None:
            operator = char in "{}" or (char == "*" and _star_is_escaped(self.text))
        else:  # Markdown and LaTeX put a backslash before operators too.
            operator = char not in self.known and char in ("*{}" if self.programmer else "*+|?^.()[]{}")
        if char == "{" and operator:
            return self._set(at + 1)
        return at + 1 if operator else self._add("ATOM", at, _atom(self._symbol(char, at)), 2)

    def _caret(self, at: int) -> int:
        if self.programmer and not self.brackets and (not self.tokens or self.tokens[-1].type == "_OR"):
            return at + 1
        if not self.tokens:
            raise self._fail("^ makes a power here, and nothing stands before it. A regex needs no ^ or $.", at)
        if sign := self._match(r"\^ ?(?:\\?([*+?])|[{(] ?\\?([*+?]) ?[})])", at):
            bounds = {"*": (0, None), "+": (1, None), "?": (0, 1)}[sign[1] or sign[2]]
            return self._add("TIMES", at, bounds, len(sign[0]))
        if (power := self._match(rf"\^ ?[{{(] ?{_BOUNDS} ?[}})]", at)) and (power[1] or power[3]):
            return self._bounded(power, at)
        if not (power := self._match(r"\^ ?([0-9]{1,40})", at)):
            raise self._fail(_NOT_A_NUMBER, at)
        digits = power[1]
        rest = set(digits[1:])
        if rest and (digits[-1] in self.known or (self.alphabet is None and rest & self.seen)):
            either = f"^{digits} could be the power {digits}, or the power {digits[:-1]} and then {digits[-1]}."
            raise self._fail(f"{either} Write ^{{{digits}}} or ^{{{digits[:-1]}}}{digits[-1]}.", at)
        return self._add("TIMES", at, (int(digits), int(digits)), len(power[0]))

    def _superscript(self, at: int) -> int:
        run = self._match(f"[{_SUPERSCRIPTS}]{{1,40}}", at)
        assert run
        count = int("".join(str(_SUPERSCRIPTS.index(digit)) for digit in run[0]))
        return self._add("TIMES", at, (count, count), len(run[0]))

    def _bounded(self, bounds: re.Match[str], at: int) -> int:
        least = int(bounds[1] or 0)
        most = int(bounds[3]) if bounds[3] else None if bounds[2] else least
        if most is not None and most < least:
            raise self._fail(f"{bounds[0]} asks for at least {least} copies but at most {most}.", at)
        return self._add("TIMES", at, (least, most), len(bounds[0]))

    def _question_mark(self, at: int) -> int:
        if self.programmer and self.tokens and self.tokens[-1].type in ("TIMES", "PLUS"):
            self._note("A ? straight after a repeat only makes it lazy, so it was left out. Use brackets, as in (a+)?.")
            return at + 1
        return self._sign("?", at)

    def _round(self, at: int) -> int:
        self.brackets.append("(")
        group = self._match(r"\(\?(?::|P?<\w{1,40}>)", at) if self.programmer else None
        if self.programmer and not group and self._match(r"\(\?", at):
            raise self._fail("Look-arounds and flags are not part of a regular expression here.", at)
        return self._add("_OPEN", at, None, len(group[0]) if group else 1)

    def _curly(self, at: int) -> int:
        bounds = self._match(rf"\{{ ?{_BOUNDS} ?\}}", at) if self._after_operand() else None
        if bounds and (bounds[1] or bounds[3]):
            if self.programmer:
                return self._bounded(bounds, at)
            if not set(bounds[0]) <= {*"{ ,}", *self.known} and (self.alphabet is not None or not bounds[2]):
                raise self._fail(f"Braces make a set here. A power is written ^{clipped(bounds[0])}.", at)
            if not bounds[2]:
                self._note(f"{bounds[0]} was read as a set of one word. A power is written ^{bounds[0]}.")
        return self._set(at)

    def _set(self, at: int) -> int:
        if empty := self._match(r"\{ *\\?\}", at):
            return self._add("ATOM", at, EMPTY_SET, len(empty[0]))
        self.brackets.append("{")
        return self._add("_OPEN_SET", at)

    def _square(self, at: int) -> int:
        found = self._match(r"\[(\^?)((?:[^][\\\n]|\\[^]\n]|\\\](?=[^][\n]{0,99}\])){1,999})\\?\]", at)
        if found and (self.programmer or found[1] or not self._has_operators(found[2])):
            return self._add(
                "ATOM", at, _atom(self._members(found[2], found.start(2), negated=bool(found[1]))), len(found[0])
            )
        self._note("Square brackets around more than single symbols were read as round ones.")
        self.brackets.append("[")
        return self._add("_OPEN", at)

    def _has_operators(self, inside: str) -> bool:
        bare = re.sub(r"\\.", "x", inside)
        if self.alphabet is None:
            return bool(re.search(r"[*|∪()εΣ^]|\w ?\+ ?\w", bare))
        signs = {*OPERATORS, *"UεΣ∅⁺", *self.initials}.difference(self.known)
        return not signs.isdisjoint(bare) or bool(re.search(r"[*)] ?\w|\w ?\+ ?\w|\w\*", bare))

    def _members(self, inside: str, at: int, *, negated: bool, checked: bool = True) -> str:
        """The symbols of a class such as a-c, in the alphabet's order."""
        found = ""
        for item in re.finditer(r"\\([dws])|\\?(.)(?:-\\?(.))?", inside):
            if item[1]:
                found += self._members(_SHORTHANDS[item[1]], at, negated=False, checked=False)
            elif item[0] not in ", " or item[0] in self.known:
                first, last = item[2], item[3] or item[2]
                if first > last:
                    raise self._fail(f"The range {item[0]} runs backwards.", at + item.start())
                if checked:
                    first, last = self._symbol(first, at + item.start(2)), self._symbol(last, at + item.end() - 1)
                found += span(first, last, self.alphabet)
        self.seen.update(found)
        return "".join(symbol for symbol in self.known if (symbol in found) != negated) or found * (
            self.alphabet is None
        )


@lru_cache(maxsize=1)
def _has_capitals(text: str) -> bool:
    return bool(re.search("[A-TV-Z]", text))


@lru_cache(maxsize=1)
def _only_digits(text: str) -> bool:
    return bool(re.search("[0-9]", text)) and not re.search("[a-df-z]", re.sub(_ALIAS, "", text))


@lru_cache(maxsize=1)
def _star_is_escaped(text: str) -> bool:
    """As in Markdown: every star has a backslash, and one follows a bracket."""
    return ")\\*" in text and not re.search(r"(?<!\\)\*", text)
