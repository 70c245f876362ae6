import re

import pytest

from grader.automata.budget import Budget
from grader.automata.language import Language
from grader.automata.words import differences
from tests.formats.machines_as_text import read
from tests.helpers import ROOT, machine

SECTIONS = re.findall(r"(?ms)^## (.+?)\n(.*?)(?=^## |\Z)", (ROOT / "docs" / "formats.md").read_text(encoding="utf-8"))
EXAMPLES = [(title, code) for title, text in SECTIONS for code in re.findall(r"(?s)```\w+\n(.*?)```", text)]
ENDS_IN_01 = Language(machine("p 0 p, p 1 p, p 0 q, q 1 r", "p", "r"), "01")


@pytest.mark.parametrize(("title", "code"), EXAMPLES, ids=[title for title, _ in EXAMPLES])
def test_each_example_is_a_right_answer_in_the_format_of_its_section(title, code):
    reading = read(code)
    assert title.lower() in reading.format.lower()
    assert differences(Language(reading.value, "01"), ENDS_IN_01, 1, Budget()) == ([], [])
    assert reading.notes == ()


def test_every_format_has_an_example():
    titles = {"Regex", "JFLAP", "Transition table", "Five-tuple", "JSON", "YAML", "Python", "TikZ", "DOT", "Mermaid"}
    assert {title for title, _ in EXAMPLES} == titles
