import json

import pytest

from grader.cli import main

SPEC = """\
# A private remark.
version: 1
id: hw1
title: Regular <b>languages</b>
alphabet: "01"
languages:
  Private: ends with "0110"
problems:
  - id: q1
    prompt: Words in (0+1)*01 and *nothing* else. <script>alert(1)</script>
    points: 10
    answer: dfa
    max_states: 3
    target: {regex: "(1*0)*1*01"}
    accepts: ["101010101010101010101010101010101010101010101010101"]
  - {id: q2, prompt: Words with a certain end., points: 5, target: {language: Private}}
  - {id: q3, prompt: Even length., points: 2.5, feedback: verdict, target: {file: solutions/hidden.json}}
  - id: q4
    points: 5
    task: subset
    given: {machine: {start: a, accepting: [b], transitions: {a: {"0": [a, b], "1": a}}}}
"""
EVEN = {"start": "secret_even", "accepting": ["secret_even"], "transitions": []}
EVEN["transitions"] = [[p, a, q] for a in "01" for p, q in (("secret_even", "odd"), ("odd", "secret_even"))]

RIGHT = {
    "q1": "     0  1\n->p  q  p\n  q  q  r\n *r  q  p\n",
    "q2": "(0+1)*0110\n",
    "q3": "((0+1)(0+1))*\n",
    "q4": "         0      1\n->{a}    {a,b}  {a}\n *{a,b}  {a,b}  {a}\n",
}


@pytest.fixture
def spec(tmp_path):
    (tmp_path / "course/solutions").mkdir(parents=True)
    (tmp_path / "course/solutions/hidden.json").write_text(json.dumps(EVEN))
    (tmp_path / "course/hw1.yaml").write_text(SPEC)
    return tmp_path / "course/hw1.yaml"


@pytest.fixture
def kit(spec, tmp_path, capsys):
    assert main(["publish", str(spec), "--out", str(tmp_path / "kit")]) == 0
    capsys.readouterr()
    return tmp_path / "kit"


@pytest.fixture
def answer():
    """Append right answers, or those given by keyword, to the files of a folder."""

    def write(folder, **answers):
        for problem, text in (RIGHT | answers).items():
            with (folder / f"{problem}.txt").open("a", encoding="utf-8") as file:
                file.write(text)

    return write
