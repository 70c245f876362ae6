"""Equivalence as emptiness of the product DFA, which is built lazily and breadth first.

There are three searches. Each visits words in order of length and then of the alphabet, and skips a word only
when an earlier one would show any difference that it could show. So all three find the same word.
"""

from collections.abc import Sequence
from typing import Any

from grader.automata.bitsets import Bitsets, members
from grader.automata.budget import Budget
from grader.automata.language import Language
from grader.automata.machines import DFA
from grader.automata.turns import TURN, Search, take_turns

_HEAD_START = 15_000
"""Steps, which is one to four thousand pairs, before the other searches join in."""

Trail = tuple[int, "Trail"] | None
"""A word as a linked list of symbol numbers, the last one read first."""


def shortest_difference(a: Language, b: Language, budget: Budget) -> str | None:
    """The first of the shortest words in exactly one of the languages, or None if they are equal.

    ε is a word, so test the result with `is None`. Raises `OutOfBudget`.
    """
    if a.alphabet != b.alphabet:
        raise ValueError("the languages must have the same alphabet, in the same order")
    # Most homework is decided within one turn, where the plain product is quicker than any cleverness.
    rows_a, rows_b, symbols, spent = a.rows, b.rows, tuple(range(len(a.alphabet))), 0
    queue = [(a.start, b.start)]
    trails: dict[tuple[Any, Any], Trail] = {queue[0]: None}
    for pair in queue:
        accepts_a, next_a, cost_a = rows_a[pair[0]]
        accepts_b, next_b, cost_b = rows_b[pair[1]]
        if accepts_a != accepts_b:
            return spell(trails[pair], a.alphabet)
        if (spent := spent + cost_a + cost_b) >= TURN:
            break
        for symbol in symbols:
            if (successor := (next_a[symbol], next_b[symbol])) not in trails:
                trails[successor] = (symbol, trails[pair])
                queue.append(successor)
    else:
        return None
    budget.spend(spent)
    # A DFA cannot blow up, so the time to walk it once is no sign that another search would do better.
    dfa_states = sum(len(source.states) for source in (a.source, b.source) if isinstance(source, DFA))
    head_start = _HEAD_START + 2 * len(a.alphabet) * dfa_states
    return take_turns(budget, forwards(a, b), backwards(a, b), antichains(a, b), head_start=head_start)


def spell(trail: Trail, alphabet: Sequence[str], *, backwards: bool = False) -> str:
    """The word of a trail. `backwards` says that the trail was laid in the reversed machines."""
    symbols = []
    while trail:
        symbol, trail = trail
        symbols.append(alphabet[symbol])
    return "".join(symbols if backwards else reversed(symbols))


def forwards(a: Language, b: Language) -> Search[str | None]:
    """Hopcroft and Karp (1971): skip a pair if pairs already seen imply that its states are equivalent.

    That makes the search near-linear in the sum of the two DFAs, not in their product.
    """
    rows_a, rows_b, spent = a.rows, b.rows, 0
    merge = _Classes().merge
    merge(a.start, b.start)
    queue: list[tuple[Any, Any, Trail]] = [(a.start, b.start, None)]
    for p, q, trail in queue:
        accepts_a, next_a, cost_a = rows_a[p]
        accepts_b, next_b, cost_b = rows_b[q]
        if accepts_a != accepts_b:
            return spell(trail, a.alphabet)
        for symbol, p in enumerate(next_a):
            if merge(p, q := next_b[symbol]):
                queue.append((p, q, (symbol, trail)))
        spent += cost_a + cost_b
        if spent >= TURN:
            yield spent
            spent = 0
    return None


def backwards(a: Language, b: Language) -> Search[str | None]:
    """The same search on the reversed machines, where "n-th symbol from the end" has n states, not 2ⁿ."""
    a, b = a.reversed, b.reversed
    classes = _Classes()
    level: list[tuple[Any, Any, Trail]] = [(a.start, b.start, None)]
    while level:
        new = []
        for p, q, trail in level:
            if classes.merge(p, q):
                accepts_a, next_a, cost_a = a.rows[p]
                accepts_b, next_b, cost_b = b.rows[q]
                if accepts_a != accepts_b:
                    return spell(trail, a.alphabet, backwards=True)
                new.append((next_a, next_b, trail))
                yield 4 + cost_a + cost_b
        # Words grow at the front here, so the new symbol is the first key of their order.
        level = [(ps[i], qs[i], (i, trail)) for i in range(len(a.alphabet)) for ps, qs, trail in new]
    return None


def antichains(a: Language, b: Language) -> Search[str | None]:
    """De Wulf, Doyen, Henzinger and Raskin (2006), for both inclusions at once.

    A state of one NFA is dropped if it has already met a subset of where the other NFA is now: any word that
    it accepts and the larger set rejects, the smaller set rejected too.
    """
    left, right = a.bitsets, b.bitsets
    while left is None or right is None:
        yield TURN  # Too large for this search: it passes its turns.
    sides = [_Inclusion(left, right), _Inclusion(right, left)]
    # Each entry is one word: for each inclusion, the states still of interest and the other NFA's set.
    words: list[tuple[Sequence[tuple[int, int]], Trail]] = [([(s.nfa.start, s.other.start) for s in sides], None)]
    for pairs, trail in words:
        successors = []
        for side, (states, others) in zip(sides, pairs, strict=True):
            states, compared = side.keep_new(states, others)
            accepts, next_states, cost = side.nfa[states]
            others_accept, next_others, other_cost = side.other[others if states else 0]
            if accepts and not others_accept:
                return spell(trail, a.alphabet)
            successors.append(list(zip(next_states, next_others, strict=True)))
            yield 8 + compared // 4 + cost + other_cost
        for symbol, next_pairs in enumerate(zip(*successors, strict=True)):
            if any(states for states, _ in next_pairs):
                words.append((next_pairs, (symbol, trail)))
    return None


class _Classes:
    """Union-find over the states of two machines. Classes are numbered, and the older absorbs the newer."""

    __slots__ = ("left", "parent", "right")

    def __init__(self) -> None:
        self.left: dict[Any, int] = {}
        self.right: dict[Any, int] = {}
        self.parent: list[int] = []

    def merge(self, p: Any, q: Any) -> bool:
        """Put the states in one class; False if they were in one already."""
        parent = self.parent
        new = len(parent)
        x = self.left.setdefault(p, new)
        y = self.right.setdefault(q, new)
        if x == new or y == new:
            parent.append(min(x, y))
            return True
        while x != y:  # Rem's algorithm, which shortens both paths as it climbs them.
            if parent[x] < parent[y]:
                x, y = y, x
            above = parent[x]
            if above == parent[y]:
                return False
            parent[x] = parent[y]
            if above == x:
                return True
            x = above
        return False


class _Inclusion:
    """For each state of `nfa`, the least sets of `other` that it has been seen with."""

    def __init__(self, nfa: Bitsets, other: Bitsets) -> None:
        self.nfa, self.other = nfa, other
        self.least: list[list[int]] = [[] for _ in nfa.moves]

    def keep_new(self, states: int, others: int) -> tuple[int, int]:
        """Those of `states` that no earlier pair covers, and the number of comparisons that this took."""
        kept = compared = 0
        for state in members(states):
            seen = self.least[state]
            compared += 8 + len(seen)
            if all(earlier & ~others for earlier in seen):
                self.least[state] = [others, *(earlier for earlier in seen if others & ~earlier)]
                kept |= 1 << state
        return kept, compared
