"""Let several searches for the same answer take turns under one budget, since none is best on every input."""

from collections.abc import Generator
from typing import TypeVar

from grader.automata.budget import Budget

T = TypeVar("T")

Search = Generator[int, None, T]
"""Yields the steps that it has spent, about `TURN` at a time, and returns its answer."""

TURN = 500


def take_turns(budget: Budget, main: Search[T], *others: Search[T], head_start: int = 0) -> T:
    """The answer of the search that ends first. `main` runs alone for `head_start` steps.

    After that `main` still gets three steps for each step of another, so the whole costs at most a small multiple
    of what the best search would cost alone. A generator does no work until its first turn.
    """
    searches = (main, *others)
    spent = [-head_start, *(0 for _ in others)]
    while True:
        turn = spent.index(min(spent))
        try:
            steps = next(searches[turn])
        except StopIteration as end:
            answer: T = end.value
            return answer
        spent[turn] += 3 * steps if turn else steps
        budget.spend(steps)
