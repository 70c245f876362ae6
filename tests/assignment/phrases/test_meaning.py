"""Every phrase against a plain Python predicate, on all short words."""

import operator
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.automata.budget import Budget
from grader.automata.equivalence import shortest_difference
from grader.errors import InputError
from tests.assignment.specs import language, problem
from tests.helpers import words


def count(word, part):
    return sum(word.startswith(part, i) for i in range(len(word)))


def subsequence(word, part):
    rest = iter(word)
    return all(symbol in rest for symbol in part)


def value(word, base=2):
    return int(word or "0", base)


def followed(word, part, other):
    return all(word.startswith(other, i + len(part)) for i in range(len(word)) if word.startswith(part, i))


def fits(pattern):
    return lambda w: re.fullmatch(pattern, w) is not None


def agree(phrase, predicate, alphabet="01"):
    target = language(phrase, alphabet)
    longest = {2: 7, 3: 5, 4: 5}.get(len(alphabet), 3)
    assert [w for w in words(alphabet, longest) if (w in target) != bool(predicate(w))] == [], phrase


SIPSER = [
    # 1.4
    ('at least three "a"s and at least two "b"s', "ab", lambda w: w.count("a") >= 3 and w.count("b") >= 2),
    ('has exactly two "a"\'s and at least two "b"\'s', "ab", lambda w: w.count("a") == 2 and w.count("b") >= 2),
    ('an even number of "a" and one or two "b"', "ab", lambda w: w.count("a") % 2 == 0 and w.count("b") in (1, 2)),
    (
        'even number of "a" and each "a" is followed by at least one "b"',
        "ab",
        lambda w: w.count("a") % 2 == 0 and followed(w, "a", "b"),
    ),
    ('starts with an "a" and has at most one "b"', "ab", lambda w: w[:1] == "a" and w.count("b") <= 1),
    ('has an odd number of "a" and ends with a "b"', "ab", lambda w: w.count("a") % 2 and w[-1:] == "b"),
    ('has even length and an odd number of "a"', "ab", lambda w: len(w) % 2 == 0 and w.count("a") % 2),
    # 1.5
    ('does not contain the substring "ab"', "ab", lambda w: "ab" not in w),
    ('does not contain "baba"', "ab", lambda w: "baba" not in w),
    ('contains neither the substrings "ab" nor "ba"', "ab", lambda w: "ab" not in w and "ba" not in w),
    ('any string not in "a*b*"', "ab", lambda w: "ba" in w),
    ('any string not in "(ab⁺)*"', "ab", lambda w: not fits("(ab+)*")(w)),
    ('not matches "a* ∪ b*"', "ab", lambda w: len(set(w)) == 2),
    ('any string that doesn\'t contain exactly two "a"', "ab", lambda w: w.count("a") != 2),
    ('any string except "a" and "b"', "ab", lambda w: len(w) != 1),
    # 1.6
    ('begins with a "1" and ends with a "0"', "01", fits("1.*0")),
    ('contains at least three "1"s', "01", lambda w: w.count("1") >= 3),
    ('contains the substring "0101"', "01", lambda w: "0101" in w),
    ('has length at least 3 and its third symbol is a "0"', "01", fits("..0.*")),
    (
        'starts with "0" and has odd length, or starts with "1" and has even length',
        "01",
        fits("0(..)*|1.(..)*"),
    ),
    ('doesn’t contain the substring "110"', "01", lambda w: "110" not in w),
    ("the length is at most 5", "01", lambda w: len(w) <= 5),
    ('any string except "11" and "111"', "01", lambda w: w not in ("11", "111")),
    ('every odd position is a "1"', "01", lambda w: "0" not in w[::2]),
    ('contains at least two "0" and at most one "1"', "01", lambda w: w.count("0") >= 2 and w.count("1") <= 1),
    ('{ε, "0"}', "01", lambda w: w in ("", "0")),
    (
        'contains an even number of "0", or contains exactly two "1"',
        "01",
        lambda w: w.count("0") % 2 == 0 or w.count("1") == 2,
    ),
    ("the empty set", "01", lambda w: False),
    ("all strings except the empty string", "01", bool),
    # 1.48, which is regular though it compares two counts.
    ('an equal number of "01" and "10"', "01", lambda w: count(w, "01") == count(w, "10")),
]

HOPCROFT = [
    ('all strings ending in "00"', "01", fits(".*00")),
    ('all strings with three consecutive "0"s', "01", lambda w: "000" in w),
    ('strings with "011" as a substring', "01", lambda w: "011" in w),
    (
        'each block of five consecutive symbols contains at least two "0"',
        "01",
        lambda w: all(w[i : i + 5].count("0") >= 2 for i in range(len(w) - 4)),
    ),
    ('the fourth symbol from the right end is a "1"', "01", fits(".*1...")),
    ('either begins or ends with "01"', "01", fits("01.*|.*01")),
    (
        'the number of "0" is divisible by five and the number of "1" is divisible by 3',
        "01",
        lambda w: w.count("0") % 5 == 0 and w.count("1") % 3 == 0,
    ),
    ('begins with "1" and binary value is a multiple of 5', "01", lambda w: w[:1] == "1" and value(w) % 5 == 0),
    ("reverse of (binary value is divisible by 5)", "01", lambda w: value(w[::-1]) % 5 == 0),
    ("the final digit has appeared before", "012", lambda w: w and w[-1] in w[:-1]),
    ("the final digit has not appeared before", "012", lambda w: w and w[-1] not in w[:-1]),
    ('contains a match of "0(ΣΣΣΣ)*0"', "01", fits(".*0(....)*0.*")),
]

OTHERS = [
    ('contains subsequence "ab"', "abc", lambda w: subsequence(w, "ab")),
    ('contains "ab" as a subsequence', "abc", lambda w: subsequence(w, "ab")),
    ('one of "ebay", "web", ""', "abewy", lambda w: w in ("ebay", "web", "")),
    ('contains one of "00", "11"', "01", lambda w: "00" in w or "11" in w),
    ('contains at least one of "00", "11"', "01", lambda w: "00" in w or "11" in w),
    ('does not start or end with "0"', "01", lambda w: "0" not in w[:1] + w[-1:]),
    ('the set of all strings in which every symbol is "0"', "01", lambda w: "1" not in w),
    ('contains "00" and "11"', "01", lambda w: "00" in w and "11" in w),
    ('does not contain "00" or "11"', "01", lambda w: "00" not in w and "11" not in w),
    ('does not contain both "00" and "11"', "01", lambda w: "00" not in w or "11" not in w),
    ('not (contains "00" and "11")', "01", lambda w: "00" not in w or "11" not in w),
    ('contains "00" but does not end with "1"', "01", lambda w: "00" in w and w[-1] != "1"),
    ('contains "00" or is "1"', "01", lambda w: "00" in w or w == "1"),
    ('contains "00" or ε', "01", lambda w: "00" in w or not w),
    ('length > 1 and is not "00"', "01", lambda w: len(w) > 1 and w != "00"),
    ('contains "00" or "1" occurs exactly twice', "01", lambda w: "00" in w or w.count("1") == 2),
    ('contains "01" exactly once', "01", lambda w: count(w, "01") == 1),
    ('no "00" and no "11"', "01", lambda w: "00" not in w and "11" not in w),
    ('no two consecutive "1"s', "01", lambda w: "11" not in w),
    ('no "0" is followed by "1"', "01", lambda w: "01" not in w),
    ('every "1" is immediately preceded by "0"', "01", lambda w: followed(w[::-1], "1", "0")),
    ('every "a" is followed by "b" or "c"', "abc", fits("(a[bc]|[bc])*")),
    ('every run of "0" has even length', "01", fits("(00|1)*")),
    ('every even position is "a" or "b"', "abc", lambda w: "c" not in w[1::2]),
    ('only "a" and "b"', "abc", lambda w: "c" not in w),
    ("some symbol occurs an odd number of times", "abc", lambda w: any(w.count(a) % 2 for a in "abc")),
    ("every symbol occurs at least once", "abc", lambda w: len(set(w)) == 3),
    ("starts and ends with the same symbol", "abc", lambda w: w and w[0] == w[-1]),
    ("starts and ends with different symbols", "abc", lambda w: w and w[0] != w[-1]),
    ('starts and ends with "0"', "01", lambda w: w[:1] == w[-1:] == "0"),
    ('the second or third symbol from the end is "1"', "01", fits(".*1..?")),
    ('symbol 2 or 3 from end = "1"', "01", fits(".*1..?")),
    ('the 2nd last symbol is "1"', "01", fits(".*1.")),
    ('second-to-last letter is "1" and last symbol is "0"', "01", fits(".*10")),
    ("2 <= length < 5", "01", lambda w: 2 <= len(w) < 5),
    ("|w| % 3 != 0", "01", lambda w: len(w) % 3),
    ("length is not a multiple of 3", "01", lambda w: len(w) % 3),
    ("length ≡ 1 (mod 3)", "01", lambda w: len(w) % 3 == 1),
    ("length = 1 mod 3", "01", lambda w: len(w) % 3 == 1),
    ("length is 2 or 4", "01", lambda w: len(w) in (2, 4)),
    ("length != 2 or 4", "01", lambda w: len(w) not in (2, 4)),
    ("at most 3 symbols and nonempty", "01", lambda w: 0 < len(w) <= 3),
    ('between 2 and 3 "1"s', "01", lambda w: 2 <= w.count("1") <= 3),
    ('2 or more "1"', "01", lambda w: w.count("1") >= 2),
    ('count("0") mod 2 = count("1") mod 2', "01", lambda w: len(w) % 2 == 0),
    ('count("0") mod 3 > count("1") mod 3', "01", lambda w: w.count("0") % 3 > w.count("1") % 3),
    ('count("0") = count("1") mod 3', "01", lambda w: (w.count("0") - w.count("1")) % 3 == 0),
    ('(count("0") - count("1")) mod 3 = 1', "01", lambda w: (w.count("0") - w.count("1")) % 3 == 1),
    ('(count("0") + 2*count("1")) mod 3 < 2', "01", lambda w: (w.count("0") + 2 * w.count("1")) % 3 < 2),
    ('count("a") + count("b") = 3', "abc", lambda w: w.count("a") + w.count("b") == 3),
    ('count("0") = count("00") + 2', "01", lambda w: count(w, "0") == count(w, "00") + 2),
    ('more "01" than "10"', "01", fits("0.*1")),
    ("binary value > 12", "01", lambda w: value(w) > 12),
    ("binary value is even", "01", lambda w: value(w) % 2 == 0),
    ("decimal value mod 7 = 3", "0123456789", lambda w: value(w, 10) % 7 == 3),
    ("base 3 value mod 4 = 1", "012", lambda w: value(w, 3) % 4 == 1),
    ("Ends With “01”.", "01", fits(".*01")),
    ("ends with '01' && ¬ starts with '0'", "01", fits("1.*01")),
    ('length = 1 or length = 2 and starts with "0"', "01", fits(".|0.")),
    ('length = 1 or length = 2, and starts with "0"', "01", fits("0.?")),
    ('starts with "0" and either length = 1 or length = 2', "01", fits("0.?")),
    ('neither starts with "0" nor ends with "1"', "01", lambda w: w[:1] != "0" and w[-1:] != "1"),
    ('not length = 1 and starts with "0"', "01", fits("0.+")),
    ('contains "0" minus ends with "1"', "01", fits(".*0")),
    ('difference(contains "0", ends with "1")', "01", fits(".*0")),
    ('(starts with "0") then (ends with "11")', "01", fits("0.*11")),
    ('concat(starts with "0", ends with "11")', "01", fits("0.*11")),
    ('"0"* . "1"+ . anything . "0"', "01", fits("0*1+.*0")),
    ('{"00", "000"}*', "01", lambda w: "1" not in w and w != "0"),
    ('star(one of "0", "11")', "01", fits("(0|11)*")),
    ('("0" or "11")^3', "01", fits("(0|11){3}")),
    ('power(ends with "1", 2)', "01", fits(".*1.*1")),
    ("nothing^0", "01", lambda w: w == ""),
    ("∅*", "01", lambda w: w == ""),
    ('reverse(starts with "01")', "01", fits(".*10")),
    ('(starts with "01")^R', "01", fits(".*10")),
    ('complement(starts with "01")', "01", lambda w: w[:2] != "01"),
    ('not not not matches "0*1*"', "01", lambda w: "10" in w),
]


@pytest.mark.parametrize(
    ("phrase", "alphabet", "predicate"), SIPSER + HOPCROFT + OTHERS, ids=lambda x: x[:50] if isinstance(x, str) else ""
)
def test_exercises_fit_on_a_line(phrase, alphabet, predicate):
    agree(phrase, predicate, alphabet)


RELATIONS = {"=": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
parts, symbols, small = st.text("01", min_size=1, max_size=3), st.sampled_from("01"), st.integers(0, 4)
relations = st.sampled_from(list(RELATIONS))
places = st.integers(1, 4)


def holds(a, relation, b):
    return getattr(a, f"__{RELATIONS[relation]}__")(b)


def kind(template, predicate, *strategies):
    return st.tuples(*strategies).map(lambda args: (template.format(*args), lambda w: predicate(w, *args)))


def residues(name, measure):
    return kind(
        name + " mod {1} {2} {3}",
        lambda w, u, m, r, n: holds(measure(w, u) % m, r, n),
        parts,
        st.integers(3, 5),
        relations,
        st.integers(0, 2),
    )


CONDITIONS = {
    "starts": kind('starts with "{}"', str.startswith, parts),
    "ends": kind('ends with "{}"', str.endswith, parts),
    "contains": kind('contains "{}"', str.__contains__, parts),
    "subsequence": kind('contains subsequence "{}"', subsequence, parts),
    "count": kind('count("{}") {} {}', lambda w, u, r, n: holds(count(w, u), r, n), parts, relations, small),
    "count mod": residues('count("{0}")', count),
    "length": kind("length {} {}", lambda w, r, n: holds(len(w), r, n), relations, small),
    "length mod": residues("length", lambda w, _: len(w)),
    "value": kind("binary value {} {}", lambda w, r, n: holds(value(w), r, n), relations, st.integers(0, 20)),
    "value mod": residues("binary value", lambda w, _: value(w)),
    "from end": kind('symbol {} from end is "{}"', lambda w, n, a: len(w) >= n and w[-n] == a, places, symbols),
    "from start": kind('symbol {} from start is "{}"', lambda w, n, a: w[n - 1 : n] == a, places, symbols),
    "odd": kind('every odd position is "{}"', lambda w, a: set(w[::2]) <= {a}, symbols),
    "even": kind('every even position is "{}"', lambda w, a: set(w[1::2]) <= {a}, symbols),
    "followed": kind('every "{}" is followed by "{}"', followed, parts, parts),
    "preceded": kind(
        'every "{}" is preceded by "{}"', lambda w, u, v: followed(w[::-1], u[::-1], v[::-1]), parts, parts
    ),
    "one of": kind('one of "{}", "{}", ""', lambda w, u, v: w in (u, v, ""), parts, parts),
    "matches": kind('matches "({})*{}*"', lambda w, u, a: fits(f"({u})*{a}*")(w), parts, symbols),
    "two counts": kind(
        'count("{0}") {2} count("{0}{1}") + {3}',
        lambda w, u, a, r, n: holds(count(w, u), r, count(w, u + a) + n),
        parts,
        symbols,
        relations,
        small,
    ),
}


@pytest.mark.parametrize("name", CONDITIONS)
@settings(max_examples=10)
@given(data=st.data())
def test_each_condition(name, data):
    agree(*data.draw(CONDITIONS[name]))


def cut(w, p, q):
    return any(p(w[:i]) and q(w[i:]) for i in range(len(w) + 1))


def starred(w, p):
    ends = {0}
    for j in range(1, len(w) + 1):
        ends |= {j} if any(p(w[i:j]) for i in ends) else set()
    return len(w) in ends


OPERATIONS = {
    "({0}) and ({1})": lambda w, p, q: p(w) and q(w),
    "({0}) or ({1})": lambda w, p, q: p(w) or q(w),
    "not ({0})": lambda w, p, q: not p(w),
    "({0}) minus ({1})": lambda w, p, q: p(w) and not q(w),
    "({0}) then ({1})": cut,
    "({0})*": lambda w, p, q: starred(w, p),
    "({0})+": lambda w, p, q: starred(w, p) if w else p(w),
    "({0})^2": lambda w, p, q: cut(w, p, p),
    "reverse({0})": lambda w, p, q: p(w[::-1]),
    "every block of 3 symbols ({0})": lambda w, p, q: all(p(w[i : i + 3]) for i in range(len(w) - 2)),
    'every run of "1" ({0})': lambda w, p, q: all(map(p, re.findall("1+", w))),
}


def combine(template, left, right):
    return template.format(left[0], right[0]), lambda w: OPERATIONS[template](w, left[1], right[1])


@settings(max_examples=60)
@given(
    st.recursive(
        st.one_of(*CONDITIONS.values()),
        lambda inner: st.builds(combine, st.sampled_from(list(OPERATIONS)), inner, inner),
        max_leaves=4,
    )
)
def test_operations(case):
    agree(*case)


FAR = 'symbol 30 from end is "1"'


@pytest.mark.parametrize(
    ("phrase", "regex"),
    [
        (FAR, "Σ*1Σ^{29}"),
        (f"not {FAR}", "Σ*0Σ^{29} + (Σ+ε)^{29}"),
        (f'{FAR} or symbol 25 from end is "0"', "Σ*1Σ^{29} + Σ*0Σ^{24}"),
        (f'{FAR} and symbol 25 from end is "0"', "Σ*1Σ^{4}0Σ^{24}"),
        (f"{FAR} and even length", "(ΣΣ)*1Σ^{29}"),
        (f'{FAR} and not ({FAR} and starts with "1")', "0Σ*1Σ^{29}"),
    ],
)
def test_a_symbol_far_from_the_end_is_decided_without_its_dfa(phrase, regex):
    assert shortest_difference(language(phrase), problem(target={"regex": regex}).target, Budget(1_000_000)) is None


@pytest.mark.parametrize(
    ("phrase", "predicate"),
    [
        ('every block of 3 symbols (contains "0" and contains "1")', lambda w: "000" not in w and "111" not in w),
        ('(every block of 2 symbols contains "0") and contains "1"', lambda w: "11" not in w and "1" in w),
        ('every run of "0" has even length, and contains "1"', lambda w: fits("(00|1)*")(w) and "1" in w),
        ('every run of "0" has length between 2 and 3', fits("1*(000?1+)*(000?)?")),
        ('zero or more of ("0" or "11")', fits("(0|11)*")),
        ('zero or more of "0", "11" and odd length', lambda w: fits("(0|11)*")(w) and len(w) % 2),
        ('length = 1 or 2 <= count("0")', lambda w: len(w) == 1 or w.count("0") >= 2),
        ('length < 2 or three consecutive "0"', lambda w: len(w) < 2 or "000" in w),
        ('no more than two consecutive "0"', lambda w: "000" not in w),
        ('fewer than two consecutive "0"', lambda w: "00" not in w),
        ('has at least two consecutive "0"', lambda w: "00" in w),
        ('more than two consecutive "0"', lambda w: "000" in w),
        ("the first and last symbols are the same", lambda w: w and w[0] == w[-1]),
        ("the first and last symbols are different", lambda w: w and w[0] != w[-1]),
        ('The language of "(01)*(10)*".', fits("(01)*(10)*")),
    ],
)
def test_where_one_condition_ends_and_the_next_begins(phrase, predicate):
    agree(phrase, predicate)


COUNTED = st.sampled_from(["0", "1", "00", "01", "10", "010"])


@settings(max_examples=60)
@given(COUNTED, st.sampled_from("+-"), COUNTED, st.sampled_from(["==", "!=", "<", ">="]), st.integers(0, 3))
def test_a_sum_of_counts_is_built_or_called_irregular(first, sign, second, relation, number):
    test = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, ">=": operator.ge}[relation]
    phrase = f'count("{first}") {sign} count("{second}") {relation} {number}'
    try:
        agree(phrase, lambda w: test(count(w, first) + int(f"{sign}1") * count(w, second), number))
    except InputError as error:
        assert sign == "-" and "not regular" in str(error)
