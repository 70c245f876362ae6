"""What a machine does on one word."""

from collections.abc import Iterable

from grader.automata.machines import EPSILON, NFA, Move


def trace(nfa: NFA, word: str) -> list[tuple[str, ...]]:
    """The states that the machine can be in at the start and after each symbol, ε-moves followed."""
    sets = [nfa.closure(nfa.start)]
    for symbol in word:
        sets.append(nfa.step(sets[-1], symbol))
    return [nfa.ordered(states) for states in sets]


def best_path(nfa: NFA, word: str) -> tuple[str, list[Move]]:
    """A start state and moves from it: an accepting path if there is one, else one that reads most of the word.

    Among such paths it has the fewest moves. The machine must have a start state.
    """
    came_from: dict[tuple[str, int], tuple[Move, int] | None] = {(state, 0): None for state in nfa.start}
    queue = list(came_from)
    for state, read in queue:
        for symbol in (word[read], EPSILON) if read < len(word) else (EPSILON,):
            for target in nfa.targets(state, symbol):
                if (place := (target, read + len(symbol))) not in came_from:
                    came_from[place] = ((state, symbol, target), read)
                    queue.append(place)
    state, read = max(queue, key=lambda place: (place[1], place[1] == len(word) and place[0] in nfa.accepting))
    moves = []
    while step := came_from[state, read]:
        move, read = step
        moves.append(move)
        state = move[0]
    return state, moves[::-1]


def show_path(start: str, moves: Iterable[Move]) -> str:
    """`p –a→ q –ε→ r`"""
    return " ".join([start, *(f"–{symbol or 'ε'}→ {target}" for _, symbol, target in moves)])
