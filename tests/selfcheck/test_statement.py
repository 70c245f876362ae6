import pytest

from grader.assignment.model import Problem, Rules
from grader.selfcheck.statement import rule_sentences


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"answer": "dfa", "rules": Rules(epsilon=False)}, "Hand in a DFA."),
        (
            {"answer": "dfa", "rules": Rules(minimal=True, total=True)},
            "Hand in a DFA. It must have as few states as possible. Every state needs a move on every symbol.",
        ),
        (
            {"answer": "nfa", "rules": Rules(max_states=1, epsilon=False)},
            "Hand in an NFA (a DFA counts as one). It may have at most 1 state. ε-moves are not allowed.",
        ),
        (
            {"answer": "regex", "regex_syntax": "programmer"},
            "Hand in a regular expression. In a regular expression, | is union, + is one or more, "
            "and a dot is any symbol.",
        ),
        ({"task": "trace"}, ""),
    ],
)
def test_the_kind_and_each_rule_get_a_sentence(fields, expected):
    assert " ".join(rule_sentences(Problem(id="q1", points=1, alphabet=("0",), **fields))) == expected
