"""Judging an answer against a seal: an exact verdict from a slow hash, and counterexamples from labelled words.

Two languages are equal exactly if their canonical minimal DFAs are, so a hash of that DFA tells right from wrong.
Kits that are already handed out hold these hashes: `serialise` and scrypt's parameters must never change.
"""

import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass

from grader.assignment.model import Seal
from grader.automata.budget import Budget, OutOfBudget
from grader.automata.language import Language
from grader.automata.tables import Table, canonical
from grader.automata.words import LISTED_WORDS, in_order

_WORD_STEPS = 1_000_000


@dataclass(frozen=True)
class SealedVerdict:
    """A wrong answer that no labelled word catches has two empty lists."""

    correct: bool
    wrongly_accepted: tuple[str, ...] = ()
    wrongly_rejected: tuple[str, ...] = ()


def judge(seal: Seal, language: Language, budget: Budget) -> SealedVerdict:
    """Whether `language` is the sealed one, and the first five labelled words of each kind that it gets wrong.

    The words come first, so most wrong answers are neither determinized nor hashed. Raises `OutOfBudget`.
    """
    labelled = dict.fromkeys(seal.accepts, True) | dict.fromkeys(seal.rejects, False)
    accepted: list[str] = []
    rejected: list[str] = []
    for_words = Budget(_WORD_STEPS)  # Of their own, so that looking for a counterexample never costs the verdict.
    with suppress(OutOfBudget):
        for word in in_order(labelled, language.alphabet):
            if _accepts(language, word, for_words) != labelled[word]:
                (rejected if labelled[word] else accepted).append(word)
    if accepted or rejected:
        return SealedVerdict(False, tuple(accepted[:LISTED_WORDS]), tuple(rejected[:LISTED_WORDS]))
    return SealedVerdict(digest(canonical(language, budget), seal.salt) == seal.digest)


def digest(table: Table, salt: bytes) -> bytes:
    """scrypt (RFC 7914) of a canonical table. It takes 16 MB and about 50 ms, which makes guessing slow."""
    return hashlib.scrypt(serialise(table), salt=salt, n=2**14, r=8, p=1, dklen=32)


def serialise(table: Table) -> bytes:
    """ASCII JSON without blanks: the alphabet, each state's successors, and whether each state accepts."""
    return json.dumps([table.alphabet, table.successors, table.accepting], separators=(",", ":")).encode("ascii")


def _accepts(language: Language, word: str, budget: Budget) -> bool:
    state = language.start
    for symbol in word:
        _, successors, cost = language.rows[state]
        budget.spend(cost // len(successors))
        state = successors[language.alphabet.index(symbol)]
    return language.rows[state][0]
