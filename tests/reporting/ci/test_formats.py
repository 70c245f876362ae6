import json
import re
from dataclasses import replace
from datetime import datetime
from xml.etree import ElementTree

import pytest

from grader.assignment.model import Assignment, Problem
from grader.grading.result import Grades, Message, Result
from grader.intake.model import Student, UngradedFile
from grader.reporting.ci import github, junit, markdown, platforms

HOSTILE = "x\n::error::forged\r  ::stop-commands::t\x85##[error]forged %0A <b>&amp; ]]> \x00\x1b[2J\udc80\n````\n# Big"
NOW = datetime(2026, 3, 4, 5, 6, 7)

RIGHT = Result(problem="q1", status="correct", score=10, points=10, file="q1.txt")
WRONG = Result(
    problem="q2",
    status="incorrect",
    score=3.6,
    points=5,
    file="q2.txt",
    counterexample="0110",
    wrongly_accepted=("0110",),
    feedback=(Message("Check the move from q7.", "hints", line=4), Message("Secret.", "instructor")),
)
MISSING = Result(problem="q3", status="missing", score=0, points=5)
UNDECIDED = Result(problem="q4", status="undecided", score=None, points=5, file="q4.txt")
INVALID = Result(
    problem="q5", status="invalid", score=0, points=5, file=HOSTILE, feedback=(Message(HOSTILE, line=2, column=3),)
)


def grades(*results, level="hints", ungraded=()):
    problems = tuple(Problem(id=r.problem, points=r.points, alphabet=("0", "1"), feedback=level) for r in results)
    assignment = Assignment(id="hw1", problems=problems)
    return Grades(assignment=assignment, students=(Student(id="s01"),), results=results, ungraded=ungraded)


def annotations(grades):
    return "\n".join(github.annotations(grades, "answers/{}".format))


def classroom50(grades, **environment):
    return platforms.to_classroom50(grades, environment, NOW)


def to_junit(grades):
    return junit.to_junit(grades, str)


EVERY_FORMAT = [annotations, to_junit, platforms.to_gradescope, classroom50, platforms.to_prairielearn]


@pytest.mark.parametrize("write", [*EVERY_FORMAT, markdown.summary])
@pytest.mark.parametrize(("level", "shown"), [("verdict", []), ("words", ["0110"]), ("hints", ["0110", "q7"])])
def test_no_format_shows_more_than_the_feedback_level(write, level, shown):
    text = write(grades(RIGHT, WRONG, level=level))
    assert [part for part in ("0110", "q7", "Secret") if part in text] == shown


@pytest.mark.parametrize("write", EVERY_FORMAT)
def test_student_text_forges_no_workflow_command(write):
    text = write(grades(RIGHT, INVALID, ungraded=(UngradedFile(file=HOSTILE, reason="It fits no problem."),)))
    commands = [line for line in text.encode().decode().splitlines() if line.lstrip().startswith("::")]
    assert [line.split()[0] for line in commands] == (["::error", "::notice"] if write is annotations else [])
    assert "forged" in text
    assert "##[" not in text
    assert "\x1b" not in text


def test_annotations_name_the_file_and_the_line():
    assert annotations(grades(RIGHT, WRONG, MISSING, UNDECIDED)).splitlines() == [
        "::error file=answers/q2.txt,line=4,title=q2::Incorrect.%0ACheck the move from q7.%0AWrongly accepted: 0110",
        "::warning file=answers/q4.txt,line=1,title=q4::Undecided.",
        "::warning title=Missing answers::Nothing handed in for q3.",
    ]


def test_a_file_name_cannot_add_a_property_to_an_annotation():
    line = annotations(grades(replace(WRONG, file="a,line=9::b%.txt")))
    assert line.startswith("::error file=answers/a%2Cline=9%3A%3Ab%25.txt,line=4,")


def test_a_long_message_fits_an_annotation():
    line = annotations(grades(replace(INVALID, file="q5.txt", feedback=(Message("x" * 10**6),) * 50)))
    assert 3000 < len(line) < 4096


def test_student_text_stays_inside_the_summary_s_code_block():
    before, inside, after = re.split(r"(?m)^`````(?:text)?$", markdown.summary(grades(INVALID)))
    assert "<b>" in inside
    assert "forged" not in before + after


def test_markdown_shows_a_regex_as_it_is():
    assert markdown.escape("a*b*|<i>\n- $x_1$\n1. 2.") == "a\\*b\\*\\|&lt;i&gt;\n\\- \\$x\\_1\\$\n1\\. 2."


def test_junit_tells_a_failure_from_an_undecided_answer():
    suite = ElementTree.fromstring(to_junit(grades(RIGHT, WRONG, MISSING, UNDECIDED, INVALID)))[0]
    cases = suite.findall("testcase")
    assert [case[0].tag for case in cases] == ["system-out", "failure", "failure", "error", "failure"]
    assert suite.attrib == {"name": "hw1", "tests": "5", "failures": "3", "errors": "1"}
    assert cases[1].attrib == {"classname": "hw1", "name": "q2", "file": "q2.txt"}
    assert "::error::forged" in cases[4][0].text
    assert "<b>&amp; ]]>" in cases[4][0].text


def test_gradescope_gets_scores_and_plain_text():
    document = json.loads(platforms.to_gradescope(grades(RIGHT, WRONG)))
    assert (document["score"], document["output_format"]) == (13.6, "text")
    assert [(t["score"], t["max_score"], t["status"]) for t in document["tests"]] == [
        (10, 10, "passed"),
        (3.6, 5, "failed"),
    ]


def test_gradescope_gives_an_undecided_answer_no_score_and_hides_the_total():
    document = json.loads(platforms.to_gradescope(grades(RIGHT, UNDECIDED)))
    _, undecided, for_staff = document["tests"]
    assert not {"score", "status"} & set(undecided)
    assert for_staff["visibility"] == "hidden"
    assert document["output"].startswith("Score: 10 of 10. No score yet for 1 problem (q4): that is not a zero.")


def test_classroom50_gets_its_fields_from_the_environment():
    variables = {"CLASSROOM": "c", "ASSIGNMENT": "a", "SUBMISSION_TAG": "submit/1", "COMMIT_URL": "u"}
    document = json.loads(classroom50(grades(RIGHT, WRONG), **variables, RELEASE_URL="r"))
    assert [test["passed"] for test in document.pop("tests")] == [True, False]
    assert document == {
        "schema": "classroom50/result/v1",
        "classroom": "c",
        "assignment": "a",
        "submission": "submit/1",
        "commit": "u",
        "release": "r",
        "review": "u",
        "datetime": "2026-03-04T05:06:07Z",
        "score": 14,
        "max-score": 15,
    }


@pytest.mark.parametrize(
    ("score", "points", "expected"), [(0.8, 1, [0, 1]), (1.25, 2.5, [13, 25]), (0.25, 0.25, [25, 25])]
)
def test_classroom50_gets_integers_and_never_rounds_up_to_full_marks(score, points, expected):
    test = json.loads(classroom50(grades(replace(WRONG, score=score, points=points))))["tests"][0]
    assert repr([test["score"], test["max-score"]]) == repr(expected)


def test_prairielearn_gets_a_fraction():
    document = json.loads(platforms.to_prairielearn(grades(RIGHT, WRONG, MISSING)))
    assert (document["gradable"], document["score"]) == (True, 0.68)
    assert [(test["points"], test["max_points"]) for test in document["tests"]] == [(10, 10), (3.6, 5), (0, 5)]


@pytest.mark.parametrize(
    ("results", "errors"),
    [
        ((RIGHT, UNDECIDED), ["q4: Undecided."]),
        ((MISSING, INVALID), ["q3: Missing.", "q5: Invalid."]),
    ],
)
def test_prairielearn_charges_no_attempt_for_what_cannot_be_graded(results, errors):
    document = json.loads(platforms.to_prairielearn(grades(*results)))
    assert (document["gradable"], document["format_errors"], document.get("score")) == (False, errors, None)
