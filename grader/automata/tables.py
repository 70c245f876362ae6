"""Total DFAs as tables of numbers: determinized, minimized and in canonical form."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import repeat

from grader.automata.budget import Budget, OutOfBudget
from grader.automata.language import Language
from grader.automata.machines import NFA, automaton
from grader.automata.thompson import Description

_TARGET_STEPS = 2_000


@dataclass(frozen=True)
class Table:
    """A total DFA on states 0, 1, …, numbered breadth first from the start, 0."""

    alphabet: tuple[str, ...]
    successors: tuple[tuple[int, ...], ...]
    accepting: tuple[bool, ...]

    def __len__(self) -> int:
        return len(self.successors)

    def dead_states(self) -> list[int]:
        """The states that reject and only loop. A minimal table has at most one."""
        return [q for q, row in enumerate(self.successors) if not self.accepting[q] and set(row) <= {q}]

    def to_dfa(self, names: Sequence[str] | None = None) -> NFA:
        names = names or [f"q{state}" for state in range(len(self))]
        return automaton(
            states=names,
            alphabet=self.alphabet,
            start=names[:1],
            accepting=(name for name, accepts in zip(names, self.accepting, strict=True) if accepts),
            transitions=(
                (name, symbol, names[target])
                for name, row in zip(names, self.successors, strict=True)
                for symbol, target in zip(self.alphabet, row, strict=True)
            ),
        )


class Target(Language):
    """A language that many others will be compared with. If it is small, its rows are the minimal DFA's."""

    def __init__(self, source: Description, alphabet: Sequence[str] = ()) -> None:
        super().__init__(source, alphabet)
        with suppress(OutOfBudget):
            table = canonical(self, Budget(_TARGET_STEPS))
            self.start, self.rows = 0, list(zip(table.accepting, table.successors, repeat(len(self.alphabet))))


def tabulate(language: Language, budget: Budget) -> Table:
    """Every reachable row of the language's DFA. Raises `OutOfBudget`."""
    number, queue = {language.start: 0}, [language.start]
    successors, accepting = [], []
    for state in queue:
        accepts, targets, cost = language.rows[state]
        budget.spend(4 + 2 * cost)  # With the minimization that usually follows.
        for target in targets:
            if target not in number:
                number[target] = len(queue)
                queue.append(target)
        successors.append(tuple([number[target] for target in targets]))
        accepting.append(accepts)
    return Table(language.alphabet, tuple(successors), tuple(accepting))


def canonical(language: Language, budget: Budget) -> Table:
    """The minimal total DFA. Two languages over one alphabet are equal exactly if these are equal."""
    table = tabulate(language, budget)
    block = equivalent_states(table)
    # Taking each block's first member keeps the breadth-first numbering.
    first: dict[int, int] = {}
    for state, state_block in enumerate(block):
        first.setdefault(state_block, state)
    number = {state_block: i for i, state_block in enumerate(first)}
    return Table(
        table.alphabet,
        tuple(tuple([number[block[target]] for target in table.successors[q]]) for q in first.values()),
        tuple(table.accepting[q] for q in first.values()),
    )


def equivalent_states(table: Table) -> list[int]:
    """A number for each state, the same for states that no word tells apart. Hopcroft (1971), O(kn log n)."""
    sources: list[list[list[int]]] = [[[] for _ in table.successors] for _ in table.alphabet]
    for state, row in enumerate(table.successors):
        for symbol, target in enumerate(row):
            sources[symbol][target].append(state)
    block = [int(accepts) for accepts in table.accepting]
    blocks = [{state for state, b in enumerate(block) if b == which} for which in (0, 1)]
    waiting = [int(len(blocks[1]) < len(blocks[0]))]
    while waiting:
        splitter = list(blocks[waiting.pop()])
        for into in sources:
            touched: dict[int, set[int]] = {}
            for target in splitter:
                for source in into[target]:
                    touched.setdefault(block[source], set()).add(source)
            for old, part in touched.items():
                if len(part) == len(blocks[old]):
                    continue
                # The smaller half takes the new number, so it always waits, whether or not the old one does.
                smaller = part if 2 * len(part) <= len(blocks[old]) else blocks[old] - part
                blocks[old] -= smaller
                for state in smaller:
                    block[state] = len(blocks)
                waiting.append(len(blocks))
                blocks.append(smaller)
    return block
