"""The constructions that keep the given machine's states and change its moves: ε-removal and reversal."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from grader.automata.budget import Budget
from grader.automata.constructions import remove_epsilon
from grader.automata.language import reverse
from grader.automata.machines import EPSILON, NFA, Move, automaton, fresh_name, set_name
from grader.automata.renaming import isomorphic, rename, restrict, useful_states
from grader.automata.runs import best_path, show_path
from grader.formats.names import key
from grader.formats.wording import counted, listed, show_word
from grader.grading.tasks.fault import Fault

_PERMUTED_STATES = 5
"""Up to this many states, every renaming is tried in order to find the wrong step."""


class _Reasons(NamedTuple):
    """Clauses that ", so …" can follow."""

    start: str
    accepting: str
    move: Callable[[NFA, Move, bool], str]
    """Takes the given machine, a move, and whether it is missing rather than extra."""


def no_epsilon_fault(answer: NFA, given: NFA, budget: Budget) -> Fault | None:
    reasons = _Reasons("ε-moves from the start are free", "a state accepts if its ε-closure does", _why_epsilon_free)
    return _first_fault(answer, given, lambda nfa: _without_epsilon(nfa, budget), reasons, budget)


def reverse_fault(answer: NFA, given: NFA, budget: Budget, *, epsilon: bool) -> Fault | None:
    """Where the problem forbids `epsilon` moves, the variants are those with their ε-moves removed."""
    reasons = _Reasons(
        "the reverse starts where the given machine accepts", "the reverse accepts at the old start", _why_reversed
    )

    def variants(nfa: NFA) -> list[NFA]:
        reversals = reversals_of(nfa, taken=answer.states)
        return reversals if epsilon else [v for reversal in reversals for v in _without_epsilon(reversal, budget)]

    return _first_fault(answer, given, variants, reasons, budget)


def reversals_of(nfa: NFA, taken: tuple[str, ...] = ()) -> list[NFA]:
    """With the old accepting states as starts, and with a new start that has ε-moves to them.

    The new start borrows a name from `taken`, if that has one to spare.
    """
    plain = reverse(nfa)
    new = next((name for name in taken if name not in nfa.states), fresh_name("s", nfa.states))
    with_new_start = automaton(
        states=(new, *plain.states),
        alphabet=plain.alphabet,
        start=[new],
        accepting=plain.accepting,
        transitions=(*((new, EPSILON, state) for state in plain.start), *plain.transitions),
    )
    return [plain, with_new_start]


def _without_epsilon(nfa: NFA, budget: Budget) -> list[NFA]:
    """Closures before a symbol, after it or both, with each choice of start and accepting states that is sound."""
    both = remove_epsilon(nfa, budget)
    before, after = remove_epsilon(nfa, budget, after=False), remove_epsilon(nfa, budget, before=False)
    closed_start = nfa.ordered(nfa.closure(nfa.start))
    # Where moves end in closures, only the start still needs to accept on behalf of its closure.
    start_accepts = nfa.accepting | both.accepting.intersection(nfa.start)
    choices = [
        (both, nfa.start, both.accepting),
        (both, nfa.start, start_accepts),
        (before, nfa.start, both.accepting),
        (before, closed_start, both.accepting),
        *((m, closed_start, ends) for m in (after, both) for ends in (both.accepting, nfa.accepting, start_accepts)),
    ]
    machines = (
        automaton(states=nfa.states, alphabet=nfa.alphabet, start=start, accepting=ends, transitions=moves.transitions)
        for moves, start, ends in choices
    )
    return list(dict.fromkeys(machines))


def _first_fault(
    answer: NFA, given: NFA, variants: Callable[[NFA], list[NFA]], reasons: _Reasons, budget: Budget
) -> Fault | None:
    for variant in variants(given):
        for keep in dict.fromkeys([frozenset(variant.states), variant.reachable(), useful_states(variant)]):
            if isomorphic(answer, restrict(variant, keep), budget):
                return None
    attempts = []
    for names in _renamings(given, answer):
        renamed = rename(given, names)
        attempts += [
            (_distance(answer, model := _kept(variant, answer)), model, renamed) for variant in variants(renamed)
        ]
    if not attempts:
        return Fault(
            f"The construction keeps the {counted(len(given.states), 'state')} of the given machine: "
            f"{listed(given.states)}. Keep them, and their names, and change only the moves."
        )
    _, model, renamed = min(attempts, key=lambda attempt: attempt[0])
    return next(_faults(answer, model, renamed, reasons), None)


def _renamings(given: NFA, answer: NFA) -> Iterator[Mapping[str, str]]:
    """The student's name for each given state: by spelling if that works, and otherwise every possibility."""
    own = {key(state): state for state in answer.states}
    names = {state: own.get(key(state), state) for state in given.states}
    new = set(answer.states).difference(names.values())
    if len(set(names.values())) == len(names) and len(new) <= 1 and new <= set(answer.start):
        yield names
    elif len(given.states) <= _PERMUTED_STATES:
        states = answer.states
        if len(states) > len(given.states) and len(answer.start) == 1:
            states = tuple(state for state in states if state not in answer.start)
        if len(states) == len(given.states):
            yield from (dict(zip(given.states, order, strict=True)) for order in permutations(states))


def _kept(model: NFA, answer: NFA) -> NFA:
    """The model without any states that are of no use and that the student left out."""
    return restrict(model, useful_states(model).union(answer.states))


def _distance(a: NFA, b: NFA) -> int:
    """How many marks, and how many cells of the table, differ."""
    cells = {(source, symbol) for source, symbol, _ in set(a.transitions) ^ set(b.transitions)}
    marks = (a.states, b.states), (a.start, b.start), (a.accepting, b.accepting)
    return len(cells) + sum(len(set(ours) ^ set(theirs)) for ours, theirs in marks)


def _faults(answer: NFA, model: NFA, given: NFA, reasons: _Reasons) -> Iterator[Fault]:
    if lost := [state for state in model.states if state not in answer.states]:
        yield Fault(f"You have no state {lost[0]}; the construction keeps the states of the given machine.")
    if new := [state for state in answer.states if state not in model.states]:
        yield Fault(f"Your state {new[0]} is not in the given machine, and the construction has no need of it.")
    if set(answer.start) != set(model.start):
        yield Fault(f"You start at {listed(answer.start)}; {reasons.start}, so start at {listed(model.start)}.")
    for state in model.states:
        for symbol in (*model.alphabet, EPSILON):
            own, due = set(answer.targets(state, symbol)), set(model.targets(state, symbol))
            if own != due:
                target = model.ordered(own ^ due)[0]
                made = f"you go to {set_name(model.ordered(own))}" if own else "you have no move"
                why = reasons.move(given, (state, symbol, target), target in due)
                right = set_name(model.ordered(due))
                yield Fault(
                    f"From {state} on {show_word(symbol)} {made}; {why}, so it should be {right}.", (state, symbol)
                )
    for state in model.ordered(model.accepting ^ answer.accepting):
        does, should = ("accepts", "should not") if state in answer.accepting else ("does not accept", "should")
        yield Fault(f"Your state {state} {does}; {reasons.accepting}, so it {should}.")


def _why_epsilon_free(given: NFA, move: Move, missing: bool) -> str:
    source, symbol, target = move
    if missing:
        path = best_path(replace(given, start=(source,), accepting=frozenset([target])), symbol)
        return f"the given machine can go {show_path(*path)}"
    if target in given.step(given.closure([source]), symbol):
        return "your other moves follow ε-moves on only one side of the symbol"
    return f"the given machine cannot get from {source} to {target} by reading {symbol}"


def _why_reversed(given: NFA, move: Move, missing: bool) -> str:
    source, symbol, target = move
    if source not in given.states:
        return "the new start state stands in for the old accepting states"
    return f"the given machine {'goes' if missing else 'does not go'} from {target} to {source} on {show_word(symbol)}"
