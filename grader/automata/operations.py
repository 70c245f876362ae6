"""Operations on languages over one alphabet that keep their machines nondeterministic where that is smaller.

"The 30th symbol from the end is 1" has an NFA of 31 states and a DFA of 2³⁰, so nothing here insists on a DFA.
Unlike the textbook's versions in constructions.py, these keep no state names.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from grader.automata.budget import Budget, OutOfBudget
from grader.automata.constructions import explore
from grader.automata.language import Language, reverse
from grader.automata.machines import DFA, EPSILON, NFA, automaton
from grader.automata.tables import Table, canonical


def intersection(left: NFA, right: NFA, budget: Budget) -> NFA:
    """The product of the NFAs themselves, not of their DFAs."""

    def moves(pair: tuple[str, str]) -> Iterator[tuple[str, tuple[str, str]]]:
        p, q = pair
        yield from ((EPSILON, (target, q)) for target in left.targets(p, EPSILON))
        yield from ((EPSILON, (p, target)) for target in right.targets(q, EPSILON))
        for symbol in left.alphabet:
            yield from ((symbol, (s, t)) for s in left.targets(p, symbol) for t in right.targets(q, symbol))

    budget.spend(len(left.start) * len(right.start))
    starts = [(p, q) for p in left.start for q in right.start]
    return explore(
        left.alphabet, starts, moves, lambda pair: pair[0] in left.accepting and pair[1] in right.accepting, budget
    )


def union(parts: Sequence[NFA], budget: Budget) -> NFA:
    """The machines side by side."""
    return explore(
        parts[0].alphabet,
        [(i, state) for i, part in enumerate(parts) for state in part.start],
        lambda place: _moves_within(parts, *place),
        lambda place: place[1] in parts[place[0]].accepting,
        budget,
    )


def concatenation(parts: Sequence[NFA], budget: Budget, *, loop: bool = False) -> NFA:
    """The machines in a row; with `loop`, the whole row one or more times. There is at least one part."""

    def moves(place: tuple[int, str]) -> Iterator[tuple[str, tuple[int, str]]]:
        i, state = place
        yield from _moves_within(parts, i, state)
        if state in parts[i].accepting and (loop or i + 1 < len(parts)):
            following = (i + 1) % len(parts)
            yield from ((EPSILON, (following, start)) for start in parts[following].start)

    budget.spend(sum(len(part.states) for part in parts))  # So that a huge power is refused before it is begun.
    return explore(
        parts[0].alphabet,
        [(0, state) for state in parts[0].start],
        moves,
        lambda place: place[0] == len(parts) - 1 and place[1] in parts[-1].accepting,
        budget,
    )


def complement(nfa: NFA, budget: Budget) -> NFA:
    """Determinize the machine or its reverse, whichever ends sooner, and swap the accepting states."""
    forwards, steps = Language(nfa), _allowance(nfa)
    while True:
        for language in (forwards, None):
            table = _try_canonical(language or forwards.reversed, steps, budget)
            if table is not None:
                swapped = _trim(replace(table, accepting=tuple(not accepts for accepts in table.accepting)).to_dfa())
                return swapped if language else reverse(swapped)
        steps *= 4


def shrink(nfa: NFA, budget: Budget) -> NFA:
    """The minimal DFA if that is quickly found and not much larger, else the machine's useful states."""
    table = _try_canonical(Language(nfa), _allowance(nfa), budget)
    if table is not None and (isinstance(nfa, DFA) or len(table) <= 2 * len(nfa.states) + 16):
        nfa = table.to_dfa()
    return _trim(nfa)


def _allowance(nfa: NFA) -> int:
    return 400 * len(nfa.alphabet) + 12 * len(nfa.states) * len(nfa.alphabet)


def _try_canonical(language: Language, steps: int, budget: Budget) -> Table | None:
    """Spend at most `steps` of the budget on the minimal DFA."""
    share, table = Budget(min(steps, budget.left)), None
    with suppress(OutOfBudget):
        table = canonical(language, share)
    budget.spend(share.limit - share.left)
    return table


def _trim(nfa: NFA) -> NFA:
    """Drop the states from which no word is accepted. The start stays, so that a DFA stays one."""
    useful = reverse(nfa).reachable()
    if len(useful) == len(nfa.states):
        return nfa
    start = [state for state in nfa.start if state in useful] or list(nfa.start[:1])
    return automaton(
        states=(state for state in nfa.states if state in useful or state in start),
        alphabet=nfa.alphabet,
        start=start,
        accepting=nfa.accepting,
        transitions=(move for move in nfa.transitions if move[2] in useful),
    )


def _moves_within(parts: Sequence[NFA], i: int, state: str) -> Iterator[tuple[str, tuple[int, str]]]:
    for symbol in (*parts[i].alphabet, EPSILON):
        yield from ((symbol, (i, target)) for target in parts[i].targets(state, symbol))
