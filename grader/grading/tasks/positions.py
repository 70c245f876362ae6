"""Regex to ε-NFA, in any textbook's style and with any shortcut that only merges states or drops ε-moves.

All of those make one move for each symbol written in the regex, and let one such move come next after another
exactly where the regex lets the symbols follow each other. So that structure is what is compared.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from grader.automata.budget import Budget, OutOfBudget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language, reverse
from grader.automata.machines import NFA, automaton
from grader.automata.regex import EMPTY_WORD, Concat, Regex, Repeat, Symbols, Union, concat, fold
from grader.automata.renaming import isomorphic, restrict, useful_states
from grader.automata.thompson import regex_to_nfa
from grader.formats.wording import counted
from grader.grading.tasks.fault import Fault


def regex_nfa_fault(answer: NFA, regex: Regex, show: Callable[[Regex], str], budget: Budget) -> Fault | None:
    models = [regex_to_nfa(variant, answer.alphabet) for variant in (regex, _rewrite(regex, _by_definition))]
    own, *due = map(_symbol_moves, (answer, *models))
    if own.total() <= max(count.total() for count in due):
        structure = _structure(answer, budget)
        if any(isomorphic(structure, _structure(model, budget), budget) for model in models):
            return None
    with suppress(OutOfBudget):
        if slip := _star_slip(answer, regex, show, budget):
            return slip
    if own not in due:
        symbol = next(symbol for symbol in answer.alphabet if own[symbol] != due[0][symbol])
        return Fault(
            f"The construction makes one move for each symbol in the regex, which is {counted(due[0][symbol], 'move')} "
            f"on {symbol}; your machine has {own[symbol]} on the way from its start to an accepting state."
        )
    return Fault(
        "You have one move for each symbol in the regex, but they are not joined as its parts are. Check the ε-moves, "
        "and any state that two parts share."
    )


def _symbol_moves(nfa: NFA) -> Counter[str]:
    return Counter(symbol for _, symbol, _ in restrict(nfa, useful_states(nfa)).transitions if symbol)


def _structure(nfa: NFA, budget: Budget) -> NFA:
    """The position automaton: a start, and a state for each useful move on a symbol."""
    nfa = restrict(nfa, useful_states(nfa))
    moves = {str(i): move for i, move in enumerate(nfa.transitions) if move[1]}
    budget.spend((1 + len(moves)) * len(nfa.transitions))
    ends = {"start": nfa.closure(nfa.start), **{name: nfa.closure([move[2]]) for name, move in moves.items()}}
    positions = automaton(
        states=ends,
        alphabet=nfa.alphabet,
        start=["start"],
        accepting=(name for name, states in ends.items() if states & nfa.accepting),
        transitions=(
            (p, a, q) for p, states in ends.items() for q, (source, a, _) in moves.items() if source in states
        ),
    )
    # The two moves of a+a become one when their ends are merged.
    sides = positions, reverse(positions)
    twins = {
        (q in positions.accepting, *(frozenset(side.targets(q, a)) for side in sides for a in nfa.alphabet)): q
        for q in moves
    }
    return restrict(positions, {"start", *twins.values()})


def _star_slip(answer: NFA, regex: Regex, show: Callable[[Regex], str], budget: Budget) -> Fault | None:
    """A star, or every star, built without one of its two ε-moves."""
    language = Language(answer)

    def matches(other: Regex) -> bool:
        budget.spend(8 * other.size)
        return shortest_difference(language, Language(other, answer.alphabet), budget) is None

    if matches(regex):
        return None
    stars = list(_stars(regex))
    for chosen in [*([star] for star in stars), stars]:
        if matches(_with_bounds(regex, chosen, 1, None)):
            return Fault(
                f"You built R⁺ where the regex has R*, at {show(chosen[0])}: there is no way past it without going "
                "through it once. A star also needs an ε-move that skips it."
            )
        if matches(_with_bounds(regex, chosen, 0, 1)):
            return Fault(
                f"Your machine can go through {show(chosen[0])} at most once. A star also needs an ε-move from its "
                "end back to its beginning."
            )
    return None


def _stars(regex: Regex) -> Iterator[Regex]:
    nodes: list[Regex] = []
    fold(regex, lambda node, _: nodes.append(node))
    return (node for node in nodes if isinstance(node, Repeat) and (node.least, node.most) == (0, None))


def _with_bounds(regex: Regex, stars: Sequence[Regex], least: int, most: int | None) -> Regex:
    return _rewrite(
        regex, lambda node, inner: Repeat(inner, least, most) if node in stars else replace(node, inner=inner)
    )


def _by_definition(node: Repeat, inner: Regex) -> Regex:
    """R⁺ as RR*, and R? as R+ε."""
    rest = [Repeat(inner)] if node.most is None else [Union((inner, EMPTY_WORD))] * (node.most - node.least)
    return concat([inner] * node.least + rest)


def _rewrite(regex: Regex, repeat: Callable[[Repeat, Regex], Regex]) -> Regex:
    """The regex with each repetition replaced, given the old node and its new inside."""

    def rebuild(node: Regex, parts: Sequence[Regex]) -> Regex:
        if isinstance(node, Repeat):
            return repeat(node, parts[0])
        return node if isinstance(node, Symbols) else (Union if isinstance(node, Union) else Concat)(tuple(parts))

    return fold(regex, rebuild)
