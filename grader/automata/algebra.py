"""Build regexes from symbols, union, concatenation and star, simplifying by the textbook's laws on the way."""

from collections.abc import Sequence

from grader.automata.budget import Budget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language
from grader.automata.regex import EMPTY_SET, EMPTY_WORD, Concat, Regex, Repeat, Symbols, Union

_SMALL = 30
"""Up to this size, that one regex includes another is decided exactly; beyond it, only by their shapes."""


class Algebra:
    """Makes each distinct regex once, so that `is` compares them. Its methods take only regexes that it made.

    A new regex costs its written-out size, so the budget bounds the length of what is printed too.
    """

    def __init__(self, alphabet: Sequence[str], budget: Budget) -> None:
        self._alphabet, self._budget = alphabet, budget
        self._made: dict[object, Regex] = {(Concat, ()): EMPTY_WORD, (Union, ()): EMPTY_SET}
        self._nullable = {EMPTY_WORD}
        self._inclusions: dict[tuple[Regex, Regex], bool] = {}

    def symbol(self, symbol: str) -> Regex:
        """The label of a move: ε for an empty one."""
        return self._made.setdefault(symbol, Symbols(symbol)) if symbol else EMPTY_WORD

    def star(self, regex: Regex) -> Regex:
        """∅* = ε* = ε, and (ε+R)* = (R*)* = R*."""
        terms = (term.inner if isinstance(term, Repeat) else term for term in _terms(regex))
        inner = self.union(*(term for term in terms if term is not EMPTY_WORD))
        if inner is EMPTY_SET:
            return EMPTY_WORD
        starred = self._made.setdefault((Repeat, inner), Repeat(inner))
        self._nullable.add(starred)
        return starred

    def concat(self, *regexes: Regex) -> Regex:
        """∅R = ∅, εR = R, and (ε+R)R* = R*R* = R*."""
        if EMPTY_SET in regexes:
            return EMPTY_SET
        factors: list[Regex] = []
        for regex in regexes:
            rest = list(_factors(regex))
            while factors and rest:
                if self._absorbs(factors[-1], rest[0]):
                    del rest[0]
                elif self._absorbs(rest[0], factors[-1]):
                    del factors[-1]
                else:
                    break
            factors += rest
        return self._make(Concat, factors)

    def union(self, *regexes: Regex) -> Regex:
        """∅+R = R+R = R, R+RS* = RS*, and ε+RR* = R*."""
        terms = list(_terms(regexes[0])) if regexes else []
        for term in (term for regex in regexes[1:] for term in _terms(regex)):
            terms.append(term)
            new, other = len(terms) - 1, 0
            while other < len(terms):
                if other == new or (both := self._as_one_term(terms[other], terms[new])) is None:
                    other += 1
                    continue
                # The merged term takes the earlier place, and may now merge with those already passed.
                del terms[max(new, other)]
                new, other = min(new, other), 0
                terms[new] = both
        return self._make(Union, terms)

    def _as_one_term(self, a: Regex, b: Regex) -> Regex | None:
        """a+b without the +, if a law gives that."""
        self._budget.spend()
        if self._includes(a, b):
            return a
        if self._includes(b, a):
            return b
        short, long = sorted((_factors(a), _factors(b)), key=len)
        extra = len(long) - len(short)
        at = next((i for i, factor in enumerate(short) if factor is not long[i]), len(short))
        if short[at:] != long[at + extra :]:
            return None
        # They are PQ and PMQ.
        middle = long[at : at + extra]
        if self._nullable.issuperset(middle):
            return self._make(Concat, long)
        for loop, rest in (middle[0], middle[1:]), (middle[-1], middle[:-1]):
            if isinstance(loop, Repeat) and _factors(loop.inner) == rest:
                return self._make(Concat, (*long[:at], loop, *long[at + extra :]))
        return None

    def _absorbs(self, starred: Regex, neighbour: Regex) -> bool:
        if not isinstance(starred, Repeat) or neighbour not in self._nullable:
            return False
        return self.star(neighbour) is starred or self._includes(starred, neighbour)

    def _includes(self, larger: Regex, smaller: Regex) -> bool:
        """True only if it does; False may mean that they are too large to tell."""
        if larger is smaller or (smaller is EMPTY_WORD and larger in self._nullable):
            return True
        if not larger.children or max(larger.size, smaller.size) > _SMALL:
            return False
        if (larger, smaller) not in self._inclusions:
            self._budget.spend(4 * (larger.size + smaller.size))
            one, both = Language(larger, self._alphabet), Language(Union((larger, smaller)), self._alphabet)
            self._inclusions[larger, smaller] = shortest_difference(one, both, self._budget) is None
        return self._inclusions[larger, smaller]

    def _make(self, kind: type[Concat] | type[Union], parts: Sequence[Regex]) -> Regex:
        if len(parts) == 1:
            return parts[0]
        key = (kind, tuple(parts))
        if key not in self._made:
            regex = self._made[key] = kind(tuple(parts))
            self._budget.spend(4 + regex.size)
            if (all if kind is Concat else any)(part in self._nullable for part in parts):
                self._nullable.add(regex)
        return self._made[key]


def _terms(regex: Regex) -> tuple[Regex, ...]:
    return regex.parts if isinstance(regex, Union) else (regex,)


def _factors(regex: Regex) -> tuple[Regex, ...]:
    return regex.parts if isinstance(regex, Concat) else (regex,)
