"""What each task must be given, what it makes, and the target that follows."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.assignment.model import WORKSHEETS, AnswerKind, Problem, Task
from grader.assignment.rules import Fault
from grader.automata import operations
from grader.automata.budget import Budget
from grader.automata.language import Language
from grader.automata.machines import NFA
from grader.formats.reading import Reading


@dataclass(frozen=True)
class _Shape:
    makes: AnswerKind
    takes: tuple[str, ...]
    """Kinds of `Reading`."""
    wording: str
    count: int = 1


_MACHINES, _ANYTHING = ("dfa", "nfa"), ("dfa", "nfa", "generalized", "regex")
_SHAPES: dict[Task, _Shape] = {
    "subset": _Shape("dfa", ("nfa", "regex"), "one NFA that is not yet deterministic, or one regex"),
    "no-epsilon": _Shape("nfa", ("nfa",), "one NFA with ε-moves"),
    "union": _Shape("dfa", (*_MACHINES, "regex"), "two DFAs, NFAs or regexes", 2),
    "intersection": _Shape("dfa", (*_MACHINES, "regex"), "two DFAs, NFAs or regexes", 2),
    "difference": _Shape("dfa", (*_MACHINES, "regex"), "two DFAs, NFAs or regexes", 2),
    "reverse": _Shape("nfa", (*_MACHINES, "regex"), "one DFA, NFA or regex"),
    "min-dfa": _Shape("dfa", _ANYTHING, "one machine or regex"),
    "regex-to-nfa": _Shape("nfa", ("regex",), "one regex"),
    "to-regex": _Shape("regex", (*_MACHINES, "generalized"), "one machine"),
    "closures": _Shape("any", _MACHINES, "one DFA or NFA"),
    "trace": _Shape("any", _MACHINES, "one DFA or NFA"),
    "examples": _Shape("any", _ANYTHING, "one machine or regex"),
}


def default_answer(task: Task, given: tuple[Reading, ...]) -> AnswerKind:
    return "regex" if task == "reverse" and given and given[0].kind == "regex" else _SHAPES[task].makes


def task_faults(task: Task, problem: Problem) -> Iterator[Fault]:
    """Why the task cannot be set on the problem's givens, or answered by its kind of answer."""
    shape, given = _SHAPES[task], problem.given
    wants = f"`task: {task}` works on {shape.wording}"
    if len(given) != shape.count:
        yield "given", f"{wants}, but `given` has {len(given) or 'none'}. Change `given` or `task`."
        return
    for reading in given:
        if fault := _unfit(task, reading):
            yield "given", f"{wants}, but {fault}. Change `given` or `task`."
    makes = default_answer(task, given)
    fitting = {makes, "any", "dfa" if task == "reverse" else makes}
    if problem.answer not in fitting and not problem.any_route and task not in WORKSHEETS:
        yield "answer", f"This task makes `answer: {makes}`. Remove `answer`, or add `any_route: true`."
    if task == "regex-to-nfa" and not problem.rules.epsilon and not problem.any_route:
        yield "epsilon", "This construction makes ε-moves. Remove `epsilon`, or add `any_route: true`."


def derive_target(task: Task, given: tuple[Reading, ...], budget: Budget) -> Language:
    """The language that the task's result must have. The givens are free of `task_faults`."""
    first, *others = (Language(reading.value, reading.alphabet) for reading in given)
    if task == "union":
        return Language(operations.shrink(operations.union([first.nfa, others[0].nfa], budget), budget))
    if others:
        second = operations.complement(others[0].nfa, budget) if task == "difference" else others[0].nfa
        return Language(operations.intersection(first.nfa, second, budget))
    return first.reversed if task == "reverse" else first


def _unfit(task: Task, reading: Reading) -> str | None:
    value = reading.value
    if reading.kind not in _SHAPES[task].takes:
        return f"it is given {reading.summary}"
    if reading.kind == "nfa" and not isinstance(value, NFA) and "generalized" not in _SHAPES[task].takes:
        return "the given machine has whole words on its edges, where the task needs single symbols"
    if task == "no-epsilon" and isinstance(value, NFA) and all(symbol for _, symbol, _ in value.transitions):
        return "the given machine has none"
    return None
