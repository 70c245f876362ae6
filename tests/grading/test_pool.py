import multiprocessing
import os
import signal

import pytest

from grader.assignment.model import Assignment
from grader.grading import batch as module
from grader.grading.batch import grade_batch
from grader.grading.pool import map_in_workers
from grader.intake.model import Batch, Handin, Student, Submission
from tests.grading.support import problem

ASSIGNMENT = Assignment(id="hw", problems=(problem("(0+1)*01"),))


def class_of(answers):
    submissions = (
        Submission(student=Student(id=f"s{i}"), answers={"q1": Handin(file=f"s{i}/q1.txt", data=answer.encode())})
        for i, answer in enumerate(answers)
    )
    return Batch(layout="", submissions=tuple(submissions))


@pytest.fixture
def start_method(request):
    if request.param not in multiprocessing.get_all_start_methods():
        pytest.skip(f"this system cannot {request.param}")
    before = multiprocessing.get_start_method(allow_none=True)
    multiprocessing.set_start_method(request.param, force=True)
    yield
    multiprocessing.set_start_method(before, force=True)


@pytest.mark.parametrize("start_method", ["fork", "spawn"], indirect=True)
def test_workers_give_the_results_of_one_process(start_method):
    batch = class_of(f"(0+1)*{i:b}" for i in range(110))
    assert grade_batch(ASSIGNMENT, batch, jobs=2).results == grade_batch(ASSIGNMENT, batch, jobs=1).results


@pytest.mark.parametrize("start_method", ["fork"], indirect=True)
def test_a_killed_worker_costs_one_answer(start_method, monkeypatch):
    grade_answer = module.grade_answer

    def fatal(assignment, problem, handin):
        if handin.data == b"101":
            os.kill(os.getpid(), signal.SIGKILL)
        return grade_answer(assignment, problem, handin)

    monkeypatch.setattr(module, "grade_answer", fatal)
    results = grade_batch(ASSIGNMENT, class_of(f"{i:b}" for i in range(110)), jobs=2).results
    assert [r.status for r in results] == ["incorrect"] * 5 + ["undecided"] + ["incorrect"] * 104
    assert results[5].score is None
    assert "killed" in results[5].messages[1]


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_exception_costs_one_item(jobs):
    results = list(map_in_workers(divmod, 7, range(200), jobs=jobs, on_failure=lambda _, cause: cause))
    assert results[0].startswith("ZeroDivisionError")
    assert results[1:] == [divmod(7, n) for n in range(1, 200)]


def test_a_small_class_is_graded_in_this_process():
    assert set(map_in_workers(lambda *_: os.getpid(), None, range(20), jobs=8, on_failure=None)) == {os.getpid()}


def test_equal_answers_are_graded_once_but_keep_their_own_names(monkeypatch):
    calls, grade_answer = [], module.grade_answer
    monkeypatch.setattr(module, "grade_answer", lambda *args: calls.append(args) or grade_answer(*args))
    results = grade_batch(ASSIGNMENT, class_of(["0", "1", "0"]), jobs=1).results
    assert len(calls) == 2
    assert [(r.student, r.file) for r in results] == [(f"s{i}", f"s{i}/q1.txt") for i in range(3)]


def test_the_instructor_is_told_when_partial_credit_ran_out_of_budget():
    assignment = Assignment(id="hw", problems=(problem("(0+1)*1(0+1)^9+(0+1)^9 1(0+1)*", budget=8000),))
    grades = grade_batch(assignment, class_of(["0*"]), jobs=1)
    assert grades.results[0].status == "incorrect"
    assert grades.notes == ("s0, q1: Partial credit ran out of budget, so this answer may deserve more.",)
