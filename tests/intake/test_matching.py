import pytest

from grader.intake.matching import Matcher
from tests.intake.batches import assignment

NUMBERED = assignment("q1", "q2", "q10")


def problems(spec, path):
    return " ".join(Matcher(spec).path(tuple(path.split("/"))).problems)


@pytest.mark.parametrize(
    "path",
    [
        *["q2.jff", "Q2", "HW1_Q2 (1).JFF", "problem 2.txt", "Problem (2).txt", "2.jff", "02.txt", "q02.txt"],
        *["hw1q2.jff", "hw1-2.jff", "hw1.2.txt", "Homework 1 - Question 2.md", "problem_set_1_2.jff", "p2.jff"],
        *["q_2.txt", "Q 2.txt", "q2-1.jff", "q2 copy 1.jff", "q2_v10.jff", "q2.jff.txt", "JaneQ2.jff", "jane_2.jff"],
        *["student01_q2.jff", "20260001_2.jff", "2 (1).jff", "dfa2.jff", "Aufgabe2.jff", "ｑ２.txt", "hw1.q2"],
        *["q2/answer.txt", "hw1/Problem 2/dfa.jff", "q2/1.txt", "q1/q2.txt", "2/answer.txt", "ex2.jff", "2_dfa.jff"],
        *["1.2.jff", "Exercise 1.2.txt", "Question Two.txt", "q2_v1.1.jff"],
    ],
)
def test_names_for_q2(path):
    assert problems(NUMBERED, path) == "q2"


@pytest.mark.parametrize(
    "path",
    [
        *["hw1.txt", "HW 1.pdf", "homework1/answer.txt", "q3.txt", "q11.txt", "q21.txt", "q7_2.txt", "faq1.txt"],
        *["student01.jff", "s02.txt", "jane2.txt", "Untitled 2.txt", "answer (1).txt", "IMG_2.jpg", "notes.txt"],
        *["Screenshot 2026-03-04 at 1.02.png", "version2.jff", "007.txt"],
    ],
)
def test_names_for_no_problem(path):
    assert problems(NUMBERED, path) == ""


@pytest.mark.parametrize(
    ("ids", "path", "expected"),
    [
        ("q1 q10", "q10.jff", "q10"),
        ("q1 q2", "q1_q2.txt", "q1 q2"),
        ("1 2", "hw1_q2.txt", "2"),
        ("1 2", "hw1.txt", ""),
        ("1a 1b 2", "HW1 1b.jff", "1b"),
        ("1a 1b 2", "Problem 1 (a).jff", "1a"),
        ("1a 1b 2", "q1_part_b.jff", "1b"),
        ("1a 1b 2", "q1.jff", ""),
        ("1a 1b 2", "q1/b.jff", "1b"),
        ("q1 q1a", "hw1_q1a.jff", "q1a"),
        ("1.1 1.2 11", "1.2.jff", "1.2"),
        ("1.1 1.2 11", "ex1_1.jff", "1.1"),
        ("1.1 1.2 11", "1.2", "1.2"),
        ("a b", "part b.txt", "b"),
        ("a b", "draw a dfa.txt", ""),
        ("even-zeros even", "hw1_Even_Zeros (2).jff", "even-zeros"),
        ("even-zeros even", "evenzeros.jff", "even-zeros"),
        ("ends01 ends1", "ends01.jff", "ends01"),
        ("ends01 ends1", "my_ends01.jff", "ends01"),
        ("dfa1 nfa1", "1.jff", ""),
        ("hw1-q1 hw1-q2", "problem2.jff", "hw1-q2"),
        ("p1 q1", "hw1_q1.jff", "q1"),
        ("A a", "A.txt", "A"),
    ],
)
def test_other_kinds_of_id(ids, path, expected):
    assert problems(assignment(*ids.split()), path) == expected


@pytest.mark.parametrize(
    ("path", "expected"),
    [("EvenZeros.JFF", "q1"), ("src/regex/mine.txt", "q2"), ("q1.txt", "q1"), ("even2.jff", "q1"), ("odd.jff", "")],
)
def test_patterns_add_to_the_id(path, expected):
    assert problems(assignment(q1=["even*.jff"], q2=["regex/*"]), path) == expected


def test_a_wide_pattern_leaves_other_problems_their_files():
    assert problems(assignment(q1=["*.jff"]), "q2.jff") == "q2"
    assert problems(assignment(q1=["*.jff"]), "hw1_q2.jff") == "q2"
    assert problems(assignment(q1=["q2.jff"], q2=["q3.jff"]), "q2.jff") == "q1"
