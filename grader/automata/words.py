"""The first few words of a language, and of the difference between two."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from grader.automata.budget import Budget, OutOfBudget
from grader.automata.equivalence import Trail, spell
from grader.automata.language import Language
from grader.automata.regex import Repeat, Symbols
from grader.automata.turns import TURN, Search, take_turns

LISTED_WORDS = 5
"""How many words of each kind a result lists."""

_HEAD_START = 5_000


def differences(a: Language, b: Language, count: int, budget: Budget) -> tuple[list[str], list[str]]:
    """The first `count` words in `a` only, and the first `count` in `b` only, by length and then alphabet.

    A list is shorter if there are fewer such words, or if the budget ran out first; it never skips a word.
    """
    ahead: tuple[list[str], list[str]] = ([], [])
    behind: tuple[list[str], list[str]] = ([], [])
    with suppress(OutOfBudget):
        searches = _list(a, b, count, ahead, backwards=False), _list(a, b, count, behind, backwards=True)
        take_turns(budget, *searches, head_start=_HEAD_START)
    return max(ahead[0], behind[0], key=len), max(ahead[1], behind[1], key=len)


def sample(language: Language, count: int, budget: Budget) -> tuple[list[str], list[str]]:
    """The first `count` words in the language and the first `count` out of it, as `differences` finds them."""
    alphabet = language.alphabet
    return (
        differences(language, nothing(alphabet), count, budget)[0],
        differences(everything(alphabet), language, count, budget)[0],
    )


def in_order(words: Iterable[str], alphabet: Sequence[str]) -> list[str]:
    """By length, and then by the alphabet's own order."""
    rank = {ord(symbol): position for position, symbol in enumerate(alphabet)}
    return sorted(words, key=lambda word: (len(word), word.translate(rank)))


def nothing(alphabet: Sequence[str]) -> Language:
    return Language(Symbols(""), alphabet)


def everything(alphabet: Sequence[str]) -> Language:
    return Language(Repeat(Symbols("".join(alphabet))), alphabet)


def _list(a: Language, b: Language, count: int, found: tuple[list[str], list[str]], *, backwards: bool) -> Search[None]:
    """Breadth first, entering each pair `count` times: no later way in can begin one of the first words."""
    if backwards:
        a, b = a.reversed, b.reversed
    visits: Counter[tuple[Any, Any]] = Counter()
    level: list[tuple[Any, Any, Trail]] = [(a.start, b.start, None)]
    symbols, spent = range(len(a.alphabet)), 0
    while level and min(map(len, found)) < count:
        new = []
        for p, q, trail in level:
            if (seen := visits.get((p, q), 0)) == count:
                continue
            visits[p, q] = seen + 1
            accepts_a, next_a, cost_a = a.rows[p]
            accepts_b, next_b, cost_b = b.rows[q]
            if accepts_a != accepts_b and len(found[accepts_b]) < count:
                found[accepts_b].append(spell(trail, a.alphabet, backwards=backwards))
            new.append((next_a, next_b, trail))
            spent += cost_a + cost_b
            if spent >= TURN:
                yield spent
                spent = 0
        if backwards:
            level = [(ps[i], qs[i], (i, trail)) for i in symbols for ps, qs, trail in new]
        else:
            level = [(ps[i], qs[i], (i, trail)) for ps, qs, trail in new for i in symbols]
