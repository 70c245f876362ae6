"""What can be proved about a wrong answer. Score and feedback both draw on it, so each fact is found once.

The verdict is settled before this begins. Each fact has its own budget, and is unknown if that runs out.
"""

import hashlib
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from grader.assignment.model import Problem
from grader.automata.budget import Budget, OutOfBudget
from grader.automata.counting import Overlay, overlay
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language
from grader.automata.machines import automaton, fresh_name
from grader.automata.tables import canonical
from grader.automata.words import LISTED_WORDS, differences, everything, nothing
from grader.formats.reading import Reading


@dataclass(frozen=True, kw_only=True)
class Comparison:
    problem: Problem
    reading: Reading
    answer: Language
    target: Language
    counterexample: str

    def budget(self) -> Budget:
        return Budget(self.problem.budget // 8)

    @cached_property
    def wrong_words(self) -> tuple[list[str], list[str]]:
        """The first words that are wrongly accepted, and wrongly rejected."""
        accepted, rejected = differences(self.answer, self.target, LISTED_WORDS, self.budget())
        side = accepted if self.counterexample in self.answer else rejected
        if not side:
            side.append(self.counterexample)
        return accepted, rejected

    @cached_property
    def overlay(self) -> Overlay | None:
        """The product, with the answer on the left."""
        with suppress(OutOfBudget):
            return overlay(self.answer, self.target, self.budget())
        return None

    @cached_property
    def accepts_nothing(self) -> bool:
        return not self.wrong_words[0] and self._same(self.answer, nothing(self.answer.alphabet))

    @cached_property
    def accepts_everything(self) -> bool:
        return not self.wrong_words[1] and self._same(self.answer, everything(self.answer.alphabet))

    @cached_property
    def only_epsilon(self) -> bool:
        """Right on every word but ε. A score depends on this, so it gets the verdict's own budget."""
        if self.counterexample or sum(map(len, self.wrong_words)) > 1:
            return False
        with suppress(OutOfBudget):
            return shortest_difference(_flip_epsilon(self.answer), self.target, Budget(self.problem.budget)) is None
        return False

    def answer_is(self, language: Language) -> bool:
        """True only if it is proved."""
        if language.alphabet != self.answer.alphabet:
            return False
        accepted, rejected = self.wrong_words
        if any(word not in language for word in accepted) or any(word in language for word in rejected):
            return False
        return self._same(self.answer, language)

    def target_is(self, language: Language) -> bool:
        return self._same(language, self.target)

    def group(self) -> str | None:
        """A name for the answer's language: a digest of its minimal DFA, or else of its reverse's."""
        for backwards in (False, True):
            with suppress(OutOfBudget):
                table = canonical(self.answer.reversed if backwards else self.answer, Budget(self.problem.budget // 40))
                return hashlib.sha256(repr((backwards, table.successors, table.accepting)).encode()).hexdigest()[:16]
        return None

    def _same(self, a: Language, b: Language) -> bool:
        with suppress(OutOfBudget):
            return shortest_difference(a, b, self.budget()) is None
        return False


def _flip_epsilon(language: Language) -> Language:
    """The language with ε added or taken away: a new start state that moves as the old start does."""
    nfa = language.nfa
    new, starts = fresh_name("start", nfa.states), nfa.closure(nfa.start)
    moves = [(new, symbol, target) for source, symbol, target in nfa.transitions if symbol and source in starts]
    return Language(
        automaton(
            states=(new, *nfa.states),
            alphabet=nfa.alphabet,
            start=[new],
            accepting=nfa.accepting if "" in language else {new, *nfa.accepting},
            transitions=(*moves, *nfa.transitions),
        )
    )
