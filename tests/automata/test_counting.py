from itertools import islice

from hypothesis import given

from grader.automata.budget import Budget
from grader.automata.counting import overlay
from grader.automata.language import Language
from grader.automata.regex import Concat, Repeat, Symbols
from tests.helpers import dfas, nfas, simulate, words


@given(nfas(most=3), dfas())
def test_counts_agree_with_brute_force(a, b):
    expected = [[0, 0, 0, 0] for _ in range(6)]
    for word in words("01", 5):
        expected[len(word)][2 * simulate(a, word) + simulate(b, word)] += 1
    product = overlay(Language(a), Language(b), Budget())
    assert [list(counts) for counts in islice(product.by_length(Budget()), 6)] == expected


@given(nfas(most=3), nfas(most=3))
def test_disagreements_are_finite_exactly_if_none_is_long_enough_to_pump(a, b):
    product = overlay(Language(a), Language(b), Budget())
    pairs = len(product.regions)
    wrong = [c.left_only + c.right_only for c in islice(product.by_length(Budget()), 2 * pairs)]
    assert product.disagreements() == (None if any(wrong[pairs:]) else sum(wrong))


def test_words_are_counted_backwards_where_forwards_blows_up():
    anything = Symbols("01")
    a, b = (Language(Concat((Repeat(anything), Symbols("1"), Repeat(anything, n, n))), "01") for n in (29, 28))
    counts = list(islice(overlay(a, b, Budget(50_000)).by_length(Budget()), 31))
    assert counts[30] == (2**28,) * 4
