from dataclasses import replace

import pytest
from hypothesis import given, settings

from grader.assignment.model import Neighbour, Problem
from grader.automata.budget import Budget
from grader.automata.language import Language
from grader.automata.regex import Concat, Repeat, Symbols, Union, literal
from grader.automata.tables import canonical
from grader.selfcheck.kit.words import MAX_LONGER_WORDS, MAX_SHORT_WORDS, choose_words
from tests.helpers import dfas, words

ANYTHING = Repeat(Symbols("01"))


def chosen(description, alphabet="01", neighbours=()):
    target = Language(description, alphabet)
    problem = Problem(id="q1", points=1, alphabet=target.alphabet, neighbours=neighbours)
    return choose_words(problem, target, canonical(target, Budget()))


def slips(dfa):
    """Every machine that is one flipped state, one lost move or one wrong move away."""
    for state in dfa.states:
        yield replace(dfa, accepting=dfa.accepting ^ {state})
    for move in dfa.transitions:
        others = tuple(other for other in dfa.transitions if other != move)
        yield replace(dfa, transitions=others)
        yield from (replace(dfa, transitions=(*others, (*move[:2], state))) for state in dfa.states)


def assert_every_slip_is_caught(description, alphabet):
    target, labelled = Language(description, alphabet), chosen(description, alphabet)
    table = canonical(target, Budget())
    for slip in map(Language, slips(table.to_dfa())):
        assert canonical(slip, Budget()) == table or any((word in slip) != (word in target) for word in labelled)


@pytest.mark.parametrize(("alphabet", "longest"), [("0", 20), ("01", 7), ("abc", 5), ("0123456789", 2)])
def test_all_short_words_come_first(alphabet, longest):
    short = words(alphabet, longest)
    assert chosen(Repeat(Symbols(alphabet[0])), alphabet)[: len(short)] == short


def test_every_single_slip_is_caught_where_short_words_show_none():
    assert_every_slip_is_caught(Concat((ANYTHING, literal("011010011"), ANYTHING)), "01")


@settings(max_examples=10)
@given(dfas(alphabet="abcdefgh", most=4))
def test_every_single_slip_is_caught_over_a_large_alphabet(dfa):
    assert_every_slip_is_caught(dfa, dfa.alphabet)


def test_an_answer_that_only_unrolls_a_loop_is_caught():
    target, unrolled = Repeat(literal("01")), Language(Repeat(literal("01"), 0, 8), "01")
    assert any(word in Language(target, "01") and word not in unrolled for word in chosen(target))


def test_a_neighbour_is_caught():
    neighbour = Neighbour(language=Language(Union((Symbols("0"), literal("110100110101"))), "01"), hint="")
    assert "110100110101" in chosen(Symbols("0"), neighbours=(neighbour,))


@pytest.mark.parametrize(
    "target", [Concat((ANYTHING, Symbols("1"), Repeat(Symbols("01"), 9, 9))), Repeat(Symbols("0"), 600, 600)]
)
def test_a_large_target_gets_a_short_list(target):
    labelled = chosen(target)
    assert len(labelled) <= MAX_SHORT_WORDS + MAX_LONGER_WORDS
    assert sum(map(len, labelled)) < 6_000
    assert any(word in Language(target, "01") for word in labelled)
