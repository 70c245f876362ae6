"""From the tree of a phrase to a machine."""

from collections.abc import Sequence
from functools import reduce

from grader.assignment.phrases.counting import comparison
from grader.assignment.phrases.tree import (
    Adjacent,
    Compare,
    Compound,
    EveryPosition,
    Has,
    Matches,
    OneOf,
    Phrase,
    Position,
    negated,
)
from grader.automata import operations
from grader.automata.budget import Budget
from grader.automata.constructions import explore
from grader.automata.language import reverse
from grader.automata.machines import NFA
from grader.automata.regex import Regex, literal, union
from grader.automata.thompson import regex_to_nfa


class Compiler:
    """Compiles phrases over one alphabet and under one budget, each distinct part once. Raises `OutOfBudget`."""

    def __init__(self, alphabet: Sequence[str], budget: Budget) -> None:
        self.alphabet, self.budget = tuple(alphabet), budget
        self._done: dict[Phrase, NFA] = {}
        self._anything = self._row([], loops=[0])

    def machine(self, phrase: Phrase) -> NFA:
        if phrase not in self._done:
            nfa = self._compound(phrase) if isinstance(phrase, Compound) else self._condition(phrase)
            self._done[phrase] = operations.shrink(nfa, self.budget)
        return self._done[phrase]

    def _condition(self, phrase: Phrase) -> NFA:
        match phrase:
            case Has(place, word):
                loops = {"contains": [0, len(word)], "starts": [len(word)], "ends": [0]}
                return self._row(word, loops.get(place, range(len(word) + 1)))
            case OneOf(words):
                return self._regex(union(map(literal, words)))
            case Matches(regex):
                return self._regex(regex)
            case Position(index, from_end, symbols):
                row = ["".join(self.alphabet)] * (index - 1)
                return self._row([symbols, *row], [0]) if from_end else self._row([*row, symbols], [index])
            case EveryPosition(parity, symbols):
                return explore(
                    self.alphabet,
                    [1],
                    lambda at: ((a, 1 - at) for a in self.alphabet if at != parity or a in symbols),
                    lambda _: True,
                    self.budget,
                )
            case Adjacent(word, others, after):
                beside = Compound("or", tuple(Has("starts" if after else "ends", other) for other in others))
                lone = [self.machine(Has("ends" if after else "starts", word)), self.machine(negated(beside))]
                return self._never(lone if after else lone[::-1])
        assert isinstance(phrase, Compare)
        return comparison(phrase, self.alphabet, self.budget)

    def _compound(self, phrase: Compound) -> NFA:
        if phrase.kind == "not":
            return self._opposite(phrase.parts[0])
        if phrase.kind == "blocks":
            block = self._row(["".join(self.alphabet)] * phrase.number)
            bad = self._both(block, self.machine(negated(phrase.parts[0])))
            return self._never([self._anything, bad, self._anything])
        if phrase.kind == "runs":
            before, after = (self.machine(negated(Has(place, phrase.text))) for place in ("ends", "starts"))
            run = operations.concatenation([self._row(phrase.text)], self.budget, loop=True)
            bad = self._both(run, self.machine(negated(phrase.parts[0])))
            return self._never([before, bad, after])
        parts = [self.machine(part) for part in phrase.parts]
        match phrase.kind:
            case "and":
                return reduce(self._both, parts)
            case "or":
                return reduce(self._either, parts)
            case "then":
                return operations.concatenation(parts, self.budget)
            case "power":
                return operations.concatenation(parts * phrase.number, self.budget) if phrase.number else self._row([])
            case "plus":
                return operations.concatenation(parts, self.budget, loop=True)
            case "star":
                return self._either(self._row([]), operations.concatenation(parts, self.budget, loop=True))
            case "reverse":
                return reverse(parts[0])
        return parts[0]

    def _opposite(self, phrase: Phrase) -> NFA:
        """`not` goes inside `and` and `or`: each part may have a small complement where the whole has none."""
        if isinstance(phrase, Compound) and phrase.kind in ("and", "or"):
            return self.machine(Compound("or" if phrase.kind == "and" else "and", tuple(map(negated, phrase.parts))))
        return operations.complement(self.machine(phrase), self.budget)

    def _both(self, left: NFA, right: NFA) -> NFA:
        return operations.shrink(operations.intersection(left, right, self.budget), self.budget)

    def _either(self, left: NFA, right: NFA) -> NFA:
        return operations.shrink(operations.union([left, right], self.budget), self.budget)

    def _never(self, parts: Sequence[NFA]) -> NFA:
        """The words that cannot be cut into these parts."""
        return operations.complement(operations.concatenation(parts, self.budget), self.budget)

    def _row(self, steps: Sequence[str], loops: Sequence[int] = ()) -> NFA:
        """States in a row, the last accepting. Each step takes one of its symbols; `loops` take any symbol."""

        def moves(at: int) -> list[tuple[str, int]]:
            onward = [(symbol, at + 1) for symbol in steps[at]] if at < len(steps) else []
            return [(symbol, at) for symbol in self.alphabet if at in loops] + onward

        return explore(self.alphabet, [0], moves, lambda at: at == len(steps), self.budget)

    def _regex(self, regex: Regex) -> NFA:
        self.budget.spend(8 * regex.size)
        return regex_to_nfa(regex, self.alphabet)
