"""Telling words from symbols, and the lead-ins that stand before an answer."""

import re
import unicodedata
from functools import lru_cache

from grader.formats.reading import Context
from grader.formats.regex.tokens import ALIASES

_COMMON = (
    "the|this|that|these|is|are|was|my|it|of|to|in|for|with|and|not|all|any|we|have|has|how|do|did|so|ends?|words?"
    "|strings?|answer|regex|regular|expression|language|name|solution|by|see|because|e[.]g[.]|i[.]e[.]"
)
_LETTERS = r"(?<!\\)(?<![^\W\d_])(?:e\.g\.|i\.e\.|[^\W\d_]{2,})"
_NUMBERED = "problem|question|exercise|task|part|homework|assignment|sheet|aufgabe|exercice|ejercicio|hw|ex|prob"
_NUMBER = r"\.? ?#?\d{1,3}(?:\.\d{1,2}(?=[\s:.)]|$))?(?:[a-z](?=[\s:.)]|$)|\([a-z]\)(?=[\s:.]|$)| \([a-z]\)(?=:|$))?"
_HEADING = (
    rf"(?i)\*{{0,2}}(?:(?:{_NUMBERED}|q|p){_NUMBER}|part \(?[a-z]\)?|ans(?:wer)?(?=[.)]|-(?!>)| - ))"
    r"(?P<mark>\*{0,2}(?: ?[:)]|[.,](?=[\s*]|$)| ?-(?= ))\*{0,2}|\*{0,2}(?=\s|$))(?! ?:?=)"
)
_LEAD_IN = (
    r"(?i)[*_]{0,2}(?P<words>[^\W\d_](?:[^:=*+|∪^\n]{1,200}?|(?=:)))[*_]{0,2}"
    r"(?: ?:(?!=)(?:-(?= ))?[*_]{0,2}| ?=>?(?= )| (?P<verb>is|be)\b:?)"
)
_ANSWER = r"(?i)\b(?:answer|ans|solution|sol|regexp?|r\.?e|expression|result)\b"
_CALLED_ANSWER = (
    r"(?i)\*{0,2}(?P<words>(?:final )?(?:answer|ans|solution|regex|r\.e\.?|regular expression))"
    r"\.?\*{0,2}(?: ?(?:->|→|⇒)| (?=[(\[{Σ].*[*+|∪]|\S*[*+|∪]))"
)
_TURNS_AROUND = r"(?i)\b(?:(?:complement|reverse|reversal) of|except(?: for)?|(?:all|thing) but|(?:but|is) not)\W*\Z"


def heading(line: str, context: Context) -> re.Match[str] | None:
    """`Q1)`, `Problem 2:`, `**Exercise 3.1**`."""
    match = re.match(_HEADING, line)
    if match and context.alphabet is None:
        return match if match["mark"] or re.match(r"\W*[A-Za-z]{4}", line) else None
    return match if match and _is_foreign(match[0].strip("*"), context) else None


def is_row(line: str) -> bool:
    """`q0 q1 q0` and `q0 - q1` are rows of a table, not one heading after another."""
    return bool(re.match(r"(?i)[qp]\d+[\s,:-]+[qp]\d+(?:[\s,-]|$)", line))


def lead_in(line: str, context: Context) -> re.Match[str] | None:
    """`Answer:`, `My regex is`, `Student number:`."""
    match = re.match(_LEAD_IN, line) or re.match(_CALLED_ANSWER, line)
    if not match or not _is_foreign(match[0], context):
        return None
    words = match["words"]
    is_label = ":" in match[0] and context.alphabet and words.isalpha() and set(words).isdisjoint(context.alphabet)
    return match if names_answer(words) or has_words(words, context) or (is_label and _is_label(words)) else None


def _is_label(letters: str) -> bool:
    """`ID` or `答`, but not the name of a state."""
    return len(letters) > 1 or unicodedata.category(letters) == "Lo"


def corrects(text: str) -> bool:
    """`Sorry, I meant 0*1`."""
    return bool(re.search(r"(?i)\b(?:meant|should be|make that) \S*[*+|∪]", text))


def turns_around(text: str) -> bool:
    """Whether the text ends as if what follows were not the answer, but something to be turned into it."""
    return bool(re.search(_TURNS_AROUND, text))


def goes_on(text: str) -> bool:
    """Whether the text begins as if it added to the line above."""
    return bool(re.match(r"(?i)[+|∪]|(?:or|and|plus|union|then|also|except|but|minus|without|followed|not)\b", text))


def names_answer(words: str) -> bool:
    return bool(re.search(_ANSWER, words))


def has_words(text: str, context: Context) -> bool:
    return any(_is_word(word, context.alphabet) for word in re.findall(_LETTERS, text[:2000]))


def has_phrase(text: str, context: Context) -> bool:
    """Two words in a row, which no slip in a regex would make."""
    pairs = re.findall(r"(?<!\w)(?=([^\W\d_]{2,30}),? (?:[aI] )?([^\W\d_]{2,30}))", text[:2000])
    return any(_is_word(first, context.alphabet) and _is_word(second, context.alphabet) for first, second in pairs)


def _is_foreign(text: str, context: Context) -> bool:
    return not set(text).issubset((*(context.alphabet or ()), " "))


@lru_cache(maxsize=4096)
def _is_word(word: str, alphabet: tuple[str, ...] | None) -> bool:
    """Whether these letters are plainly a word of a sentence, and not symbols or slips for symbols."""
    lower = word.lower()
    if set(word).issubset(alphabet or ()) or lower in ALIASES:
        return False
    if re.fullmatch(_COMMON, lower):
        return True
    if alphabet is None:
        return bool(re.fullmatch(rf"{_NUMBERED}|[a-z]*(?:ing|tion)", lower) and len(word) > 3)
    strange = set(re.sub("|".join(ALIASES), "", lower)).difference(alphabet, "".join(alphabet).lower(), "eεσ")
    return len(set(lower)) >= 3 and len(strange - {"u"}) >= 2 and not set(lower) <= set("abcdexyz")
