"""Whether two machines are the same but for the names of their states, and the parts of a machine that matter."""

from collections import Counter
from collections.abc import Container, Hashable, Mapping

from grader.automata.budget import Budget
from grader.automata.language import reverse
from grader.automata.machines import NFA, automaton

_Arcs = list[list[tuple[str, bool, int]]]
"""For each state, the symbol, the direction and the other end of each move that touches it."""


def rename(nfa: NFA, names: Mapping[str, str]) -> NFA:
    """The machine on just the states that `names` has, under their new names."""
    return automaton(
        states=(names[state] for state in nfa.states if state in names),
        alphabet=nfa.alphabet,
        start=(names[state] for state in nfa.start if state in names),
        accepting=(names[state] for state in nfa.accepting if state in names),
        transitions=((names[p], symbol, names[q]) for p, symbol, q in nfa.transitions if p in names and q in names),
    )


def restrict(nfa: NFA, keep: Container[str]) -> NFA:
    return rename(nfa, {state: state for state in nfa.states if state in keep})


def useful_states(nfa: NFA) -> frozenset[str]:
    """Those on a path from a start state to an accepting one."""
    return nfa.reachable() & reverse(nfa).reachable()


def sinks(nfa: NFA) -> list[str]:
    """The plain dead states: they neither start nor accept, and no move leaves them."""
    working = {*nfa.start, *nfa.accepting, *(p for p, _, q in nfa.transitions if p != q)}
    return [state for state in nfa.states if state not in working]


def isomorphic(a: NFA, b: NFA, budget: Budget) -> bool:
    """Colour the states of both by their surroundings; where colours tie, try each pairing (McKay 1981)."""
    size = len(a.states)
    if (size, len(a.transitions)) != (len(b.states), len(b.transitions)):
        return False
    arcs = [*_arcs(a, 0), *_arcs(b, size)]
    roles = [2 * (state in nfa.start) + (state in nfa.accepting) for nfa in (a, b) for state in nfa.states]
    guesses: list[tuple[list[int], tuple[int, ...]]] = [(roles, ())]
    while guesses:
        colours, paired = guesses.pop()
        colours = _refine([-1 if state in paired else colour for state, colour in enumerate(colours)], arcs, budget)
        counts = Counter(colours[:size])
        if counts != Counter(colours[size:]):
            continue
        tied = next((p for p in range(size) if counts[colours[p]] > 1), None)
        if tied is None:
            return True
        guesses += [(colours, (tied, q)) for q in range(size, 2 * size) if colours[q] == colours[tied]]
    return False


def _arcs(nfa: NFA, first: int) -> _Arcs:
    number = {state: i for i, state in enumerate(nfa.states)}
    arcs: _Arcs = [[] for _ in nfa.states]
    for source, symbol, target in nfa.transitions:
        arcs[number[source]].append((symbol, True, first + number[target]))
        arcs[number[target]].append((symbol, False, first + number[source]))
    return arcs


def _refine(colours: list[int], arcs: _Arcs, budget: Budget) -> list[int]:
    """Split the colours until states of one colour have the same colours around them."""
    cost = len(arcs) + sum(map(len, arcs))
    while True:
        budget.spend(cost)
        palette: dict[Hashable, int] = {}
        finer = [
            palette.setdefault((colour, *sorted((symbol, out, colours[q]) for symbol, out, q in around)), len(palette))
            for colour, around in zip(colours, arcs, strict=True)
        ]
        if len(palette) == len(set(colours)):
            return finer
        colours = finer
