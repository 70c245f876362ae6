from grader.cli import main
from tests.helpers import ROOT, grader

N3 = str(ROOT / "assignments/machines/n3.txt")


def test_sets_and_an_accepting_path(capsys):
    assert main(["run", N3, "5.6", "5"]) == 0
    assert capsys.readouterr().out.splitlines()[2:] == [
        "5.6: accepted",
        "  start  {q0,q1}",
        "  5      {q1,q4}",
        "  .      {q2,q3,q5}",
        "  6      {q3,q5}",
        "  accepting path: q0 –ε→ q1 –5→ q1 –.→ q2 –6→ q3 –ε→ q5",
        "",
        "5: rejected",
        "  start  {q0,q1}",
        "  5      {q1,q4}",
    ]


def test_words_may_begin_with_a_minus():
    done = grader("run", N3, "-12.5", "-5.", "-.6", "-", "--1", "--syntax", "textbook")
    verdicts = [line for line in done.stdout.splitlines() if line.startswith("-")]
    assert verdicts == ["-12.5: accepted", "-5.: accepted", "-.6: accepted", "-: rejected", "--1: rejected"]
    assert done.returncode == 0


def test_the_empty_word_and_a_foreign_symbol(capsys):
    assert main(["run", "(ab)*", "", "ε", "abc"]) == 0
    out = capsys.readouterr().out
    assert out.count("\nε: accepted\n") == 2
    assert out.endswith("abc: rejected\n  c is not in the alphabet, which has a and b.\n")


def test_options_may_stand_anywhere(capsys):
    assert main(["run", "--syntax", "programmer", "a+", "b", "--alphabet", "ab", "aa"]) == 0
    verdicts = [line for line in capsys.readouterr().out.splitlines() if line.endswith("ed")]
    assert verdicts == ["b: rejected", "aa: accepted"]


def test_a_mistyped_option_is_not_a_word(capsys):
    assert main(["run", "a*", "--alphabt", "ab", "a"]) == main(["run", "a*"]) == 2
    assert "There is no option --alphabt" in capsys.readouterr().err
