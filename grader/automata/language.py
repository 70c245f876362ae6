"""A regular language, compiled for searching: a total DFA whose rows are worked out when they are asked for."""

from collections.abc import Sequence
from functools import cached_property
from itertools import repeat
from typing import Any, Protocol

from grader.automata import bitsets
from grader.automata.bitsets import Bitsets
from grader.automata.machines import DFA, NFA, automaton, own_machine
from grader.automata.regex import Regex
from grader.automata.thompson import Description, as_nfa

# Bitsets take space quadratic in the number of states, so larger NFAs are simulated on plain sets.
_BITSET_STATES = 1_500
_BITSET_DEPTH = 100


class Rows(Protocol):
    """From a state to a `bitsets.Row`. Only the rows themselves know what a state is."""

    def __getitem__(self, state: Any, /) -> tuple[bool, Sequence[Any], int]: ...


class Language:
    """The language of a machine or a regex. Making one never determinizes, so it needs no budget.

    A machine brings its own alphabet; a regex needs `alphabet`. Successors follow the alphabet's order.
    """

    alphabet: tuple[str, ...]
    start: Any
    rows: Rows

    def __init__(self, source: Description, alphabet: Sequence[str] = ()) -> None:
        self.source = source
        if isinstance(source, DFA):
            self.alphabet = source.alphabet
            self.start, self.rows = numbered_rows(source)
            return
        if isinstance(source, Regex):
            self.alphabet = tuple(alphabet)
        else:
            self.alphabet = own_machine(source).alphabet
        rows = self._compile_bitsets()
        if rows is None:
            self.start, self.rows = self.nfa.closure(self.nfa.start), _Sets(self.nfa)
        else:
            self.start, self.rows = rows.start, rows

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.source, self.alphabet)

    def __contains__(self, word: str) -> bool:
        state = self.start
        for symbol in word:
            if symbol not in self.alphabet:
                return False
            state = self.rows[state][1][self.alphabet.index(symbol)]
        return self.rows[state][0]

    @cached_property
    def nfa(self) -> NFA:
        return as_nfa(self.source, self.alphabet)

    @cached_property
    def reversed(self) -> "Language":
        """The same words, backwards."""
        return Language(reverse(self.nfa))

    @cached_property
    def bitsets(self) -> Bitsets | None:
        """The language as an ε-free NFA, unless it is too large for that."""
        return self.rows if isinstance(self.rows, Bitsets) else self._compile_bitsets()

    def _compile_bitsets(self) -> Bitsets | None:
        source = self.source
        if isinstance(source, Regex) and source.size <= _BITSET_STATES and source.depth <= _BITSET_DEPTH:
            return bitsets.from_regex(source, self.alphabet)
        nfa = source if isinstance(source, NFA) else self.nfa
        return bitsets.from_nfa(nfa) if len(nfa.states) <= _BITSET_STATES else None


def reverse(nfa: NFA) -> NFA:
    """Turn every move around, and swap the start and the accepting states."""
    return automaton(
        states=nfa.states,
        alphabet=nfa.alphabet,
        start=nfa.ordered(nfa.accepting),
        accepting=nfa.start,
        transitions=((target, symbol, source) for source, symbol, target in nfa.transitions),
    )


def numbered_rows(dfa: DFA) -> tuple[int, list[bitsets.Row]]:
    """The start and the rows of a DFA: its states in order, and a last one for missing moves to lead to."""
    width, nowhere = len(dfa.alphabet), len(dfa.states)
    successors = zip(*[iter(dfa.cells)] * width, strict=False) if width else [()] * nowhere
    rows: list[bitsets.Row] = list(zip(map(dfa.accepting.__contains__, dfa.states), successors, repeat(width)))
    rows.append((False, (nowhere,) * width, width))
    return dfa.position[dfa.start[0]], rows


class _Sets:
    """Rows of a large NFA, on sets of names. They are not cached: each may be as large as the machine."""

    def __init__(self, nfa: NFA) -> None:
        self.nfa = nfa

    def __getitem__(self, states: frozenset[str]) -> tuple[bool, Sequence[frozenset[str]], int]:
        successors = [self.nfa.step(states, symbol) for symbol in self.nfa.alphabet]
        cost = sum(4 + len(states) // 4 + len(successor) for successor in successors)
        return not states.isdisjoint(self.nfa.accepting), successors, cost
