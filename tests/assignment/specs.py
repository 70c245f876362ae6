"""Specs for tests."""

import json
import tempfile
from pathlib import Path

import pytest

from grader.assignment.load import load_spec
from grader.errors import InputError


def load(text, **options):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "spec.yaml").write_text(text, "utf-8")
        return load_spec(Path(folder) / "spec.yaml", **options)


def spec(*, top=None, **keys):
    """The text of a spec with one problem."""
    return json.dumps({"id": "hw", "alphabet": "01", **(top or {}), "problems": [{"id": "q1", "points": 1, **keys}]})


def problem(**keys):
    return load(spec(**keys)).problems[0]


def language(phrase, alphabet="01", **names):
    return problem(alphabet=alphabet, target={"language": phrase}, top={"languages": names}).target


def defects(text, **options):
    with pytest.raises(InputError) as caught:
        load(text, **options)
    return caught.value.defects


def complaint(**keys):
    """The message of the one mistake in a spec with one problem."""
    (defect,) = defects(spec(**keys))
    return defect.message.removeprefix("Problem q1: ")


def spoiled(data, values=(None, "x", [], [[]], {"x": {}})):
    """The data with each of its parts, in turn, replaced by each value."""
    yield from values
    for key in range(len(data)) if isinstance(data, list) else data if isinstance(data, dict) else ():
        for value in spoiled(data[key], values):
            copy = data.copy()
            copy[key] = value
            yield copy
