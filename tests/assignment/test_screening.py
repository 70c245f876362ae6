import copy
import subprocess
import sys

from jsonschema import Draft202012Validator

from grader.assignment.schema import key_schemas, published, written_out
from grader.assignment.screening import surely_valid
from tests.assignment.specs import spec, spoiled
from tests.helpers import ROOT

PROBLEM = {
    "id": "q1",
    "points": 1,
    "answer": "dfa",
    "max_states": 2,
    "total": True,
    "files": ["a"],
    "count": 2,
    "word": "",
    "given": [{"file": "a"}],
    "target": {"sealed": {"salt": "00", "digest": "00", "accepts": [""]}},
}
SPEC = {"version": 1, "id": "hw", "x-a": 1, "languages": {"A": ""}, "scoring": {"cap": 0.5}, "problems": [PROBLEM]}
VALUES = (True, 0, 1, 1.5, 101, "", "a/", "0" * 1002, [], [1], {}, {"regex": ""}, {"regex": "", "file": "a"})


def test_the_quick_pass_agrees_with_jsonschema():
    validator = Draft202012Validator(published())
    verdicts = {(surely_valid(data, written_out()), validator.is_valid(data)) for data in spoiled(SPEC, VALUES)}
    assert verdicts == {(True, True), (False, False)}


def parts(data):
    """Every mapping in the data."""
    if isinstance(data, dict):
        yield data
    for part in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from parts(part)


def test_it_agrees_when_any_key_is_added_or_dropped_anywhere():
    validator, data, verdicts = Draft202012Validator(published()), copy.deepcopy(SPEC), set()
    for part in list(parts(data)):
        whole = part.copy()
        changes = [{**whole, key: value} for key in [*key_schemas(), "x-b", "z"] for value in (-1, "a\n", [[]])]
        for changed in *changes, *({k: v for k, v in whole.items() if k != key} for key in whole), whole:
            part.clear()
            part.update(changed)
            verdicts.add((surely_valid(data, written_out()), validator.is_valid(data)))
    assert verdicts == {(True, True), (False, False)}


def test_writing_a_reference_out_overrides_no_rule():
    assert {key for part in parts(published()) if "$ref" in part for key in part} == {"$ref", "examples"}


def test_a_keyword_that_it_does_not_know_is_left_to_jsonschema():
    assert not surely_valid([1], {"uniqueItems": True})
    assert not surely_valid([1], {"if": {"uniqueItems": True}, "then": {"type": "string"}, "else": {}})


def test_a_sound_spec_in_words_loads_without_the_slow_imports(tmp_path):
    (tmp_path / "assignment.yaml").write_text(spec(target={"language": "odd length"}))
    code = (
        "import sys; from grader.assignment.load import load_spec; load_spec(sys.argv[1]);"
        "print({'jsonschema', 'lark'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path], cwd=ROOT, text=True).strip() == "set()"
