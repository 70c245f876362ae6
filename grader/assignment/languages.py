"""The phrases of a spec: its targets in words, and the named languages that they use."""

import re

from grader.assignment.document import Entry, clipped
from grader.assignment.phrases.lexemes import NAME
from grader.assignment.phrases.meaning import meaning
from grader.assignment.phrases.parse import parse
from grader.assignment.phrases.tree import Phrase, PhraseError
from grader.automata.budget import Budget
from grader.formats.reading import Context

_MAX_CHAIN = 40
_EXCERPT = 100


class Phrasebook:
    """A named language takes the alphabet of the problem that uses it, so it has a meaning for each context."""

    def __init__(self, languages: Entry) -> None:
        self._languages = languages
        self._names = list(languages.get({}))
        self._meanings: dict[tuple[str, Context], Phrase | None] = {}
        self._open: list[str] = []

    def check_names(self) -> None:
        """Check the spelling of each name and the syntax of its phrase, whether or not a problem uses it."""
        for name in self._names:
            if not re.fullmatch(NAME, name):
                fix = "Use letters, digits and `_`, beginning with a letter."
                self._languages[name].fault(f"`{clipped(name)}` cannot be the name of a language. {fix}")
            self.read(self._languages[name], Context(), Budget())

    def read(self, entry: Entry, context: Context, budget: Budget) -> Phrase | None:
        """None if it is at fault. With no alphabet, only its syntax is checked. Raises `OutOfBudget`."""
        if not entry.sound:
            return None
        try:
            tree = parse(entry.value, self._names)
            if context.alphabet is not None:
                return meaning(tree, context, lambda name: self._named(name, context, budget), budget)
        except PhraseError as error:
            for message, offset in error.faults:
                entry.fault(message, _excerpt(entry.value, offset))
        return None

    def _named(self, name: str, context: Context, budget: Budget) -> Phrase:
        entry = self._languages[name]
        if name in self._open:
            circle = " → ".join([*self._open[self._open.index(name) :], name])
            entry.fault(f"`{name}` is defined by itself ({circle}). Define it without that; `*` repeats a language.")
        elif len(self._open) == _MAX_CHAIN:
            entry.fault(f"More than {_MAX_CHAIN} names are each defined by the next. Use fewer.")
        elif (name, context) not in self._meanings:
            self._open.append(name)
            try:
                self._meanings[name, context] = self.read(entry, context, budget)
            finally:
                self._open.pop()
        if (phrase := self._meanings.get((name, context))) is None:
            raise PhraseError
        return phrase


def _excerpt(text: str, offset: int) -> str:
    start = max(0, offset - _EXCERPT + 30) if len(text) > _EXCERPT else 0
    lead, shown = "…" * (start > 0), re.sub(r"\s", " ", text[start:])
    return f"{lead}{clipped(shown, _EXCERPT).rstrip()}\n{' ' * (len(lead) + offset - start)}^"
