"""Repair a regex: insert, delete or replace a token."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, count
from typing import NamedTuple

from grader.automata.budget import Budget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language
from grader.automata.machines import EPSILON
from grader.automata.repair.sieve import Grid, Sieve
from grader.automata.repair.tokens import (
    CLOSE,
    EMPTY,
    NOTHING,
    OPEN,
    OPTIONAL,
    OR,
    PLUS,
    POSTFIX,
    STAR,
    Token,
    atom,
    parse,
)

Slot = dict[Token, int]
"""A place in the regex: each token that stands there, with the candidates in which it does."""


class Edit(NamedTuple):
    """Insert `token` before the token at `position`, or replace that one; `NOTHING` deletes it."""

    position: int
    insert: bool
    token: Token


class RegexRepair:
    def __init__(self, tokens: Sequence[Token], alphabet: Sequence[str], budget: Budget) -> None:
        self._tokens, self._alphabet, self._budget = tokens, alphabet, budget
        # Notation such as Σ and ? is offered only to those who use it.
        offered = [*map(atom, alphabet), EMPTY, OR, STAR, *tokens]
        vocabulary = [token for token in dict.fromkeys(offered) if token not in (OPEN, CLOSE)]
        budget.spend(2 * len(tokens) * len(vocabulary))
        self._edits = [Edit(i, True, new) for i in range(len(tokens) + 1) for new in vocabulary]
        for i, old in enumerate(tokens):
            if old not in (OPEN, CLOSE):
                others = dict.fromkeys([NOTHING, *vocabulary, *(POSTFIX if old in POSTFIX else ())])
                self._edits += [Edit(i, False, new) for new in others if new != old]

    def find(self, target: Language, wrong_words: Sequence[str], edits: int) -> tuple[Edit, ...] | None:
        """One or two edits that make the regex right. `wrong_words` are some that it now gets wrong."""
        first, second = self._edits, self._edits if edits == 2 else []
        grid = Grid(len(first), len(second) or 1, len(first) + 2 * len(second), self._budget)

        def chosen(candidate: int) -> tuple[Edit, ...]:
            row, column = grid.cell(candidate)
            return (first[row], *second[column : column + 1])

        sieve = _sieve(*self._slots(grid, first, second), self._alphabet)
        found = sieve.find(target, wrong_words[:3], lambda candidate: self._build(chosen(candidate)), self._budget)
        if found is not None:
            return chosen(found)
        return self._find_brackets(target, wrong_words) if edits == 2 else None

    def apply(self, edits: Sequence[Edit]) -> list[Token]:
        """Positions are those of the unedited regex; insertions at one position keep their order."""
        tokens = list(self._tokens)
        for position, insert, token in sorted(edits, key=lambda edit: (edit.position, not edit.insert))[::-1]:
            tokens[position : position + (not insert)] = [token]
        return tokens

    def _build(self, edits: Sequence[Edit]) -> Language | None:
        regex = parse(self.apply(edits))
        return Language(regex, self._alphabet) if regex else None

    def _slots(self, grid: Grid, first: Sequence[Edit], second: Sequence[Edit]) -> tuple[list[Slot], int]:
        """Before each token, a slot for each edit's insertion. Also the candidates that edit no token twice."""
        tokens = [slot for token in self._tokens for slot in (NOTHING, NOTHING, token)] + [NOTHING, NOTHING]
        slots: list[Slot] = [defaultdict(int) for _ in tokens]
        edited, candidates = [[0] * len(tokens), [0] * len(tokens)], grid.everyone
        for turn, (edits, line) in enumerate(((first, grid.row), (second, grid.column))):
            for index, (position, insert, token) in enumerate(edits):
                slot, makers = 3 * position + (turn if insert else 2), line(index)
                slots[slot][token] |= makers
                edited[turn][slot] |= makers
        # The order of two edits does not matter, so keep those that go from left to right.
        later = 0
        for slot in reversed(range(len(tokens))):
            later |= edited[0][slot]
            candidates ^= candidates & later & edited[1][slot]
            slots[slot][tokens[slot]] |= grid.everyone ^ (edited[0][slot] | edited[1][slot])
        return [slot for slot in slots if slot != {NOTHING: grid.everyone}], candidates

    def _find_brackets(self, target: Language, wrong_words: Sequence[str]) -> tuple[Edit, ...] | None:
        """Brackets change the shape of the sieve, so these candidates are tried one by one."""
        words = [(word, word in target) for word in wrong_words]
        for edits in self._bracket_edits():
            self._budget.spend(8 * len(self._tokens))
            language = self._build(edits)
            if language and all((word in language) == wanted for word, wanted in words):
                if (word := shortest_difference(language, target, self._budget)) is None:
                    return edits
                words.insert(0, (word, word in target))
        return None

    def _bracket_edits(self) -> Iterator[tuple[Edit, Edit]]:
        """Add a pair of brackets that changes the meaning, drop a pair, or move one bracket."""
        tokens = self._tokens
        may_open = [i for i, token in enumerate(tokens) if token not in (OR, CLOSE, *POSTFIX)]
        may_close = [i + 1 for i, token in enumerate(tokens) if token not in (OR, OPEN)]
        for i in may_open:
            for j in may_close:
                if i + 1 < j and (OR in tokens[i:j] or (j < len(tokens) and tokens[j] in POSTFIX)):
                    yield Edit(i, True, OPEN), Edit(j, True, CLOSE)
        brackets = [i for i, token in enumerate(tokens) if token in (OPEN, CLOSE)]
        for i, j in combinations(brackets, 2):
            if tokens[i] != tokens[j]:
                yield Edit(i, False, NOTHING), Edit(j, False, NOTHING)
        for i in brackets:
            for j in may_open if tokens[i] == OPEN else may_close:
                if j not in (i, i + 1):
                    yield Edit(i, False, NOTHING), Edit(j, True, tokens[i])


def _sieve(slots: list[Slot], candidates: int, alphabet: Sequence[str]) -> Sieve:
    """Thompson's construction for all the candidates at once, which share their brackets."""
    everyone = candidates
    sieve = Sieve(alphabet, _well_formed(slots, candidates))
    numbers = count(1)
    groups: list[tuple[int, int, list[tuple[int, int]]]] = [(0, 0, [])]  # State before, entry, ends of branches.
    here = 0
    for slot, (skips, loops) in zip(slots, _postfixes(slots), strict=True):
        if OPEN in slot:
            groups.append((here, entry := next(numbers), []))
            sieve.add(here, EPSILON, entry, everyone)
            here = entry
        elif CLOSE in slot:
            before, entry, ends = groups.pop()
            exit_, after = next(numbers), next(numbers)
            for end, owners in (*ends, (here, everyone)):
                sieve.add(end, EPSILON, exit_, owners)
            sieve.add(exit_, EPSILON, entry, loops)
            sieve.add(exit_, EPSILON, after, everyone)
            sieve.add(before, EPSILON, after, skips)
            here = after
        else:
            after = next(numbers)
            _wire_slot(sieve, slot, here, after, skips, loops)
            sieve.add(groups[-1][1], EPSILON, after, slot.get(OR, 0))
            groups[-1][2].append((here, slot.get(OR, 0)))
            here = after
    sieve.start[0] = everyone
    sieve.accepting = {**dict(groups[0][2]), here: everyone}
    return sieve


def _wire_slot(sieve: Sieve, slot: Slot, here: int, after: int, skips: int, loops: int) -> None:
    """A repeated symbol loops on the state after it, which no move of another slot enters."""
    passing = 0
    for token, owners in slot.items():
        if token in (NOTHING, EMPTY, *POSTFIX):
            passing |= owners
        elif token != OR:
            passing |= owners & skips
            for symbol in token[1:]:
                sieve.add(here, symbol, after, owners)
                sieve.add(after, symbol, after, owners & loops)
    sieve.add(here, EPSILON, after, passing)


def _postfixes(slots: list[Slot]) -> list[tuple[int, int]]:
    """For each slot, the candidates in which the operators after it let it be skipped, and repeated."""
    following = [(0, 0)]
    for slot in slots[:0:-1]:
        skips, loops = following[-1]
        star, plus, optional = (slot.get(token, 0) for token in (STAR, PLUS, OPTIONAL))
        through = slot.get(NOTHING, 0) | plus | optional
        following.append((star | optional | skips & through, star | plus | loops & through))
    return following[::-1]


def _well_formed(slots: list[Slot], candidates: int) -> int:
    """Those in which every operator, closing bracket and the end follows an operand."""
    after_operand = 0
    for slot in slots:
        operators = operands = 0
        for token, owners in slot.items():
            if token in (OR, CLOSE, *POSTFIX):
                operators |= owners
            if token not in (OR, OPEN, NOTHING):
                operands |= owners
        candidates ^= candidates & (operators ^ operators & after_operand)
        after_operand = operands | after_operand & slot.get(NOTHING, 0)
    return candidates & after_operand
