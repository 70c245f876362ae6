"""What tests of several folders share."""

import itertools
import os
import subprocess
import sys
from pathlib import Path

from hypothesis import strategies as st

from grader.automata.machines import automaton
from grader.automata.regex import EMPTY_SET, EMPTY_WORD, Concat, Repeat, Symbols, Union

ROOT = Path(__file__).parent.parent


def grader(*args, cwd=None, env=None):
    """Run the real command."""
    return subprocess.run(
        [sys.executable, "-m", "grader", *map(str, args)],
        cwd=cwd,
        env={**os.environ, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8", **(env or {})},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )


def words(alphabet, longest):
    """Every word up to a length, by length and then alphabet."""
    return ["".join(word) for n in range(longest + 1) for word in itertools.product(alphabet, repeat=n)]


def machine(moves, start, accepting, alphabet="01"):
    """`machine("p 0 q, q ε p", "p", "q")`"""
    triples = [tuple(move.split()) for move in moves.split(",") if move.strip()]
    return automaton(
        states=[*start.split(), *(q for move in triples for q in move[::2]), *accepting.split()],
        alphabet=alphabet,
        start=start.split(),
        accepting=accepting.split(),
        transitions=[(source, symbol.replace("ε", ""), target) for source, symbol, target in triples],
    )


def simulate(nfa, word):
    """Acceptance by the definition, sharing no code with the package."""
    seen = {(state, 0) for state in nfa.start}
    stack = list(seen)
    while stack:
        state, read = stack.pop()
        for source, symbol, target in nfa.transitions:
            place = (target, read + len(symbol))
            if source == state and word.startswith(symbol, read) and place not in seen:
                seen.add(place)
                stack.append(place)
    return any((state, len(word)) in seen for state in nfa.accepting)


@st.composite
def nfas(draw, alphabet="01", most=4, epsilon=True):
    states = [f"q{i}" for i in range(draw(st.integers(1, most)))]
    state = st.sampled_from(states)
    label = st.sampled_from([*alphabet, *alphabet, ""] if epsilon else list(alphabet))
    return automaton(
        states=states,
        alphabet=alphabet,
        start=draw(st.lists(state, min_size=1, max_size=2)),
        accepting=draw(st.sets(state, min_size=1)),
        transitions=draw(st.lists(st.tuples(state, label, state), min_size=len(states), max_size=3 * most)),
    )


@st.composite
def dfas(draw, alphabet="01", most=4):
    """Total DFAs."""
    states = [f"q{i}" for i in range(draw(st.integers(1, most)))]
    return automaton(
        states=states,
        alphabet=alphabet,
        start=states[:1],
        accepting=[state for state in states if draw(st.booleans())],
        transitions=[(state, a, draw(st.sampled_from(states))) for state in states for a in alphabet],
    )


def regexes(alphabet="01", leaves=8):
    atoms = [*map(Symbols, alphabet * 3), Symbols(alphabet), EMPTY_WORD, EMPTY_SET]
    bounds = st.sampled_from([(0, None), (0, None), (1, None), (0, 1), (2, 2), (0, 0), (1, 3), (2, None)])

    def grow(inner):
        parts = st.lists(inner, min_size=2, max_size=3).map(tuple)
        return parts.map(Concat) | parts.map(Union) | st.builds(lambda r, b: Repeat(r, *b), inner, bounds)

    return st.recursive(st.sampled_from(atoms), grow, max_leaves=leaves)
