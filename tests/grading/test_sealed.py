import pytest
from hypothesis import given, settings

from grader.assignment.model import Seal
from grader.automata.budget import Budget, OutOfBudget
from grader.automata.constructions import determinize, remove_epsilon
from grader.automata.language import Language, reverse
from grader.automata.regex import Concat, Repeat, Symbols
from grader.automata.tables import canonical
from grader.automata.words import in_order
from grader.grading import sealed
from tests.helpers import dfas, machine, nfas, regexes, simulate, words

SALT = bytes(range(16))
ENDS_IN_01 = machine("p 0 p, p 1 p, p 0 q, q 1 r", "p", "r")


def table(description, alphabet="01"):
    return canonical(Language(description, alphabet), Budget())


def seal(nfa, longest):
    labelled = words(nfa.alphabet, longest)[::-1]  # A seal's order does not matter.
    return Seal(
        salt=SALT,
        digest=sealed.digest(table(nfa), SALT),
        accepts=tuple(word for word in labelled if simulate(nfa, word)),
        rejects=tuple(word for word in labelled if not simulate(nfa, word)),
    )


def test_the_stored_format_never_changes():
    assert sealed.serialise(table(ENDS_IN_01)) == b'[["0","1"],[[1,0],[1,2],[1,0]],[false,false,true]]'
    assert sealed.serialise(table(Symbols("é"), "é")) == b'[["\\u00e9"],[[1],[2],[2]],[false,true,false]]'
    assert sealed.digest(table(ENDS_IN_01), SALT).hex() == (
        "27a8c72713a5aaff5d65e493bf48851b6bd0d0b790ede6e5ad5121ec862c40f0"
    )


def test_another_salt_gives_another_hash():
    assert sealed.digest(table(ENDS_IN_01), SALT) != sealed.digest(table(ENDS_IN_01), SALT[::-1])


@given(nfas())
def test_what_is_hashed_depends_on_the_language_alone(nfa):
    others = [determinize(nfa, Budget()), remove_epsilon(nfa, Budget()), determinize(reverse(nfa), Budget())]
    others[-1] = reverse(others[-1])
    assert {sealed.serialise(table(other)) for other in others} == {sealed.serialise(table(nfa))}


@given(dfas(most=3), dfas(most=3))
def test_what_is_hashed_is_equal_exactly_for_equal_languages(a, b):
    same = all(simulate(a, word) == simulate(b, word) for word in words("01", 5))  # Moore's bound: 3 + 3 - 2.
    assert (sealed.serialise(table(a)) == sealed.serialise(table(b))) == same


@settings(max_examples=10)
@given(regexes())
def test_a_regex_and_its_dfa_have_one_hash(regex):
    dfa = determinize(Language(regex, "01").nfa, Budget())
    assert sealed.digest(table(regex), SALT) == sealed.digest(table(dfa), SALT)


def test_a_right_answer_of_another_shape_is_correct():
    answer = Language(Concat((Repeat(Symbols("01")), Symbols("0"), Symbols("1"))), "01")
    assert sealed.judge(seal(ENDS_IN_01, 3), answer, Budget()) == sealed.SealedVerdict(True)


def test_labelled_words_settle_a_wrong_answer_without_determinizing_it():
    ends_in_0 = Language(machine("p 0 p, p 1 p, p 0 q", "p", "q"))
    assert sealed.judge(seal(ENDS_IN_01, 3), ends_in_0, Budget(0)) == sealed.SealedVerdict(
        False, ("0", "00", "10", "000", "010"), ("01", "001", "101")
    )


def test_words_follow_the_order_of_the_alphabet():
    assert in_order(["ab", "a", "", "ba", "b"], "ba") == ["", "b", "a", "ba", "ab"]


def test_a_wrong_answer_that_no_word_catches_is_still_wrong():
    only_01 = Language(machine("p 0 q, q 1 r", "p", "r"))
    assert sealed.judge(seal(ENDS_IN_01, 2), only_01, Budget()) == sealed.SealedVerdict(False)


def test_running_out_of_budget_is_no_verdict():
    with pytest.raises(OutOfBudget):
        sealed.judge(seal(ENDS_IN_01, 2), Language(ENDS_IN_01), Budget(3))
