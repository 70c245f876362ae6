import pytest

from tests.grading.support import graded, problem
from tests.helpers import machine

ENDS_01 = "(0+1)*01"


@pytest.mark.parametrize(
    ("target", "answer", "sentence"),
    [
        ("0*", "00*", "Your answer is right on every word but ε, the empty word."),
        ("0*", "0*+1+11", "Your answer is right on all but 2 words."),
        ("0(0+1)*", "ε+1(0+1)*", "Your answer is the complement"),
        (ENDS_01, "10(0+1)*", "Your answer is the reverse"),
        (ENDS_01, "0*01", "Your answer is too strict"),
        (ENDS_01, "(0+1)*1", "Your answer is too generous"),
        (ENDS_01, "(11)*", "the language that problem q2 asks for"),
        ("00*1", "0+1", "would be right if + meant “one or more”"),
        (ENDS_01, "∅", "Your answer accepts no word at all."),
        (ENDS_01, "(0+1)*", "Your answer accepts every word."),
        ("0*11*0", "0*110", "Look at your regex near its"),
    ],
)
def test_diagnoses(target, answer, sentence):
    result = graded(problem(target), answer, problem("(11)*", id="q2"))
    assert sentence in " ".join(result.messages)
    assert sentence not in " ".join(result.for_student("words").messages)


def test_no_diagnosis_is_offered_without_proof():
    result = graded(problem(ENDS_01), "1111+000")
    assert result.messages == ["Your answer rejects 01, which it should accept."]


@pytest.mark.parametrize(
    ("moves", "sentence"),
    [
        (
            "a 0 b, a 1 a, b 0 b, b 1 c, c 0 b, c 1 c",
            "On 011 your machine goes a –0→ b –1→ c –1→ c, and c is accepting.",
        ),
        ("a 0 b, a 1 a, b 1 c, c 0 b, c 1 a", "On 001 your machine goes a –0→ b and is stuck: b has no move on 0."),
        ("a 0 a, a 1 a, a 0 b, b 0 c, b 1 b", "On 00 your machine goes a –0→ b –0→ c, and c is accepting."),
        ("a 0 a, a 1 a, a 0 b, b 1 b", "After 01 your machine can only be in a or b, which are not accepting."),
        ("a 0 a, a 0 b, b 1 c", "No path through your machine reads all of 101: it cannot leave a."),
    ],
)
def test_the_path_goes_through_the_students_own_states(moves, sentence):
    assert sentence in " ".join(graded(problem(ENDS_01), machine(moves, "a", "c")).messages)


def test_the_hint_says_where_to_look_but_not_the_fix():
    result = graded(problem(ENDS_01, answer="dfa"), machine("a 0 b, a 1 a, b 0 b, b 1 c, c 0 b, c 1 c", "a", "c"))
    assert result.messages[-1] == "Check the move from c on 1."


def test_a_dfa_beyond_repair_is_told_which_words_it_confuses():
    result = graded(problem("0000(0+1)*+1", answer="dfa"), machine("a 0 b, a 1 c, b 0 b", "a", "c"))
    assert result.messages[-2].startswith("0 and 00 both lead to b, but")


def test_the_verdict_level_shows_no_word():
    result = graded(problem(ENDS_01, feedback="verdict"), machine("a 0 b, b 1 c", "a", "c")).for_student("verdict")
    assert (result.counterexample, result.wrongly_rejected, result.path) == (None, (), None)
    assert result.messages == ["The language of your answer is not the one asked for."]
    assert "ε" not in graded(problem("0*", feedback="verdict"), "00*").for_student("verdict").score_reason


def test_wrong_answers_with_one_language_share_a_group():
    groups = [graded(problem(ENDS_01), answer).group for answer in ("0*", machine("p 0 q, q 0 p", "p", "p q"), "1*")]
    assert groups[0] == groups[1] != groups[2]


def test_a_path_never_stops_inside_a_word_on_an_edge():
    result = graded(
        problem("0"), "start: p\naccepting: [q]\ntransitions: [[p, 01, q], [p, ε, r], [r, ε, s], [s, 0, t]]"
    )
    assert "After 0 your machine can only be in t, which is not accepting." in result.messages[1]
    assert result.path == ("p", (("p", "", "r"), ("r", "", "s"), ("s", "0", "t")))


def test_a_place_in_a_regex_is_counted_as_the_student_wrote_it():
    assert graded(problem("0*1101*0"), "0*1111*0").messages[-1] == "Look at your regex near its 3rd 1."
    assert "powers" in graded(problem("(0+1)^3 1"), "(0+1)^3 0").messages[-1]
