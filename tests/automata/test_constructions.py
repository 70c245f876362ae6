"""Each construction against its definition on short words, and against the lectures' worked values."""

import itertools
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.automata import constructions as build
from grader.automata.budget import Budget, OutOfBudget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language, reverse
from grader.automata.machines import DFA
from grader.automata.renaming import isomorphic, rename, useful_states
from grader.automata.runs import best_path, trace
from grader.automata.tables import canonical
from grader.automata.thompson import regex_to_nfa
from tests.helpers import dfas, machine, nfas, regexes, simulate, words
from tests.textbook import EVEN_ONES, N1, N2, N3, ODD_ZEROS, THREES, TWOS, regex

WORDS = words("01", 4)


def accepted(nfa, candidates=WORDS):
    return {word for word in candidates if simulate(nfa, word)}


def nth_from_end(n):
    return machine(
        "0 0 0, 0 1 0, 0 1 1," + ",".join(f"{i} {a} {i + 1}" for i in range(1, n) for a in "01"), "0", str(n)
    )


def test_subsets_of_the_lectures():
    assert build.determinize(N1, Budget()).states == ("{q0}", "{q0,q1}", "{q0,q2}")
    dfa = build.determinize(N2, Budget())
    assert dfa.start == ("{1,3}",)
    assert set(dfa.states) == {"{1,3}", "{2}", "{3}", "{2,3}", "{1,2,3}", "∅"}
    assert dfa.accepting == {"{1,3}", "{1,2,3}"}


def test_trace_of_a_decimal_number():
    assert trace(N3, "5.6") == [("q0", "q1"), ("q1", "q4"), ("q2", "q3", "q5"), ("q3", "q5")]
    assert accepted(N3, ["-12.5", "+10.00", "5.", "-.6", ".", "5", "+-1.0"]) == {"-12.5", "+10.00", "5.", "-.6"}


def test_products_of_the_lectures():
    assert len(build.product(EVEN_ONES, ODD_ZEROS, "intersection", Budget()).states) == 4
    sixes = build.product(THREES, TWOS, "intersection", Budget())
    assert len(sixes.states) == 6
    assert len(build.minimize(sixes, Budget()).states) == 4
    assert accepted(sixes) == {word for word in WORDS if int(word or "0", 2) % 6 == 0}


def test_stars_and_powers_of_the_lectures():
    assert accepted(build.star(machine("", "p", ""))) == {""}
    assert accepted(regex_to_nfa(regex("∅^0"), "01")) == accepted(regex_to_nfa(regex("∅*"), "01")) == {""}
    zeros = set(words("0", 12))
    assert accepted(build.star(regex_to_nfa(regex("00+000"), "01")), zeros) == zeros - {"0"}


def test_regexes_of_the_lectures():
    assert simulate(regex_to_nfa(regex("(ab+bb)*(aa+bb)(b(a+ε))*a", "ab"), "ab"), "bbaabbaa")
    a, b = (Language(regex(text), "01") for text in ("(01)*+(10)*+0(10)*+1(01)*", "(ε+1)(01)*(ε+0)"))
    assert shortest_difference(a, b, Budget()) is None


def test_nfas_that_guess():
    loops = "".join(f"s {c} s," for c in "abewy")
    keywords = machine(loops + "s w 2, 2 e 3, 3 b 4, s e 5, 5 b 6, 6 a 7, 7 y 8", "s", "4 8", "abewy")
    dfa = build.determinize(keywords, Budget())
    assert len(dfa.states) == len(keywords.states)
    assert accepted(dfa, ["webay", "aweb", "weba", "ebay"]) == {"webay", "aweb", "ebay"}
    moves = (f"{c}{i} {a} {c}{(i + (a == c)) % 2}" for c in "abc" for i in (0, 1) for a in "abc")
    some_odd = build.minimize(machine(",".join(moves), "a0 b0 c0", "a1 b1 c1", "abc"), Budget())
    assert len(some_odd.states) == 8
    assert accepted(some_odd, words("abc", 4)) == {w for w in words("abc", 4) if any(w.count(c) % 2 for c in "abc")}


@pytest.mark.parametrize("n", [1, 3, 8])
def test_exponential_blow_up(n):
    assert len(nth_from_end(n).states) == n + 1
    assert len(build.minimize(nth_from_end(n), Budget()).states) == 2**n


@pytest.mark.parametrize("construction", [build.determinize, build.minimize, build.complement])
def test_blow_up_stops_at_the_budget(construction):
    with pytest.raises(OutOfBudget):
        construction(nth_from_end(30), Budget(10_000))


@settings(max_examples=40)
@given(nfas())
def test_a_subset_is_where_the_nfa_can_be(nfa):
    dfa = build.determinize(nfa, Budget())
    assert isinstance(dfa, DFA) and not dfa.missing_moves() and dfa.reachable() == set(dfa.states)
    assert accepted(dfa) == accepted(nfa)
    for word in words("01", 2):
        members = tuple(q for q in nfa.states if simulate(replace(nfa, accepting=frozenset([q])), word))
        assert trace(nfa, word)[-1] == members
        assert trace(dfa, word)[-1] == ("{" + ",".join(members) + "}" if members else "∅",)


@settings(max_examples=40)
@given(nfas(), st.sampled_from([(True, True), (True, False), (False, True)]))
def test_removing_epsilon_keeps_states_and_language(nfa, sides):
    result = build.remove_epsilon(nfa, Budget(), before=sides[0], after=sides[1])
    assert result.states == nfa.states
    assert all(symbol for _, symbol, _ in result.transitions)
    assert accepted(result) == accepted(nfa)


@settings(max_examples=40)
@given(nfas(most=3), nfas(most=3))
def test_operations_on_two(a, b):
    left, right = accepted(a), accepted(b)
    for operation, expected in ("union", left | right), ("intersection", left & right), ("difference", left - right):
        assert accepted(build.product(a, b, operation, Budget())) == expected
    assert accepted(build.concatenate(a, b)) == {u + v for u in left for v in right} & set(WORDS)


@settings(max_examples=40)
@given(nfas())
def test_operations_on_one(nfa):
    language = accepted(nfa)
    assert accepted(reverse(nfa)) == {word[::-1] for word in language}
    assert accepted(build.complement(nfa, Budget())) == set(WORDS) - language
    starred = {""}
    for _ in range(4):
        starred |= {u + v for u in starred for v in language} & set(WORDS)
    assert accepted(build.star(nfa)) == starred


@settings(max_examples=40)
@given(regexes())
def test_a_regex_gives_the_strict_form(tree):
    nfa = regex_to_nfa(tree, "01")
    (start,), (end,) = nfa.start, nfa.accepting
    assert all(target != start and source != end for source, _, target in nfa.transitions)
    assert accepted(nfa) == {word for word in WORDS if word in Language(tree, "01")}


@settings(max_examples=40)
@given(dfas(most=6))
def test_minimization_merges_exactly_the_states_with_one_future(dfa):
    future = {state: frozenset(accepted(replace(dfa, start=(state,)))) for state in dfa.states}
    expected = {tuple(q for q in dfa.states if future[q] == future[p]) for p in dfa.states}
    assert set(build.equivalence_classes(dfa, Budget())) == expected
    minimal = build.minimize(dfa, Budget())
    assert len(minimal.states) == len({future[state] for state in dfa.reachable()})
    assert accepted(minimal, words("01", 5)) == accepted(dfa, words("01", 5))


@settings(max_examples=40)
@given(nfas())
def test_the_minimal_table_depends_on_the_language_alone(nfa):
    twice = reverse(build.determinize(reverse(nfa), Budget()))
    assert canonical(Language(twice), Budget()) == canonical(Language(nfa), Budget())


@settings(max_examples=40)
@given(nfas(), st.sampled_from(WORDS))
def test_the_best_path_is_a_path_and_accepts_if_any_does(nfa, word):
    start, moves = best_path(nfa, word)
    states, read = [start, *(target for _, _, target in moves)], "".join(symbol for _, symbol, _ in moves)
    assert start in nfa.start and set(moves) <= set(nfa.transitions)
    assert [source for source, _, _ in moves] == states[:-1]
    assert read == word[: sum(map(bool, trace(nfa, word))) - 1]
    assert (read == word and states[-1] in nfa.accepting) == simulate(nfa, word)


@settings(max_examples=40)
@given(nfas(most=3), nfas(most=3), st.randoms())
def test_isomorphism_against_every_renaming(a, b, random):
    def parts(nfa):
        return set(nfa.states), set(nfa.start), nfa.accepting, set(nfa.transitions)

    orders = itertools.permutations(b.states) if len(a.states) == len(b.states) else []
    assert isomorphic(a, b, Budget()) == any(
        parts(rename(a, dict(zip(a.states, o, strict=True)))) == parts(b) for o in orders
    )
    shuffled = rename(a, dict(zip(a.states, random.sample(a.states, len(a.states)), strict=True)))
    assert isomorphic(a, shuffled, Budget())


def test_isomorphism_where_every_state_looks_alike():
    hexagon = machine("s ε s, a 0 b, b 0 c, c 0 d, d 0 e, e 0 f, f 0 a", "s", "")
    assert isomorphic(hexagon, machine("s ε s, a 0 c, b 0 d, c 0 e, d 0 f, e 0 b, f 0 a", "s", ""), Budget())
    assert not isomorphic(hexagon, machine("s ε s, a 0 b, b 0 c, c 0 a, d 0 e, e 0 f, f 0 d", "s", ""), Budget())


def test_useful_states():
    assert useful_states(machine("p 0 q, p 1 dead, lost 0 q", "p", "q")) == {"p", "q"}
