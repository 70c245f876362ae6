"""Try thousands of edited answers at once, one to a bit of a large int.

All the candidates are laid over one NFA, in which each move carries the set of candidates that have it. One run
of a word then tells which candidates get that word right. A survivor is checked by equivalence; if it fails,
its counterexample goes through the sieve in turn, and takes most of the other survivors with it.
"""

from collections.abc import Callable, Iterable, Sequence
from heapq import heappop, heappush

from grader.automata.budget import Budget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language
from grader.automata.machines import EPSILON

_BITS_A_STEP = 8_000
"""An operation on an int of this size takes about as long as a step of the other searches."""
_BITS_KEPT_A_STEP = 500
"""Bounds the memory that the moves take."""
_STEPS_A_CANDIDATE = 100


class Grid:
    """Numbers the candidates: row `i` makes the first edit `i`, and column `j` the second edit `j`."""

    def __init__(self, rows: int, columns: int, moves: int, budget: Budget) -> None:
        budget.spend(moves * (1 + rows * columns // _BITS_KEPT_A_STEP))
        self.columns = columns
        self.everyone = (1 << rows * columns) - 1
        self._first_row = (1 << columns) - 1
        self._first_column, done = 1, 1
        while done < rows:
            self._first_column |= self._first_column << done * columns
            done *= 2
        self._first_column &= self.everyone

    def row(self, i: int) -> int:
        return self._first_row << i * self.columns

    def column(self, j: int) -> int:
        return self._first_column << j

    def cell(self, candidate: int) -> tuple[int, int]:
        return divmod(candidate, self.columns)


class Sieve:
    """An NFA on numbered states whose starts, moves and accepting states each belong to a set of candidates."""

    def __init__(self, alphabet: Sequence[str], candidates: int) -> None:
        self.candidates = candidates
        self.start: dict[int, int] = {}
        self.accepting: dict[int, int] = {}
        self._moves: dict[str, dict[int, list[tuple[int, int]]]] = {symbol: {} for symbol in (*alphabet, EPSILON)}
        self._reached: dict[str, dict[int, int]] = {}
        self._cost = 1 + candidates.bit_length() // _BITS_A_STEP

    def add(self, source: int, symbol: str, target: int, candidates: int) -> None:
        if candidates:
            self._moves[symbol].setdefault(source, []).append((target, candidates))

    def find(
        self, target: Language, words: Iterable[str], build: Callable[[int], Language | None], budget: Budget
    ) -> int | None:
        """The first candidate with the target's language. `build` makes one, or None if it is not allowed."""
        for word in words:
            self._keep_right(word, word in target, budget)
        while self.candidates:
            lowest = self.candidates & -self.candidates
            self.candidates ^= lowest
            budget.spend(_STEPS_A_CANDIDATE + self._cost)
            if language := build(candidate := lowest.bit_length() - 1):
                counterexample = shortest_difference(language, target, budget)
                if counterexample is None:
                    return candidate
                self._keep_right(counterexample, counterexample in target, budget)
        return None

    def _keep_right(self, word: str, wanted: bool, budget: Budget) -> None:
        if not self.candidates:
            return
        accept = 0
        for state, candidates in self._run(word, budget).items():
            accept |= candidates & self.accepting.get(state, 0)
        accept &= self.candidates
        self.candidates = accept if wanted else self.candidates ^ accept

    def _run(self, word: str, budget: Budget) -> dict[int, int]:
        """For each state, the candidates that can be in it after the word. Short prefixes are remembered."""
        if not self._reached:
            self._reached[""] = self._close(dict(self.start), budget)
        known = next(n for n in range(min(len(word), 4), -1, -1) if word[:n] in self._reached)
        active = self._reached[word[:known]]
        for read, symbol in enumerate(word[known:], known + 1):
            following: dict[int, int] = {}
            for state, candidates in active.items():
                if (moves := self._moves[symbol].get(state)) and (candidates := candidates & self.candidates):
                    budget.spend(len(moves) * self._cost)
                    for target, owners in moves:
                        if moving := candidates & owners:
                            following[target] = following[target] | moving if target in following else moving
            active = self._close(following, budget)
            if read <= 4:
                self._reached[word[:read]] = active
        return active

    def _close(self, active: dict[int, int], budget: Budget) -> dict[int, int]:
        """Follow ε-moves in sweeps from low states to high, the way that most of them run."""
        empty_moves = self._moves[EPSILON]
        waiting = active.keys() & empty_moves.keys()
        heap = sorted((0, state) for state in waiting)
        while heap:
            sweep, state = heappop(heap)
            waiting.remove(state)
            budget.spend(len(empty_moves[state]) * self._cost)
            for target, owners in empty_moves[state]:
                if moving := active[state] & owners:
                    before = active.get(target, 0)
                    active[target] = after = before | moving if before else moving
                    if target not in waiting and target in empty_moves and after != before:
                        waiting.add(target)
                        heappush(heap, (sweep + (target < state), target))
        return active
