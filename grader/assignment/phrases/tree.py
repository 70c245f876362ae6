"""What a target in words means, whichever way it was spelled."""

from dataclasses import dataclass, field
from typing import Literal

from grader.automata.regex import Regex

Place = Literal["contains", "starts", "ends", "subsequence"]

Kind = Literal["and", "or", "not", "then", "star", "plus", "power", "reverse", "blocks", "runs", "said"]


class PhraseError(Exception):
    """The mistakes in a phrase, each with its offset in the text. With none, a name that it uses is at fault."""

    def __init__(self, *faults: tuple[str, int]) -> None:
        self.faults = faults


@dataclass(frozen=True)
class Phrase:
    @property
    def size(self) -> int:
        return 1

    @property
    def depth(self) -> int:
        return 1


@dataclass(frozen=True)
class Compound(Phrase):
    """`power` has `number` copies. In `blocks` and `runs`, the part holds of every block of `number` symbols, or
    of every run of the symbol `text`. `said` is its part, but is described as `text` and has no neighbours.
    """

    kind: Kind
    parts: tuple[Phrase, ...]
    number: int = 0
    text: str = ""
    # Names may share a part many times over, so these are kept and not worked out on demand.
    size: int = field(default=1, init=False, compare=False)
    depth: int = field(default=1, init=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "size", 1 + sum(part.size for part in self.parts))
        object.__setattr__(self, "depth", 1 + max(part.depth for part in self.parts))


@dataclass(frozen=True)
class Has(Phrase):
    place: Place
    word: str


@dataclass(frozen=True)
class OneOf(Phrase):
    words: tuple[str, ...]


@dataclass(frozen=True)
class Matches(Phrase):
    regex: Regex


@dataclass(frozen=True)
class Position(Phrase):
    """The word has an `index`-th symbol, counting from 1, and it is one of `symbols`."""

    index: int
    from_end: bool
    symbols: str


@dataclass(frozen=True)
class EveryPosition(Phrase):
    parity: int
    symbols: str


@dataclass(frozen=True)
class Adjacent(Phrase):
    """Every occurrence of `word` has one of `others` straight after it, or straight before it."""

    word: str
    others: tuple[str, ...]
    after: bool


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """The word's value in a `base`, or else a sum of counts and a constant; either may be taken mod `modulus`."""

    terms: tuple[tuple[int, str], ...] = ()
    """A factor, and the word that it counts. The empty word stands for the length."""
    constant: int = 0
    base: int = 0
    modulus: int = 0

    @property
    def fixed(self) -> bool:
        return not self.terms and not self.base


@dataclass(frozen=True)
class Compare(Phrase):
    left: Quantity
    relation: str
    right: Quantity


LENGTH = Quantity(terms=((1, ""),))
EVERYTHING, NOTHING = Compare(LENGTH, ">=", Quantity()), OneOf(())
OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


def joined(kind: Kind, *parts: Phrase) -> Phrase:
    """`and`, `or` or `then`, flattened so that a long chain is not a deep tree."""
    flat: list[Phrase] = []
    for part in parts:
        flat += part.parts if isinstance(part, Compound) and part.kind == kind and len(part.parts) < 100 else [part]
    return flat[0] if len(flat) == 1 else Compound(kind, tuple(flat))


def negated(phrase: Phrase) -> Phrase:
    return phrase.parts[0] if isinstance(phrase, Compound) and phrase.kind == "not" else Compound("not", (phrase,))
