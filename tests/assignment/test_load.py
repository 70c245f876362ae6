import json
import pickle

import jsonschema
import pytest
import yaml

from grader.assignment.load import load_spec
from grader.assignment.model import Rules, Scoring
from grader.assignment.schema import SCHEMA
from grader.errors import InputError
from tests.assignment.specs import complaint, defects, load, problem, spec, spoiled
from tests.helpers import ROOT

ANY = {"regex": "0*"}
SPEC = """\
id: 007
alphabet: 01
x-usual: &usual {points: 2.5, answer: dfa, total: yes}
feedback: words
scoring: {cap: 0.5, round_to: 1}
problems:
  - id: 01
    <<: *usual
    prompt:
    target: {regex: (0+1)*01+011+ε}
    accepts: [01, 011, ε, ""]
  - <<: *usual
    id: no
    points: 1_000
    alphabet: [n, o]
    regex_syntax: programmer
    feedback: Verdict
    budget: 5e6
    scoring: {partial: off}
    files: on*
    target: {regex: no+}
    accepts: [no]
    rejects: [on]
"""


def test_words_and_names_stay_text_and_settings_are_inherited():
    assignment = load(SPEC)
    first, second = assignment.problems
    assert (assignment.id, first.id, second.id) == ("007", "01", "no")
    assert (first.alphabet, second.alphabet) == (("0", "1"), ("n", "o"))
    assert (first.points, second.points, second.budget, second.files) == (2.5, 1000, 5_000_000, ("on*",))
    assert (first.feedback, second.feedback) == ("words", "verdict")
    assert first.rules == second.rules == Rules(total=True)
    assert second.scoring == Scoring(partial=False, cap=0.5, round_to=1)
    assert "nooo" in pickle.loads(pickle.dumps(assignment)).problems[1].target


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1253"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_any_encoding_and_line_ends(tmp_path, encoding, line_end):
    (tmp_path / "assignment.yaml").write_bytes(SPEC.replace("\n", line_end).encode(encoding))
    assert "" in load_spec(tmp_path).problems[0].target


def test_all_mistakes_are_reported_together_on_their_lines(tmp_path):
    (tmp_path / "q4.yaml").write_text("start: a\naccepting: [b]\ntransitions:\n  a: {2: b}\n")
    (tmp_path / "hw.yaml").write_text("""\
version: 2
id: hw
alphabeth: 01
problems:
  - id: q1
    points: ten
    target: {regex: (0+1*01}
  - id: Q1
    points: 1
    points: 2
    target: {language: lenght = 2}
  - id: q3
    points: 1
    target: {language: ends with "01"}
    accepts:
      - 01
      - 011
  - {id: q4, points: 1, target: {file: q4.yaml}}
  - {id: q4, points: 1, target: {file: Q4.yml}}
  - id: q6
    points: 1
    target:
      language: !ends with "0"
  - {id: q7, points: 1, target: {language: one of "0", "1"}}
""")
    with pytest.raises(InputError) as caught:
        load_spec(tmp_path / "hw.yaml")
    expected = [
        ("hw.yaml", 1, "This spec is version 2, but this grader reads version 1. Upgrade the grader."),
        ("hw.yaml", 3, "unknown key `alphabeth`: did you mean `alphabet`?"),
        ("hw.yaml", 6, "Problem q1: `points` must be a number, as in `points: 10`, not `ten`."),
        ("hw.yaml", 7, "never closed"),
        ("hw.yaml", 8, "`Q1` differs only by case from `q1`, the id of the problem on line 5."),
        ("hw.yaml", 10, "`points` is set twice: here and on line 9."),
        ("hw.yaml", 11, "did you mean `length`?"),
        ("hw.yaml", 17, "`accepts` lists 011, but the target rejects it."),
        ("q4.yaml", 4, "2 is not in the alphabet"),
        ("hw.yaml", 19, "`q4` is also the id of the problem on line 18."),
        ("hw.yaml", 19, "There is no file `Q4.yml`: did you mean `q4.yaml`?"),
        ("hw.yaml", 23, "YAML drops a value's leading `!`"),
        ("hw.yaml", 24, "a comma ends a value"),
    ]
    for defect, (file, line, text) in zip(caught.value.defects, expected, strict=True):
        assert (defect.file, defect.line) == (str(tmp_path / file), line)
        assert text in defect.message


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"id": "../q1"}, "cannot be part of a file name"),
        ({"id": "q1\n"}, "cannot be part of a file name"),
        ({"id": "Nul.txt"}, "Windows does not allow"),
        ({"points": 0}, "`points` must be above 0, not 0."),
        ({"points": "nan"}, "`points` must be a number"),
        ({"marks": 3}, "did you mean `points`?"),
        ({"cap": 0.5}, "It belongs under `scoring`."),
        ({"scoring": {"cap": 1}}, "`cap` must be below 1, not 1."),
        ({"answer": "regexp"}, "did you mean `regex`?"),
        ({"max_states": 2.5}, "must be a whole number"),
        ({"target": "0*"}, 'as in `target: {regex: "(0+1)*01"}`'),
        ({"target": {**ANY, "language": "anything"}}, "takes exactly one of"),
        ({"target": {"machine": {"accepting": [], "transitions": {"p": {"0": "p"}}}}}, "start"),
        ({"target": {"file": "."}}, "There is no file"),
        ({"target": {"sealed": {"salt": "00", "digest": "0g"}}}, "not hexadecimal"),
        ({"target": {"sealed": {"salt": "00", "digest": "00", "rejects": ["2"]}}}, "but the alphabet is {0,1}"),
        ({"rejects": [""]}, "`rejects` lists ε, but the target accepts it."),
        ({"accepts": "00"}, "`accepts` must be a list"),
        ({"alphabet": "0, 1"}, 'Write "01", or a list.'),
        ({"alphabet": "0-9"}, "no ranges"),
        ({"alphabet": ["0", "10"]}, "A symbol is one character"),
        ({"alphabet": "010"}, "has `0` twice"),
        ({"alphabet": "0ε"}, "ε cannot be a symbol"),
        ({"alphabet": "0\u200b1"}, "invisible character U+200B"),
        ({"alphabet": ""}, "from 1 to 256 symbols"),
    ],
)
def test_one_mistake_gets_one_message(keys, expected):
    assert expected in complaint(**{"target": ANY, **keys})


def test_no_value_in_any_place_raises_anything_but_an_input_error():
    whole = json.loads(
        spec(
            top={"version": 1, "languages": {"L": "anything"}, "scoring": {"cap": 0.5}},
            answer="dfa",
            max_states=3,
            files=["a"],
            given=[ANY],
            accepts=["0"],
            word="0",
            task="trace",
            target={"language": "L", "sealed": {"salt": "00", "digest": "00", "accepts": []}},
        )
    )

    for dropped in ("language", "sealed"):
        data = json.loads(json.dumps(whole))
        del data["problems"][0]["target"][dropped]
        for variant in spoiled(data):
            assert all(defect.file and defect.line for defect in defects(json.dumps(variant)))


def test_a_seal_stands_in_for_the_target():
    sealed = problem(target={"sealed": {"salt": "0011", "digest": "ff", "accepts": ["", "01"]}})
    assert (sealed.target, sealed.seal.salt, sealed.seal.accepts) == (None, b"\x00\x11", ("", "01"))


def test_names_are_used_in_any_order_over_each_alphabet():
    text = """
id: hw
languages:
  A: even and starts with "a"
  even: even length
problems:
  - {id: q1, points: 1, alphabet: ab, target: {language: A}}
  - {id: q2, points: 1, alphabet: abc, target: {language: A* minus empty}}
"""
    first, second = load(text).problems
    assert [word in first.target for word in ("ab", "a", "ba", "ac")] == [True, False, False, False]
    assert [word in second.target for word in ("acab", "", "ca")] == [True, False, False]


def test_a_name_defined_by_itself_is_reported_once():
    assert "(A → B → A)" in complaint(target={"language": "A"}, top={"languages": {"A": "B or B", "B": "A*"}})


def test_an_unused_name_is_still_checked():
    assert "did you mean `length`?" in complaint(target=ANY, top={"languages": {"A": "lenght = 1"}})


def test_names_that_double_are_refused_before_they_are_written_out():
    names = {"L0": 'contains "0"', **{f"L{n + 1}": f"L{n}* then L{n}*" for n in range(35)}}
    assert "Simplify it." in complaint(target={"language": "L35"}, top={"languages": names})


def test_the_published_schema_holds_the_example_specs():
    schema = json.loads(SCHEMA.read_text("utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    for path in [*(ROOT / "assignments").glob("*.yaml"), SCHEMA.with_name("template.yaml")]:
        jsonschema.validate(json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8")))), schema)


def test_a_code_page_is_named_when_it_may_be_the_cause(tmp_path):
    (tmp_path / "assignment.yaml").write_bytes(SPEC.replace("ε", "é").encode("cp1252"))
    with pytest.raises(InputError, match="The file is not UTF-8"):
        load_spec(tmp_path)


def test_a_spec_copied_with_its_markdown_fence():
    assert load(f"```yaml\n{SPEC}```\n").id == "007"
