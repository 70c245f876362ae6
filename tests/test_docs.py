"""What the manual shows is what the product does."""

import re
import shutil

import pytest

from grader.cli import main
from tests.grading.support import graded, problem
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("*/README.md")), *sorted(ROOT.glob("docs/*.md"))]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]


def text(name):
    return (ROOT / name).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.DOTALL | re.MULTILINE)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for folder in ("assignments", "submissions"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_worked_scores():
    rows = re.findall(r"^\| `(.*?)` \| `(.*?)` \|.*\| ([\d.]+) \|$", text("docs/scoring.md"), re.MULTILINE)
    assert len(rows) == 7
    assert [graded(problem(target), answer).score for target, answer, _ in rows] == [float(row[2]) for row in rows]


def test_the_api_example(checkout, capsys):
    exec(blocks(text("docs/api.md"), "python")[0], {})
    assert "s02 q1 '010'" in capsys.readouterr().out
    assert (checkout / "reports/automata/index.html").exists()


def test_the_readme_shows_real_output_and_a_working_spec(checkout, capsys):
    session = blocks(text("README.md"), "console")[0]
    for command, shown in re.findall(r"^\$ grader (.*)\n([^$]*)", session, re.MULTILINE):
        main(command.split())
        assert capsys.readouterr().out.replace("\\", "/").strip() == shown.strip()
    assert session.count("$ grader") == 2
    (checkout / "hw1.yaml").write_text(blocks(text("README.md"), "yaml")[0])
    assert main(["validate", "hw1.yaml"]) == 0
