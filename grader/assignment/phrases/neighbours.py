"""The languages that one slight misreading of a target in words would give."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any, get_args

from grader.assignment.model import Neighbour
from grader.assignment.phrases.compile import Compiler
from grader.assignment.phrases.describe import describe
from grader.assignment.phrases.tree import (
    Adjacent,
    Compare,
    Compound,
    EveryPosition,
    Has,
    Matches,
    Phrase,
    Place,
    Position,
    Quantity,
    joined,
    negated,
)
from grader.automata.budget import Budget, OutOfBudget
from grader.automata.language import Language

_MOST, _STEPS_EACH = 48, 40_000
_LONGEST_DESCRIPTION = 200

_BOUNDS = {"=": (">=", "<="), ">=": (">", "=", "<="), "<=": ("<", "=", ">="), ">": (">=",), "<": ("<=",), "!=": ("=",)}


@dataclass(frozen=True)
class Neighbours:
    """Compiled when first iterated, each under a small budget. Any that costs more is left out."""

    phrase: Phrase
    alphabet: tuple[str, ...]

    def __iter__(self) -> Iterator[Neighbour]:
        return iter(self._compiled)

    def __reduce__(self) -> tuple[Any, ...]:
        return Neighbours, (self.phrase, self.alphabet)

    @cached_property
    def _compiled(self) -> list[Neighbour]:
        # A hint restates the target, which helps nobody if it is long, and gives the solution away if it is a regex.
        if _has_regex(self.phrase) or len(asked := describe(self.phrase)) > _LONGEST_DESCRIPTION:
            return []
        compiler, found = Compiler(self.alphabet, Budget()), []
        for other in islice(dict.fromkeys(_misreadings(self.phrase)), _MOST):
            compiler.budget = Budget(_STEPS_EACH)
            hint = f"You accept the words that {describe(other)}; the problem asks for those that {asked}."
            with suppress(OutOfBudget):
                found.append(Neighbour(language=Language(compiler.machine(other)), hint=hint))
        return found


def _has_regex(phrase: Phrase) -> bool:
    return isinstance(phrase, Matches) or (isinstance(phrase, Compound) and any(map(_has_regex, phrase.parts)))


def _misreadings(phrase: Phrase) -> Iterator[Phrase]:
    match phrase:
        case Has(place, word):
            yield from (Has(other, word) for other in get_args(Place) if other != place)
        case Position(index, from_end, _):
            yield replace(phrase, from_end=not from_end)
            yield from (replace(phrase, index=other) for other in (index - 1, index + 1) if other)
        case EveryPosition(parity, _):
            yield replace(phrase, parity=1 - parity)
        case Adjacent(word, others, after):
            yield replace(phrase, after=not after)
            yield joined("or", *(Has("contains", word + other if after else other + word) for other in others))
        case Compare(_, relation, right):
            yield from _other_numbers(phrase) if right.fixed else ()
            yield from (replace(phrase, relation=other) for other in _BOUNDS[relation] if not phrase.left.modulus)
        case Compound(kind) if kind != "said":
            yield from _regrouped(phrase)
            for i, part in enumerate(phrase.parts):
                for other in _misreadings(part):
                    yield replace(phrase, parts=(*phrase.parts[:i], other, *phrase.parts[i + 1 :]))


def _other_numbers(compare: Compare) -> Iterator[Phrase]:
    number, modulus = compare.right.constant, compare.left.modulus
    others = [(number + step) % modulus for step in range(1, min(modulus, 7))] if modulus else [number - 1, number + 1]
    yield from (replace(compare, right=Quantity(constant=other)) for other in others if other >= 0)
    if compare.left.base:
        yield Compound("reverse", (compare,))
    match compare.left:
        case Quantity(terms=[(1, word)], constant=0, modulus=0) if word and compare.relation == ">=" and 0 < number < 9:
            yield from (Has(place, word * number) for place in ("contains", "starts", "ends"))


def _regrouped(phrase: Compound) -> Iterator[Phrase]:
    parts = phrase.parts
    match phrase.kind:
        case "and" | "or":
            yield Compound("or" if phrase.kind == "and" else "and", parts)
            yield from (joined(phrase.kind, *parts[:i], *parts[i + 1 :]) for i in range(len(parts)))
            yield from (
                joined(phrase.kind, *parts[:i], negated(part), *parts[i + 1 :])
                for i, part in enumerate(parts)
                if not isinstance(part, Compound | Compare)
            )
        case "not" | "reverse":
            yield parts[0]
        case "star" | "plus":
            yield Compound("plus" if phrase.kind == "star" else "star", parts)
            yield parts[0]
        case "then":
            yield Compound("then", parts[::-1])
            yield Compound("and", parts)
        case "power" | "blocks":
            yield from (replace(phrase, number=n) for n in (phrase.number - 1, phrase.number + 1) if n > 0)
