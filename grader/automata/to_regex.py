"""From an automaton to a regex, by the textbook's two methods. Each returns its working with its result.

The result can be exponentially longer than the machine, so both take a budget.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.automata.algebra import Algebra
from grader.automata.budget import Budget
from grader.automata.machines import EPSILON, NFA, fresh_name
from grader.automata.regex import EMPTY_SET, EMPTY_WORD, Regex

Labels = Mapping[tuple[str, str], Regex]
"""The regex from one state to another."""


@dataclass(frozen=True)
class Elimination:
    start: str
    end: str
    """The two states that are added, and are left at the end."""
    edges: Labels
    removals: tuple[tuple[str, Labels], ...]
    """Each state in the order of its removal, with the edges that this changed."""
    regex: Regex


@dataclass(frozen=True)
class PathTable:
    rounds: tuple[Labels, ...]
    """`rounds[k][i, j]` is R(i,j,k): the words that lead from i to j with only the first k states in between."""
    regex: Regex


def eliminate_states(nfa: NFA, budget: Budget) -> Elimination:
    """Brzozowski and McCluskey (1963). The state whose removal adds the least text goes first."""
    algebra = Algebra(nfa.alphabet, budget)
    start, end = fresh_name("s", nfa.states), fresh_name("f", nfa.states)
    edges = {
        **{(start, state): EMPTY_WORD for state in nfa.start},
        **_labels(nfa, algebra),
        **{(state, end): EMPTY_WORD for state in nfa.ordered(nfa.accepting)},
    }
    graph = _Graph((start, *nfa.states, end), edges)
    growth = {state: graph.growth(state) for state in nfa.states}
    removals = []
    while growth:
        budget.spend(1 + len(growth) // 8)
        state = min(growth, key=growth.__getitem__)
        del growth[state]
        ins, loop, outs = graph.remove(state)
        loop, changed = algebra.star(loop), {}
        for source, first in ins.items():
            for target, last in outs.items():
                budget.spend(4)
                label = algebra.union(graph.label(source, target), algebra.concat(first, loop, last))
                changed[source, target] = label
        graph.update(changed)
        growth.update({other: graph.growth(other) for other in (*ins, *outs) if other in growth})
        removals.append((state, changed))
    return Elimination(start, end, edges, tuple(removals), graph.label(start, end))


def tabulate_paths(nfa: NFA, budget: Budget) -> PathTable:
    """McNaughton and Yamada (1960): R(i,j,k) = R(i,j,k−1) + R(i,k,k−1) R(k,k,k−1)* R(k,j,k−1)."""
    budget.spend(4 * len(nfa.states) ** 3)
    algebra = Algebra(nfa.alphabet, budget)
    labels = _labels(nfa, algebra)
    paths = {
        (i, j): algebra.union(EMPTY_WORD if i == j else EMPTY_SET, labels.get((i, j), EMPTY_SET))
        for i in nfa.states
        for j in nfa.states
    }
    rounds = [paths]
    for k in nfa.states:
        loop = algebra.star(paths[k, k])
        paths = {
            (i, j): algebra.union(old, algebra.concat(paths[i, k], loop, paths[k, j])) for (i, j), old in paths.items()
        }
        rounds.append(paths)
    return PathTable(
        tuple(rounds), algebra.union(*(paths[i, j] for i in nfa.start for j in nfa.ordered(nfa.accepting)))
    )


def _labels(nfa: NFA, algebra: Algebra) -> Labels:
    """The moves from one state to another, as one union in the alphabet's order."""
    symbols: dict[tuple[str, str], list[Regex]] = {}
    for source in nfa.states:
        for symbol in (EPSILON, *nfa.alphabet):
            for target in nfa.targets(source, symbol):
                symbols.setdefault((source, target), []).append(algebra.symbol(symbol))
    return {pair: algebra.union(*parts) for pair, parts in symbols.items()}


class _Graph:
    """Labelled edges, found from either end."""

    def __init__(self, states: tuple[str, ...], edges: Labels) -> None:
        self._into: dict[str, dict[str, Regex]] = {state: {} for state in states}
        self._out_of: dict[str, dict[str, Regex]] = {state: {} for state in states}
        self.update(edges)

    def label(self, source: str, target: str) -> Regex:
        return self._out_of[source].get(target, EMPTY_SET)

    def update(self, edges: Labels) -> None:
        for (source, target), label in edges.items():
            self._out_of[source][target] = self._into[target][source] = label

    def growth(self, state: str) -> int:
        """How much longer the labels would get without the state (Delgado and Morais 2004)."""
        ins = [label.size for source, label in self._into[state].items() if source != state]
        outs = [label.size for target, label in self._out_of[state].items() if target != state]
        loop = self.label(state, state).size if state in self._out_of[state] else 0
        return sum(ins) * (len(outs) - 1) + sum(outs) * (len(ins) - 1) + loop * (len(ins) * len(outs) - 1)

    def remove(self, state: str) -> tuple[dict[str, Regex], Regex, dict[str, Regex]]:
        """Take the state out, and return the edges into it, its loop, and the edges out of it."""
        ins, outs = self._into.pop(state), self._out_of.pop(state)
        ins.pop(state, None)
        loop = outs.pop(state, EMPTY_SET)
        for source in ins:
            del self._out_of[source][state]
        for target in outs:
            del self._into[target][state]
        return ins, loop, outs
