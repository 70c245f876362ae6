import pytest

from grader.assignment.model import Assignment
from grader.grading import answer as module
from grader.grading.answer import grade_answer
from grader.intake.model import Handin
from tests.grading.support import graded, problem
from tests.helpers import machine

ENDS_01 = "(0+1)*01"
DFA = machine("a 0 b, a 1 a, b 0 b, b 1 c, c 0 b, c 1 a", "a", "c")
NFA = machine("q0 0 q0, q0 1 q0, q0 0 q1, q1 1 q2", "q0", "q2")
ZEROS = "0*"


def jflap(*edges, final=1):
    states = "".join(
        f'<state id="{i}" name="q{i}">{"<initial/>" * (i == 0)}{"<final/>" * (i == final)}</state>' for i in (0, 1)
    )
    moves = "".join(f"<transition><from>{p}</from><to>{q}</to><read>{a}</read></transition>" for p, a, q in edges)
    return f"<structure><type>fa</type><automaton>{states}{moves}</automaton></structure>"


WORD_EDGE = jflap((0, "0", 0), (0, "1", 0), (0, "01", 1))
REGEX_EDGE = jflap((0, ENDS_01, 1))


@pytest.mark.parametrize(
    ("answer", "allowed"),
    [
        (DFA, {"dfa", "nfa", "any"}),
        (NFA, {"nfa", "any"}),
        (WORD_EDGE, {"nfa", "any"}),
        (REGEX_EDGE, {"any"}),
        (ENDS_01, {"regex", "any"}),
    ],
)
@pytest.mark.parametrize("kind", ["dfa", "nfa", "regex", "any"])
def test_the_right_language_in_another_kind_of_answer_earns_half(answer, allowed, kind):
    result = graded(problem(ENDS_01, answer=kind), answer)
    assert (result.status, result.score) == (("correct", 10) if kind in allowed else ("wrong_form", 5))
    assert result.counterexample is None


@pytest.mark.parametrize(
    ("target", "kind", "rules", "answer", "message"),
    [
        (ENDS_01, "dfa", {}, NFA, "q0 has two moves on 0 (to q0 and q1). A DFA has at most one."),
        (ZEROS, "dfa", {}, machine("p ε q, q 0 q", "p", "q"), "p has an ε-move (to q). A DFA has none."),
        (
            ZEROS,
            "dfa",
            {},
            machine("p 0 p", "p q", "p"),
            "p and q are all marked as the start. A DFA has one start state.",
        ),
        (ZEROS, "nfa", {"epsilon": False}, machine("p ε q, q 0 q", "p", "q"), "This problem allows none."),
        (ZEROS, "dfa", {"total": True}, machine("p 0 p", "p", "p"), "p has no move on 1. This problem asks for"),
        (ENDS_01, "nfa", {"max_states": 2}, NFA, "Your machine has 3 states. This problem allows at most 2."),
        (ENDS_01, "nfa", {"max_states": 2}, WORD_EDGE, "the words on its edges stand for 1 more"),
        (ZEROS, "dfa", {"minimal": True}, machine("p 0 q, q 0 p", "p", "p q"), "No word tells p and q apart."),
        (ZEROS, "dfa", {"minimal": True}, machine("p 0 p, d 0 d", "p", "p"), "d cannot be reached from the start."),
    ],
)
def test_a_broken_rule_is_told_in_the_students_own_names(target, kind, rules, answer, message):
    result = graded(problem(target, answer=kind, rules=rules), answer)
    assert result.status == "wrong_form"
    assert message in " ".join(result.messages)


@pytest.mark.parametrize("moves", ["p 0 p", "p 0 p, p 1 d, d 0 d, d 1 d", "p 0 p, p 1 d"])
def test_a_minimal_dfa_may_draw_the_dead_state_or_not(moves):
    assert graded(problem(ZEROS, answer="dfa", rules={"minimal": True}), machine(moves, "p", "p")).status == "correct"


def test_a_missing_move_rejects_with_a_note():
    result = graded(problem(ZEROS, answer="dfa"), machine("p 0 p", "p", "p"))
    assert result.status == "correct"
    assert result.messages == ["p has no move on 1; a word that needs a missing move is rejected."]


def test_a_wrong_language_is_incorrect_whatever_its_form():
    result = graded(problem("(0+1)*10", answer="dfa"), NFA)
    assert (result.status, result.counterexample) == ("incorrect", "01")
    assert result.wrongly_accepted == ("01", "001", "101", "0001", "0101")
    assert result.wrongly_rejected == ("10", "010", "110", "0010", "0110")
    assert "q0 has two moves on 0 (to q0 and q1). A DFA has at most one." in result.messages


def test_an_unreadable_answer_names_the_place():
    result = graded(problem(ENDS_01), "\n((0+1)*01")
    assert (result.status, result.score) == ("invalid", 0)
    assert result.messages[0].startswith("Line 2, column 1: ")
    assert result.messages[0].endswith("^")


def test_running_out_of_budget_is_undecided_and_has_no_score():
    result = graded(problem("(0+1)*1(0+1)^8", budget=100), "(0+1)*1(0+1)^4(0+1)^4")
    assert (result.status, result.score) == ("undecided", None)
    assert "budget of 100 steps" in result.messages[0]


def test_a_bug_is_never_the_students_zero(monkeypatch):
    monkeypatch.setattr(module, "broken_rules", lambda *_: 1 / 0)
    result = graded(problem(ENDS_01), DFA)
    assert (result.status, result.score) == ("undecided", None)
    assert "ZeroDivisionError" in result.messages[1]
    assert "ZeroDivisionError" not in " ".join(result.for_student("hints").messages)


@pytest.mark.parametrize(
    ("handin", "status"),
    [
        (None, "missing"),
        (Handin(file="q1.txt", refusal="Too large."), "invalid"),
        (Handin(file="q1.txt", failure="Could not be read."), "undecided"),
    ],
)
def test_what_intake_could_not_deliver(handin, status):
    q1 = problem(ENDS_01)
    assert grade_answer(Assignment(id="hw", problems=(q1,)), q1, handin).status == status
