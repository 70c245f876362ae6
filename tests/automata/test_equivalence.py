import pickle
import re

import pytest
from automata.fa.dfa import DFA as PeerDFA
from automata.fa.nfa import NFA as PeerNFA
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.automata import equivalence
from grader.automata import language as compiler
from grader.automata.budget import Budget, OutOfBudget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language
from grader.automata.machines import GNFA, automaton
from grader.automata.regex import Concat, Repeat, Symbols, Union, fold, literal
from grader.automata.tables import Target, canonical
from grader.automata.thompson import regex_to_nfa
from grader.automata.turns import take_turns
from grader.automata.words import differences, sample
from tests.helpers import dfas, machine, nfas, regexes, simulate, words

WORDS = words("01", 7)
ANY = Symbols("01")
machines = nfas() | dfas()
languages = (machines | regexes()).map(lambda source: Language(source, "01"))


def python_pattern(regex):
    def combine(node, parts):
        if isinstance(node, Symbols):
            return f"[{node.symbols}]"
        if isinstance(node, Repeat):
            return f"(?:{parts[0]}){{{node.least},{'' if node.most is None else node.most}}}"
        return "".join(parts) if isinstance(node, Concat) else f"(?:{'|'.join(parts or ['(?!)'])})"

    return re.compile(fold(regex, combine))


def peer(nfa):
    transitions = {state: {} for state in nfa.states} | {"start": {"": set(nfa.start)}}
    for source, symbol, target in nfa.transitions:
        transitions[source].setdefault(symbol, set()).add(target)
    return PeerDFA.from_nfa(
        PeerNFA(
            states=set(transitions),
            input_symbols=set(nfa.alphabet),
            transitions=transitions,
            initial_state="start",
            final_states=set(nfa.accepting),
        )
    )


def from_end(n):
    return Concat((Repeat(ANY), Symbols("1"), Repeat(ANY, n - 1, n - 1)))


def from_end_nfa(n):
    chain = ", ".join(f"q{i} {symbol} q{i + 1}" for i in range(1, n) for symbol in "01")
    return machine(f"q0 0 q0, q0 1 q0, q0 1 q1, {chain}", "q0", f"q{n}")


@settings(max_examples=300)
@given(regexes())
def test_every_way_to_compile_a_regex_agrees_with_pythons_re(regex):
    pattern = python_pattern(regex)
    compiled = [Language(regex, "01"), Target(regex, "01"), Language(regex_to_nfa(regex, "01"))]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(compiler, "_BITSET_STATES", 0)
        compiled.append(Language(regex, "01"))
    for word in words("01", 4):
        assert [word in language for language in compiled] == [bool(pattern.fullmatch(word))] * 4


@given(machines, machines)
def test_the_verdict_and_the_lists_agree_with_brute_force(a, b):
    wrong = [word for word in WORDS if simulate(a, word) != simulate(b, word)]
    word = shortest_difference(Language(a), Language(b), Budget())
    assert word == wrong[0] if wrong else word is None or len(word) > 7
    lists = differences(Language(a), Language(b), 5, Budget())
    for side, listed in zip((a, b), lists, strict=True):
        assert [w for w in listed if len(w) <= 7] == [w for w in wrong if simulate(side, w)][:5]


@given(machines, machines)
def test_the_verdict_and_the_minimal_size_agree_with_automata_lib(a, b):
    difference = peer(a).symmetric_difference(peer(b))
    word = shortest_difference(Language(a), Language(b), Budget())
    assert (word is None) == difference.isempty()
    assert word is None or word == min(difference.words_of_length(difference.minimum_word_length()))
    table = canonical(Language(a), Budget())
    assert len(table) == len(peer(a).to_complete().minify().to_complete().states) or peer(a).isempty()


@settings(max_examples=400)
@given(languages, languages, st.booleans())
def test_the_three_searches_find_the_same_word(a, b, nearly_equal):
    if nearly_equal:
        long = Concat((Repeat(ANY, 4, 4), literal("01")))
        b = Language(GNFA(base=a.nfa, edges=((a.nfa.start[0], long, a.nfa.states[-1]),)))
    searches = (equivalence.forwards, equivalence.backwards, equivalence.antichains)
    found = {take_turns(Budget(), search(a, b)) for search in searches}
    assert len(found) == 1
    assert (found == {None}) == (canonical(a, Budget()) == canonical(b, Budget()))


def test_ties_follow_the_alphabets_own_order():
    assert shortest_difference(Language(Symbols("ab"), "ba"), Language(Union(()), "ba"), Budget()) == "b"


def test_the_thirtieth_symbol_from_the_end_needs_no_billion_subsets():
    regex = Language(from_end(30), "01")
    assert shortest_difference(Language(from_end_nfa(30)), regex, Budget(100_000)) is None
    wrong = Language(from_end_nfa(29))
    assert shortest_difference(wrong, regex, Budget(100_000)) == "1" + "0" * 28
    accepted, rejected = differences(wrong, regex, 5, Budget(100_000))
    assert accepted[:2] == ["1" + "0" * 28, "1" + "0" * 27 + "1"]
    assert rejected[0] == "1" + "0" * 29


def test_antichains_decide_what_blows_up_in_both_directions():
    both = Union((from_end(25), Concat((Repeat(ANY, 24, 24), Symbols("1"), Repeat(ANY)))))
    assert shortest_difference(Language(both, "01"), Language(regex_to_nfa(both, "01")), Budget()) is None


def test_running_out_is_no_verdict_whatever_was_cached_before():
    a, b = Language(from_end_nfa(8)), Language(from_end(8), "01")
    first, second = Budget(), Budget()
    assert shortest_difference(a, b, first) is shortest_difference(a, b, second) is None
    assert first.left == second.left
    with pytest.raises(OutOfBudget):
        shortest_difference(a, b, Budget(100))


def test_lists_that_run_out_are_short_but_right():
    accepted, _ = differences(Language(from_end(6), "01"), Language(from_end(7), "01"), 1000, Budget(3000))
    expected = [w for w in words("01", 12) if w[-6:-5] == "1" != w[-7:-6]]
    assert 0 < len(accepted) < 1000
    assert accepted == expected[: len(accepted)]


def test_a_finite_language_gives_fewer_samples():
    assert sample(Language(literal("0"), "01"), 3, Budget()) == (["0"], ["", "1", "00"])


def test_deep_and_long_regexes_do_not_overflow():
    deep = Symbols("0")
    for _ in range(5000):
        deep = Repeat(Concat((deep,)))
    copy = pickle.loads(pickle.dumps(Language(deep, "01")))
    assert shortest_difference(copy, Language(Repeat(Symbols("0")), "01"), Budget()) is None
    long = Language(literal("01" * 5000), "01")
    assert shortest_difference(long, Language(Union(()), "01"), Budget()) == "01" * 5000


@pytest.mark.parametrize(
    "change",
    [{"start": ["x"]}, {"accepting": ["x"]}, {"transitions": [("p", "2", "p")]}, {"alphabet": ["01"]}],
)
def test_a_machine_is_checked_when_it_is_made(change):
    parts = {"states": ["p"], "alphabet": "01", "start": ["p"], "accepting": [], "transitions": []}
    with pytest.raises(ValueError, match=r"state|symbol"):
        automaton(**parts | change)
