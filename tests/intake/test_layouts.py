import json
import re
from datetime import datetime

import pytest

from grader.cli import main
from grader.errors import InputError
from grader.intake.collect import collect
from grader.intake.layouts.times import read_time
from tests.helpers import ROOT
from tests.intake.batches import (
    RIGHT,
    WRONG,
    answers,
    assignment,
    attention,
    students,
    workbook,
    write_folder,
    write_zip,
    zipped,
)

SPEC = f"""
version: 1
id: hw1
alphabet: "01"
problems:
  - {{id: q1, points: 1, answer: any, target: {{regex: "{RIGHT}"}}}}
  - {{id: q2, points: 1, answer: any, target: {{regex: "0*"}}}}
"""
BOX = (
    "<p>Q1: (0+1)<sup>*</sup>1</p><p>Q2:</p>"
    "<table><tr><td></td><td>0</td><td>1</td></tr><tr><td>&rarr;*q<sub>1</sub></td><td>q1</td><td>q2</td></tr>"
    "<tr><td>q2</td><td>q2</td><td>q2</td></tr></table>"
)


def receipt(name, username, typed="There is no student submission text data for this assignment.", files=()):
    pairs = "".join(f"\tOriginal filename: {original}\n\tFilename: {stored}\n\n" for original, stored in files)
    return (
        f"Name: {name} ({username})\nAssignment: HW 1\nDate Submitted: Wednesday, March 4, 2026\n\n"
        f"Submission Field:\n{typed}\n\nComments:\nThere are no student comments.\n\nFiles:\n{pairs}"
    )


def submitter(name, sid):
    return f"  - :name: {name}\n    :sid: {sid}\n    :email: s{sid}@example.edu\n"


# In each, the first student has q1 right and no q2; the second has q1 wrong and q2 right.
PLAIN = {"s01/q1.txt": RIGHT, "s02/HW1_Q1 (1).TXT": WRONG, "s02/problem 2.txt": "0*"}
FORM = [["Timestamp", "Student ID", "Q1: ends in 01", "Q2"], ["3/4/2026 9:00", "s01", RIGHT, ""]]
FORM += [["3/4/2026 9:05", "s02", WRONG, "0*"]]
LAYOUTS = {
    "plain": ("s01", "s02", PLAIN),
    "wrapped": ("s01", "s02", {"__MACOSX/._x": "", **{f"Spring/Section A/{name}": t for name, t in PLAIN.items()}}),
    "zip in a folder": ("s01", "s02", {"Spring/download.zip": zipped(PLAIN)}),
    "a zip each": (
        "s01",
        "s02",
        {"s01.zip": zipped({"q1.txt": RIGHT}), "s02.ZIP": zipped({"hw1/1.txt": WRONG, "hw1/2.txt": "0*"})},
    ),
    "clones": (
        "hw1-s01",
        "hw1-s02",
        {
            **{f"hw1-submissions/hw1-{name}": text for name, text in PLAIN.items()},
            **{f"hw1-submissions/hw1-s01/{name}": "1" for name in (".git/HEAD", "given/q2.txt", "assignment.yaml")},
            "hw1-submissions/scores.csv": "login,score",
        },
    ),
    "canvas": (
        "student01",
        "student02",
        {"student01_1001_5001_q1-2.txt": RIGHT, "student02_LATE_1002_text.html": f"<h1>Q1: Student 02</h1>{BOX}"},
    ),
    "canvas with a student's zip": (
        "student01",
        "student02",
        {
            "student01_1001_5001_1.txt": RIGHT,
            "student02_1002_5002_hw1.zip": zipped({"hw1/q1.txt": WRONG, "hw1/q2.txt": "0*", "__MACOSX/._q1.txt": ""}),
        },
    ),
    "moodle": (
        "Student 01",
        "Student 02",
        {
            "Student 01_11_assignsubmission_file/q1.txt": RIGHT,
            "Student 02_12_assignsubmission_onlinetext/onlinetext.html": f"<html><body>{BOX}</body></html>",
        },
    ),
    "older moodle": (
        "Student 01",
        "Student 02",
        {
            "Student 01_11_assignsubmission_file_/1.txt": RIGHT,
            "Student 02_12_assignsubmission_file_q1.txt": WRONG,
            "Student 02_12_assignsubmission_onlinetext_Texteingabe.html": "<p>Q2: 0*</p>",
        },
    ),
    "blackboard": (
        "s_01",
        "s_02",
        {
            "HW_1_s_01_attempt_2026-03-03-09-00-00_q1.txt": WRONG,
            "HW_1_s_01_attempt_2026-03-04-21-05-00_a8f.txt": RIGHT,
            "HW_1_s_01_attempt_2026-03-04-21-05-00.txt": receipt(
                "Student 01", "s_01", files=[("q1 é.txt", "HW_1_s_01_attempt_2026-03-04-21-05-00_a8f.txt")]
            ),
            "HW_1_s_02_attempt_2026-03-04-10-00-00.txt": receipt("Student 02", "s_02", BOX),
        },
    ),
    "brightspace": (
        "Student 01 - A",
        "Student 02",
        {
            "index.html": "<html></html>",
            "101-7 - Student 01 - A - Mar 4, 2026 1105 AM/q1.txt": WRONG,
            "101-7 - Student 01 - A - Mar 4, 2026 905 PM/q1.txt": RIGHT,
            "102-7 - Student 02 - Feb 28, 2026 9:05 PM - q1.txt": WRONG,
            "102-7 - Student 02 - Feb 28, 2026 9:05 PM - q2.txt": "0*",
        },
    ),
    "gradescope": (
        "Student 01",
        "Student 02",
        {
            "assignment_9_export/submission_71/q1.txt": RIGHT,
            "assignment_9_export/submission_72/q1.txt": WRONG,
            "assignment_9_export/submission_72/q2.txt": "0*",
            "assignment_9_export/submission_metadata.yml": "---\n"
            + "".join(
                f"submission_7{n}:\n  :submitters:\n{submitter(f'Student 0{n}', n)}"
                "  :created_at: 2026-03-04 21:05:00.123 Z\n  :results:\n    tests:\n    - name: q1\n"
                for n in (1, 2)
            ),
        },
    ),
    "gradescope online": (
        "Student 01",
        "Student 02",
        {
            "submission_metadata.csv": "Name,Student ID,Email,Submission ID,Question 1 Score,Question 1 Response\n"
            f"Student 01,1,s1@example.edu,71,0,{RIGHT}\nStudent 02,2,s2@example.edu,72,0,{WRONG}\n",
            "submission_72/q2.txt": "0*",
        },
    ),
    "csv": ("s01", "s02", {"responses.csv": "\n".join(map(",".join, FORM))}),
    "xlsx": ("s01", "s02", {"export/responses.xlsx": workbook(FORM)}),
}


@pytest.fixture(params=[write_folder, write_zip])
def write(request, tmp_path):
    return lambda files: request.param(tmp_path, files)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_grade_takes_each_layout(tmp_path, write, layout):
    first, second, files = LAYOUTS[layout]
    (tmp_path / "spec.yaml").write_text(SPEC)
    batch = write(files)
    assert main(["grade", str(tmp_path / "spec.yaml"), str(batch), "--out", str(tmp_path / "out")]) == 0
    results = json.loads((tmp_path / "out/results.json").read_text(encoding="utf-8"))["results"]
    assert [(r["student"], r["status"], r["counterexample"]) for r in results] == [
        (first, "correct", None),
        (first, "missing", None),
        (second, "incorrect", "1"),
        (second, "correct", None),
    ]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_file_is_an_answer_or_is_listed_as_routine(write, layout):
    files = LAYOUTS[layout][2]
    batch = collect(write(files), assignment())
    seen = [file.file for file in batch.ungraded] + [h.file for s in batch.submissions for h in s.answers.values()]
    assert all(any(name.startswith(path) or path.startswith(name) for path in seen) for name in files)
    assert attention(batch) == []


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ("canvas", [("1001", "", False), ("1002", "", True)]),
        ("moodle", [("11", "Student 01", False), ("12", "Student 02", False)]),
        ("blackboard", [("s_01", "Student 01", False), ("s_02", "Student 02", False)]),
        ("gradescope", [("1", "Student 01", False), ("2", "Student 02", False)]),
        ("clones", [("s01", "", False), ("s02", "", False)]),
    ],
)
def test_ids_names_and_late_marks_are_kept(write, layout, expected):
    batch = collect(write(LAYOUTS[layout][2]), assignment())
    assert [(s.platform_id, s.name, s.late) for s in students(batch).values()] == expected


def test_reports_written_among_the_submissions_are_no_student(tmp_path, monkeypatch):
    (tmp_path / "spec.yaml").write_text(SPEC)
    monkeypatch.chdir(write_folder(tmp_path, PLAIN))
    assert main(["grade", "../spec.yaml", "."]) == 0
    batch = collect(".", assignment())
    assert (list(students(batch)), attention(batch)) == (["s01", "s02"], [])


def test_plain_ids_stay_as_they_are_and_sort_naturally(tmp_path):
    ids = ["007", "7", "10", "Ada", "ada", "NA", "s2", "s10"]
    batch = collect(write_zip(tmp_path, {f"{id}/q1.txt": "0" for id in reversed(ids)}), assignment())
    assert list(students(batch)) == ids


def test_an_empty_folder_is_still_a_student(write):
    batch = collect(write({"s01/q1.txt": "0", "s02/": "", "s03/.DS_Store": "", ".git/HEAD": ""}), assignment())
    assert answers(batch) == {"s01": {"q1": "0"}, "s02": {}, "s03": {}}


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (["s01/q1.txt"], ["s01"]),
        (["s01/q1/answer.txt", "s01/q2/answer.txt"], ["s01"]),
        (["s01/hw1/q1.txt"], ["s01"]),
        (["s01/q1.txt", "s01/old/q1.txt"], ["s01"]),
        (["submissions/s01/q1.txt"], ["s01"]),
        (["hw1/s01/q1.txt"], ["s01"]),
        (["Spring/1/q1.txt", "Spring/2/q1.txt"], ["1", "2"]),
        (["Spring/s01/q1.txt", "Spring/s02/q2.txt", "Spring/roster.csv"], ["s01", "s02"]),
        (["Spring/student01_1001_5001_q1.txt"], ["student01"]),
        (["doe_2026_100_a/q1.txt", "roe_2026_101_a/q1.txt"], ["doe_2026_100_a", "roe_2026_101_a"]),
    ],
)
def test_a_wrapper_is_told_from_a_lone_student(write, files, expected):
    assert list(students(collect(write(dict.fromkeys(files, "0")), assignment()))) == expected


@pytest.mark.parametrize(
    ("name", "id", "platform_id", "late"),
    [
        ("student_01_1001_5001_q1.txt", "student_01", "1001", False),
        ("student01_1001_5001_20260001_q1.txt", "student01", "1001", False),
        ("student-01--a_late_1001_5001_q1.txt", "student-01--a", "1001", True),
        ("élève01_7_9_problem-1.txt", "élève01", "7", False),
        ("LATE_anon_a1B2c_5001_q1.txt", "anon_a1B2c", "a1B2c", True),
        ("student01_1001_5001_1-2.txt", "student01", "1001", False),
    ],
)
def test_canvas_names(write, name, id, platform_id, late):
    (submission,) = collect(write({name: "0"}), assignment()).submissions
    student = submission.student
    assert (student.id, student.platform_id, student.late, list(submission.answers)) == (id, platform_id, late, ["q1"])


def test_two_students_of_one_name_stay_two(write):
    files = {f"Student 01_{id}_assignsubmission_file/q1.txt": str(id) for id in (11, 12)}
    files["Default team__assignsubmission_file/q1.txt"] = "0"
    assert answers(collect(write(files), assignment())) == {
        "Default team": {"q1": "0"},
        "Student 01 (11)": {"q1": "11"},
        "Student 01 (12)": {"q1": "12"},
    }


def test_a_folder_added_to_a_download_is_a_student(write):
    batch = collect(write({"student01_1001_5001_q1.txt": "0", "by mail/q1.txt": "1", "list.txt": ""}), assignment())
    assert (answers(batch), attention(batch)) == ({"by mail": {"q1": "1"}, "student01": {"q1": "0"}}, ["list.txt"])


def test_the_latest_attempt_counts_and_what_only_an_earlier_one_answers_is_pointed_out(write):
    old, new = "1-7 - Student 01 - Dec 31, 2025 1159 PM", "1-7 - Student 01 - Jan 1, 2026 1201 AM"
    batch = collect(write({f"{old}/q1.txt": "0", f"{old}/q2.txt": "0", f"{new}/q1.txt": "1"}), assignment())
    assert (answers(batch), attention(batch)) == ({"Student 01": {"q1": "1"}}, [f"{old}/q2.txt"])
    assert students(batch)["Student 01"].notes == ("Made 2 attempts; the latest (Jan 1, 2026 1201 AM) counts.",)
    assert batch.notes == ("1 student made more than one attempt; the latest counts.",)


def test_attempts_in_no_known_order_are_not_guessed_between(write):
    files = {f"1-7 - Student 01 - {day} ΜΑΡ 2026/q1.txt": day for day in "45"}
    assert answers(collect(write(files), assignment())) == {"Student 01": {"q1": "refused"}}


def test_a_receipt_in_another_language_gives_its_typed_answer(write):
    text = "Naam: Student 01 (s01)\n\nVeld Inzending:\nQ1:\n0*\n\nOpmerkingen:\nGeen.\n\nBestanden:\nGeen.\n"
    batch = collect(write({"HW1_s01_poging_2026-03-04-10-00-00.txt": text}), assignment())
    assert answers(batch) == {"s01": {"q1": "0*"}}


def test_a_gradescope_group_shares_its_answers_and_ids_keep_their_zeros(write):
    people = submitter("Student 01", "007") + submitter("Student 02", "010")
    metadata = f"5.txt:\n  :submitters:\n{people}  :original_filename: q2.txt\n"
    batch = collect(write({"5.txt": "0", "submission_metadata.yml": metadata}), assignment())
    assert answers(batch) == {"Student 01": {"q2": "0"}, "Student 02": {"q2": "0"}}
    assert [student.platform_id for student in students(batch).values()] == ["007", "010"]


def test_a_box_without_headings_answers_only_an_assignment_of_one_problem(write):
    batch = write({"a_1_text.html": "<h1>Q1</h1><p>0*</p>", "b_2_3_q1.txt": "1", "b_2_text.html": "<p>Attached</p>"})
    assert answers(collect(batch, assignment("q1"))) == {"a": {"q1": "0*"}, "b": {"q1": "1"}}
    assert attention(collect(batch, assignment())) == ["a_1_text.html", "b_2_text.html"]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "it is empty"),
        ({"s01/essay.txt": "", "s02/cv.txt": ""}, r"2 files: s01/essay.txt and s02/cv.txt.\s+Looked for .* q1 or q2"),
        ({"q1.txt": "0"}, "use `grader check`"),
        ({"submission_metadata.yml": "a: [", "a/q1.txt": ""}, "submission_metadata.yml, line 2: This is damaged"),
    ],
)
def test_a_batch_without_answers_is_an_error(write, files, message):
    with pytest.raises(InputError, match=message):
        collect(write(files), assignment())


@pytest.mark.parametrize(
    "text",
    [
        *["Mar 4, 2026 905 PM", "March 4, 2026 9:05\u202fp.m.", "04 März 2026 21:05", "4 mars 2026 21 h 05"],
        *["2026-03-04-21-05-00", "2026/03/04 10:05:00 PM GMT+1", "3/4/26 21:05", "2026-03-04T13:05:00.5-08:00"],
        "Wednesday, 4 March 2026, 9_05 PM",
    ],
)
def test_times(text):
    assert read_time(text) == datetime(2026, 3, 4, 21, 5)


def test_the_examples_in_the_manual(tmp_path):
    manual = (ROOT / "docs/batches.md").read_text(encoding="utf-8")
    typed, sheet = (re.search(f"```{kind}\n(.*?)```", manual, re.DOTALL)[1] for kind in ("text", "csv"))
    batch = collect(write_zip(tmp_path, {"s01/hw1.txt": typed}), assignment())
    assert answers(batch) == {"s01": {"q1": RIGHT, "q2": typed.partition("Problem 2")[2].strip()}}
    assert answers(collect(write_folder(tmp_path, {"form.csv": sheet}), assignment())) == {
        "007": {"q1": RIGHT, "q2": "0011"}
    }
