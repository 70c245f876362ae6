"""Repair a machine: redirect, add or drop a move, flip an accepting state, or move the start."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.automata.budget import Budget
from grader.automata.language import Language
from grader.automata.machines import DFA, EPSILON, NFA, Move, automaton
from grader.automata.repair.sieve import Grid, Sieve
from grader.automata.runs import trace

START, ACCEPT = "start", "accept"
"""Marks are edited like moves: `(q, START, q)` says that q is a start state. No symbol is this long."""


class Edit(NamedTuple):
    """What is taken away and what is put in. A redirection, or a move of the start, has both."""

    old: Move | None
    new: Move | None

    @property
    def place(self) -> tuple[str, str]:
        """The state, and the symbol or `START` or `ACCEPT`."""
        move = self.old or self.new
        assert move
        return move[0], move[1]


_NO_EDIT = Edit(None, None)


class MachineRepair:
    """Edits touch only the states in `own`. `deterministic` keeps a DFA one; `epsilon` allows new ε-moves."""

    def __init__(self, nfa: NFA, own: Sequence[str], *, deterministic: bool, epsilon: bool, budget: Budget) -> None:
        self._labels = (*nfa.alphabet, EPSILON) if epsilon and not deterministic else nfa.alphabet
        size = len(nfa.states)
        budget.spend(size**3 + 2 * size * (len(nfa.transitions) + size * len(self._labels)))  # Ranks, and edits.
        self._nfa, self._deterministic, self._budget = nfa, deterministic, budget
        self._number = _ranks(nfa)
        self._own = sorted(own, key=self._number.__getitem__)
        marks = [*((q, START, q) for q in nfa.start), *((q, ACCEPT, q) for q in nfa.accepting)]
        ranked = sorted([*nfa.transitions, *marks], key=lambda m: (self._number[m[0]], m[1], self._number[m[2]]))
        self._parts = dict.fromkeys(ranked)
        self._edits = list(self._single_edits())

    def find(self, target: Language, wrong_words: Sequence[str], edits: int) -> tuple[Edit, ...] | None:
        """One or two edits that make the machine right. `wrong_words` are some that it now gets wrong."""
        # One edit must change the run of any wrong word, so only the second ranges over the whole machine.
        first = min((self._suspects(word, word in target) for word in wrong_words[:3]), key=len)
        second = self._edits if edits == 2 else [_NO_EDIT]
        moves = len(self._parts) + (len(self._own) ** 2 * len(self._labels) if edits == 2 else len(first))
        grid = Grid(len(first), len(second), moves, self._budget)

        def chosen(candidate: int) -> tuple[Edit, ...]:
            row, column = grid.cell(candidate)
            return (first[row], second[column])[:edits]

        sieve = self._sieve(grid, first, second)
        found = sieve.find(target, wrong_words[:3], lambda candidate: self._build(chosen(candidate)), self._budget)
        return None if found is None else chosen(found)

    def apply(self, edits: Sequence[Edit]) -> NFA:
        removed = {edit.old for edit in edits}
        parts = [part for part in (*self._parts, *(edit.new for edit in edits)) if part and part not in removed]
        return automaton(
            states=self._number,
            alphabet=self._nfa.alphabet,
            start=(state for state, label, _ in parts if label == START),
            accepting=(state for state, label, _ in parts if label == ACCEPT),
            transitions=(part for part in parts if part[1] not in (START, ACCEPT)),
        )

    def _build(self, edits: Sequence[Edit]) -> Language | None:
        machine = self.apply(edits)
        return Language(machine) if isinstance(machine, DFA) or not self._deterministic else None

    def _single_edits(self) -> Iterator[Edit]:
        own, parts = self._own, self._parts
        for q in own:
            mark = (q, ACCEPT, q)
            yield Edit(mark, None) if mark in parts else Edit(None, mark)
        for old in parts:
            source, label, target = old
            if label != ACCEPT and source in own and target in own:
                others = [(q, START, q) if label == START else (source, label, q) for q in own]
                yield from (Edit(old, new) for new in others if new not in parts)
                if label != START:
                    yield Edit(old, None)
        for source in own:
            for label in self._labels:
                if not (self._deterministic and self._nfa.targets(source, label)):
                    yield from (Edit(None, new) for q in own if (new := (source, label, q)) not in parts)

    def _suspects(self, word: str, wanted: bool) -> list[Edit]:
        """The edits that add to the runs of a word that should be accepted, or take from one that should not."""
        sets = trace(self._nfa, word)
        places = {(q, label) for states, label in zip(sets, (*word, ACCEPT), strict=True) for q in states}
        places |= {(q, EPSILON) for states in sets for q in states} | {(q, START) for q in self._nfa.start}
        return [edit for edit in self._edits if (edit.new if wanted else edit.old) and edit.place in places]

    def _sieve(self, grid: Grid, first: Sequence[Edit], second: Sequence[Edit]) -> Sieve:
        owners = defaultdict(int, dict.fromkeys(self._parts, grid.everyone))
        for edits, line in ((first, grid.row), (second, grid.column)):
            for index, (old, new) in enumerate(edits):
                candidates = line(index)
                if new:
                    owners[new] |= candidates
                if old:
                    owners[old] ^= owners[old] & candidates
        sieve = Sieve(self._nfa.alphabet, grid.everyone)
        for (source, label, target), candidates in owners.items():
            if label in (START, ACCEPT):
                (sieve.start if label == START else sieve.accepting)[self._number[source]] = candidates
            else:
                sieve.add(self._number[source], label, self._number[target], candidates)
        return sieve


def wrong_marks(dfa: DFA, target: Language, budget: Budget) -> set[str] | None:
    """The states to flip, however many, if that alone makes the DFA right.

    This walks the whole product, so the answer needs no further check: all the words that reach a state agree.
    """
    answer = Language(dfa)
    should_accept = {len(dfa.states): False}  # Where missing moves lead, which cannot be marked.
    queue = [(answer.start, target.start)]
    seen = set(queue)
    for state, place in queue:
        wanted, places, cost = target.rows[place]
        budget.spend(2 * cost)
        if should_accept.setdefault(state, wanted) != wanted:
            return None
        for pair in zip(answer.rows[state][1], places, strict=True):
            if pair not in seen:
                seen.add(pair)
                queue.append(pair)
    return {dfa.states[state] for state, wanted in should_accept.items() if answer.rows[state][0] != wanted}


def _ranks(nfa: NFA) -> dict[str, int]:
    """Order the states by their part in the machine (colour refinement), not by name or by position.

    The search then takes the same steps on a renamed machine, so that even a budget runs out at the same place.
    """
    neighbours: dict[str, list[tuple[bool, str, str]]] = {state: [] for state in nfa.states}
    for source, symbol, target in nfa.transitions:
        neighbours[source].append((True, symbol, target))
        neighbours[target].append((False, symbol, source))
    colour = {q: 2 * (q not in nfa.start) + (q in nfa.accepting) for q in nfa.states}
    while (colours := len(set(colour.values()))) < len(colour):
        keys = {q: (colour[q], *sorted((out, a, colour[r]) for out, a, r in neighbours[q])) for q in colour}
        rank = {key: 2 * i for i, key in enumerate(sorted(set(keys.values())))}
        colour = {q: rank[key] for q, key in keys.items()}
        if len(rank) == colours:  # The states still tied are alike: set one apart and go on.
            values = list(colour.values())
            colour[min((q for q in colour if values.count(colour[q]) > 1), key=colour.__getitem__)] -= 1
    return {state: i for i, state in enumerate(sorted(colour, key=colour.__getitem__))}
