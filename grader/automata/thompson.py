"""From a regex, or a machine with regexes on its edges, to an ε-NFA (Thompson 1968)."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count

from grader.automata.machines import EPSILON, GNFA, NFA, Move, automaton
from grader.automata.regex import Concat, Regex, Repeat, Symbols, Union

Description = NFA | GNFA | Regex
"""Any way to write down a regular language."""


def as_nfa(description: Description, alphabet: Sequence[str]) -> NFA:
    """An NFA of the same language, in time linear in the written-out size. An NFA is returned as it is."""
    if isinstance(description, Regex):
        return regex_to_nfa(description, alphabet)
    return _expand(description) if isinstance(description, GNFA) else description


def regex_to_nfa(regex: Regex, alphabet: Sequence[str]) -> NFA:
    """The strict textbook ε-NFA: one start state with no arc in, one accepting state with no arc out."""
    states: list[str] = []

    def new_state() -> str:
        states.append(f"q{len(states)}")
        return states[-1]

    first = new_state()
    moves = list(_wire(regex, first, "end", new_state))
    last = new_state()
    return automaton(
        states=states,
        alphabet=alphabet,
        start=[first],
        accepting=[last],
        transitions=((source, symbol, last if target == "end" else target) for source, symbol, target in moves),
    )


def _expand(machine: GNFA) -> NFA:
    """Replace each long edge by moves through new states; the machine's own states keep their names."""
    base = machine.base
    states, moves, taken = list(base.states), list(base.transitions), set(base.states)
    names = (name for number in count(1) if (name := f"·{number}") not in taken)

    def new_state() -> str:
        states.append(next(names))
        return states[-1]

    for source, label, target in machine.edges:
        moves.extend(_wire(label, source, target, new_state))
    return automaton(
        states=states, alphabet=base.alphabet, start=base.start, accepting=base.accepting, transitions=moves
    )


def _wire(regex: Regex, first: str, last: str, new_state: Callable[[], str]) -> Iterator[Move]:
    """Moves that spell `regex` from `first` to `last`, with none into `first` or out of `last`."""
    stack = [(regex, first, last)]
    while stack:
        node, source, target = stack.pop()
        if isinstance(node, Symbols):
            yield from ((source, symbol, target) for symbol in node.symbols)
            continue
        boxes: list[tuple[Regex, str, str]] = []
        empty_moves: list[tuple[str, str]] = []
        if isinstance(node, Union):
            boxes = [(part, new_state(), new_state()) for part in node.parts]
            empty_moves = [pair for _, entry, exit_ in boxes for pair in ((source, entry), (exit_, target))]
        elif isinstance(node, Concat):
            ends = [source, *(new_state() for _ in range(2 * len(node.parts) - 2)), target]
            boxes = list(zip(node.parts, ends[::2], ends[1::2], strict=False))
            empty_moves = list(zip(ends[1:-1:2], ends[2::2], strict=True)) if boxes else [(source, target)]
        elif isinstance(node, Repeat):
            boxes = [(node.inner, new_state(), new_state()) for _ in range(node.copies)]
            exits = [source, *(exit_ for _, _, exit_ in boxes)]
            empty_moves = [(before, entry) for before, (_, entry, _) in zip(exits, boxes, strict=False)]
            empty_moves += [(exit_, target) for exit_ in exits[node.least :]]
            if node.most is None:
                empty_moves.append((boxes[-1][2], boxes[-1][1]))
        yield from ((before, EPSILON, after) for before, after in empty_moves)
        stack.extend(reversed(boxes))
