import json

from grader.assignment.model import Assignment, Problem, Rules, Scoring
from grader.automata.machines import NFA
from grader.automata.tables import Target
from grader.formats.reading import Context
from grader.formats.regex.read import read_regex
from grader.grading.answer import grade_answer
from grader.intake.model import Handin


def problem(target, *, id="q1", alphabet="01", rules=None, scoring=None, **fields):
    source = read_regex(target, Context(tuple(alphabet))).value if isinstance(target, str) else target
    return Problem(
        id=id,
        alphabet=tuple(alphabet),
        target=Target(source, alphabet),
        rules=Rules(**rules or {}),
        scoring=Scoring(**scoring or {}),
        **{"points": 10} | fields,
    )


def as_bytes(answer):
    if isinstance(answer, NFA):
        parts = {"states": answer.states, "start": answer.start, "accepting": sorted(answer.accepting)}
        answer = json.dumps(parts | {"transitions": answer.transitions})
    return answer.encode()


def graded(problem, answer, *others):
    assignment = Assignment(id="hw", problems=(problem, *others))
    return grade_answer(assignment, problem, Handin(file="answer.txt", data=as_bytes(answer)))
