"""Small NFAs compiled so that a set of states is an int, and the subset construction a few ORs."""

from collections.abc import Iterator, Sequence

from grader.automata.machines import NFA
from grader.automata.regex import EMPTY_WORD, Concat, Regex, Repeat, Symbols, Union

Row = tuple[bool, Sequence[int], int]
"""What a search needs of a DFA state: whether it accepts, its successor on each symbol, and its cost in steps.

The cost is charged whether or not the row was cached, so no outcome depends on earlier searches.
"""

CACHED_ROWS = 50_000


class Bitsets(dict[int, Row]):
    """An ε-free NFA, and a cache from sets of its states to their rows in the subset construction.

    `moves[i]` packs all the successors of state i: `width` bits for each symbol, the first symbol lowest.
    """

    __slots__ = ("accepting", "mask", "moves", "shifts", "start", "weight")

    def __init__(self, start: int, accepting: int, moves: list[int], width: int, symbols: int) -> None:
        self.start, self.accepting, self.moves = start, accepting, moves
        self.shifts, self.mask = tuple(range(0, width * symbols, width)), (1 << width) - 1
        self.weight = 1 + width // 256

    def __missing__(self, subset: int) -> Row:
        moves, mask, packed, rest = self.moves, self.mask, 0, subset
        while rest:
            state = rest.bit_length() - 1
            packed |= moves[state]
            rest ^= 1 << state
        successors = []
        for shift in self.shifts:
            successors.append(packed >> shift & mask)
        if len(self) > CACHED_ROWS:
            self.clear()
        cost = (len(successors) + subset.bit_count() // 2) * self.weight
        row = self[subset] = (subset & self.accepting != 0, successors, cost)
        return row


def members(subset: int) -> Iterator[int]:
    """The numbers of the states in a set."""
    while subset:
        lowest = subset & -subset
        yield lowest.bit_length() - 1
        subset ^= lowest


def from_nfa(nfa: NFA) -> Bitsets:
    """Every move, and the start, takes in the ε-closure of its target."""
    number, width = nfa.position, len(nfa.states) or 1
    shift = {symbol: i * width for i, symbol in enumerate(nfa.alphabet)}
    closure = [1 << i for i in range(width)]
    if empty_moves := [(number[source], number[target]) for source, symbol, target in nfa.transitions if not symbol]:
        _close(closure, empty_moves)
    moves, start, accepting = [0] * width, 0, 0
    for source, symbol, target in nfa.transitions:
        if symbol:
            moves[number[source]] |= closure[number[target]] << shift[symbol]
    for state in nfa.start:
        start |= closure[number[state]]
    for state in nfa.accepting:
        accepting |= 1 << number[state]
    return Bitsets(start, accepting, moves, width, len(shift))


def _close(closure: list[int], empty_moves: list[tuple[int, int]]) -> None:
    """Warshall's algorithm, over just the states that have ε-moves."""
    for source, target in empty_moves:
        closure[source] |= 1 << target
    sources = dict(empty_moves)
    for middle in sources:
        bit, onward = 1 << middle, closure[middle]
        for source in sources:
            if closure[source] & bit:
                closure[source] |= onward


def from_regex(regex: Regex, alphabet: Sequence[str]) -> Bitsets:
    """The position automaton (Glushkov 1961): a start state, and a state for each symbol written.

    It recurses, which is fastest, so the caller bounds `regex.depth`.
    """
    width = regex.positions + 1
    column = {symbol: 1 << i * width for i, symbol in enumerate(alphabet)}
    moves = [0]

    def build(node: Regex) -> tuple[bool, int, list[int]]:
        """Whether the node matches ε, the packed moves into its first positions, and its last positions."""
        if type(node) is Symbols:
            position, first = len(moves), 0
            moves.append(0)
            for symbol in node.symbols:
                first |= column[symbol]
            return False, first << position, [position]
        if type(node) is Repeat:
            if node.most is not None or node.least > 1:
                return build(_written_out(node))
            nullable, first, last = build(node.inner)
            for position in last:
                moves[position] |= first
            return nullable or not node.least, first, last
        first, last = 0, []
        if type(node) is Union:
            nullable, symbols = False, 0
            for part in node.parts:
                if type(part) is Symbols and part.symbols in column:
                    symbols |= column[part.symbols]
                    continue
                part_nullable, part_first, part_last = build(part)
                nullable |= part_nullable
                first |= part_first
                last += part_last
            if symbols:  # The lone symbols of a union share one position, which makes for fewer subsets.
                first |= symbols << len(moves)
                last.append(len(moves))
                moves.append(0)
            return nullable, first, last
        assert type(node) is Concat
        nullable = True
        for part in node.parts:
            if type(part) is Symbols and part.symbols in column:  # Most parts are one symbol: spare the call.
                part_nullable, part_first, part_last = False, column[part.symbols] << len(moves), [len(moves)]
                moves.append(0)
            else:
                part_nullable, part_first, part_last = build(part)
            for position in last:
                moves[position] |= part_first
            if nullable:
                first |= part_first
                nullable = part_nullable
            last = last + part_last if part_nullable else part_last
        return nullable, first, last

    nullable, moves[0], last = build(regex)
    accepting = int(nullable)
    for position in last:
        accepting |= 1 << position
    return Bitsets(1, accepting, moves, width, len(alphabet))


def _written_out(power: Repeat) -> Regex:
    """R{2,4} as R R R? R?, and R{2,} as R R⁺."""
    if power.most is None:
        return Concat((*[power.inner] * (power.least - 1), Repeat(power.inner, 1)))
    return Concat((*[power.inner] * power.least, *[Union((power.inner, EMPTY_WORD))] * (power.most - power.least)))
