import pytest

from grader.reporting.summary import disputed_targets, wrong_groups
from tests.reporting.made_up import graded, result, wrong


def class_of(answers):
    return graded({f"s{n}": answer for n, answer in enumerate(answers)})


def test_groups_come_largest_first_and_unknown_languages_stand_alone():
    grades = class_of([wrong(group="a"), wrong(), wrong(group="b"), wrong(), wrong(group="b"), result("correct")])
    groups = [[r.student for r in group] for group in wrong_groups(grades.results)]
    assert groups == [["s2", "s4"], ["s0"], ["s1"], ["s3"]]


def test_a_majority_on_another_language_disputes_the_target():
    grades = class_of([wrong(word="", group="a")] * 3 + [result("correct")] * 2 + [result("missing")] * 4)
    assert disputed_targets(grades) == [
        "q1: 3 of 5 answers agree on a language other than the target (they accept ε, which the target rejects). "
        "The spec may be what is wrong: check the target against the prompt."
    ]


@pytest.mark.parametrize(
    "answers",
    [
        [wrong(group="a")] * 3 + [result("correct")] * 3,
        [wrong(group="a")] * 2,
        [wrong(group=group) for group in "aabbcc"],
        [wrong()] * 5,
    ],
)
def test_no_dispute(answers):
    assert disputed_targets(class_of(answers)) == []
