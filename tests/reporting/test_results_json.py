import json

import pytest
from jsonschema import Draft202012Validator

from grader.grading.result import STATUSES, Override
from grader.intake.model import Student, UngradedFile
from grader.reporting.results_json import to_json
from tests.helpers import ROOT
from tests.reporting.made_up import graded, result, wrong

SCHEMA = json.loads((ROOT / "grader/reporting/results.schema.json").read_text(encoding="utf-8"))
GRADES = graded(
    {
        Student(id="007", name="Student 07", platform_id="1007", late=True, notes=("Attempt 2 counts.",)): wrong(
            word=""
        ),
        "settled": result("undecided", score=4, override=Override(None, "By hand.")),
        **{status: result(status) for status in STATUSES},
    },
    ungraded=(UngradedFile(file="007/notes.pdf", reason="It fits no problem.", student="007"),),
    notes=("A note.",),
)


def test_the_document_keeps_to_the_schema_and_the_schema_names_every_field():
    Draft202012Validator.check_schema(SCHEMA)
    document = json.loads(to_json(GRADES))
    Draft202012Validator(SCHEMA).validate(document)
    assert document.keys() == SCHEMA["properties"].keys()
    for key, kind in [("results", "result"), ("students", "student"), ("ungraded", "ungraded")]:
        assert document[key][0].keys() == SCHEMA["$defs"][kind]["properties"].keys()


@pytest.mark.parametrize(
    "change", [{"score": None}, {"status": "undecided"}, {"status": "right"}, {"counterexample": 11}]
)
def test_the_schema_refuses(change):
    document = json.loads(to_json(GRADES))
    document["results"][0].update(change)
    assert not Draft202012Validator(SCHEMA).is_valid(document)


def test_values():
    document = json.loads(to_json(GRADES))
    first, settled, correct = document["results"][:3]
    assert (first["student"], first["counterexample"], correct["counterexample"]) == ("007", "", None)
    assert first["messages"] == ["It is wrong.", "A word is wrong.", "Check q."]
    assert (settled["score"], settled["override"]) == (4, {"graded_score": None, "comment": "By hand."})
    assert [student["total"] for student in document["students"]] == [2.5, 4, 10, 0, 5, 0, 0, None]
    assert (document["students"][0]["platform_id"], document["students"][0]["late"]) == ("1007", True)
