"""What is in the reports folder after a run, a regrade, and each kind of bad day."""

import hashlib
import json
import os
import signal
import subprocess
import sys

import pytest

from grader.intake.model import Student
from grader.reporting import feedback_page
from grader.reporting.folder import MANIFEST
from grader.reporting.write import write_reports
from tests.helpers import ROOT
from tests.reporting.made_up import contents, csv_rows, graded, result, wrong

FIRST = graded({"s01": wrong(), "s02": wrong()})
SECOND = graded({"s01": result("correct")})
REPORTS = ["index.html", "grades.csv", "details.csv", "grades.xlsx", "results.json"]

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, resource limits or symbolic links")


@pytest.fixture
def out(tmp_path):
    write_reports(FIRST, tmp_path / "out")
    return tmp_path / "out"


def regrade_in_a_process(out, fault):
    """`fault` is code that runs first. `signal_at(event, n, number)` signals the process at its n-th such step."""
    script = f"""
import itertools, os, resource, signal, sys
from tests.reporting.test_write import SECOND, write_reports
def signal_at(step, n, number):
    count = itertools.count(1)
    def hook(event, args):
        if event == step and str(args[0]).endswith(".part") and next(count) == n:
            os.kill(os.getpid(), number)
    sys.addaudithook(hook)
signal.signal(signal.SIGINT, signal.default_int_handler)
{fault}
write_reports(SECOND, sys.argv[1])
"""
    return subprocess.run([sys.executable, "-Bc", script, out], cwd=ROOT, capture_output=True, text=True, check=False)


def fresh(tmp_path):
    write_reports(SECOND, tmp_path / "fresh")
    return contents(tmp_path / "fresh")


def test_a_regrade_leaves_what_a_first_run_would(out, tmp_path):
    written = write_reports(SECOND, out)
    assert (written.paths, written.notes, written.complete) == (
        tuple(out / n for n in [*REPORTS, "feedback"]),
        (),
        True,
    )
    assert contents(out) == fresh(tmp_path)
    assert contents(out).keys() == {*REPORTS, "feedback/s01.html", MANIFEST}


def test_workers_write_the_same_bytes(tmp_path):
    grades = graded({f"s{n}": wrong(n / 20, group=str(n % 3)) for n in range(110)})
    for jobs in 1, 2:
        assert write_reports(grades, tmp_path / str(jobs), jobs=jobs).notes == ()
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_nothing_that_someone_else_wrote_is_lost(out):
    theirs = {"feedback/mine.html": b"a", "feedback/s02.html": b"b", "notes.txt": b"c", "grades.csv": b"d"}
    for name, data in theirs.items():
        (out / name).write_bytes(data)
    stale, moved = write_reports(SECOND, out).notes
    theirs["replaced/grades.csv"] = theirs.pop("grades.csv")
    assert contents(out).items() >= theirs.items()
    assert csv_rows((out / "grades.csv").read_bytes())[0]["total"] == "10"
    assert "s02.html is out of date" in stale
    assert moved.startswith(f"Moved grades.csv to {out / 'replaced'}")


@posix
def test_a_forged_manifest_deletes_nothing(tmp_path):
    out, elsewhere = tmp_path / "out", tmp_path / "elsewhere"
    victims = [tmp_path / "index.html", out / "notes.txt", elsewhere / "mine.html"]
    for victim in victims:
        victim.parent.mkdir(exist_ok=True)
        victim.write_bytes(b"mine")
    (out / "feedback").symlink_to(elsewhere)
    names = ["../index.html", str(victims[0]), "feedback/../../index.html", "notes.txt", "feedback/mine.html"]
    (out / MANIFEST).write_text(json.dumps({"files": [[name, hashlib.sha256(b"mine").hexdigest()] for name in names]}))
    write_reports(SECOND, out)
    assert [victim.read_bytes() for victim in victims] == [b"mine"] * 3


@pytest.mark.parametrize("manifest", ["", "[]", '{"files": [[1, 2]]}', '{"files": [["index.html", 2]]}', "[" * 9999])
def test_a_damaged_manifest_does_not_stop_a_regrade(out, tmp_path, manifest):
    (out / MANIFEST).write_text(manifest)
    assert write_reports(SECOND, out).complete
    assert contents(out).items() >= fresh(tmp_path).items()


def test_an_output_that_cannot_be_replaced_is_kept_under_another_name(out, tmp_path):
    # No system lets a file replace a folder, just as Windows lets none replace a file that Excel has open.
    (out / "grades.csv").unlink()
    (out / "grades.csv").mkdir()
    written = write_reports(SECOND, out)
    assert not written.complete
    assert out / "grades.new.csv" in written.paths
    assert f"The new one is {out / 'grades.new.csv'}. If the old one is open in Excel" in written.notes[0]
    assert contents(out)["grades.new.csv"] == fresh(tmp_path)["grades.csv"]
    (out / "grades.csv").rmdir()
    assert write_reports(SECOND, out).complete
    assert contents(out) == fresh(tmp_path)


@posix
def test_ctrl_c_while_writing_changes_nothing(out):
    before = contents(out)
    assert "KeyboardInterrupt" in regrade_in_a_process(out, "signal_at('open', 4, signal.SIGINT)").stderr
    assert contents(out) == before


@posix
def test_a_kill_while_writing_leaves_the_reports_whole_and_the_next_run_clears_up(out, tmp_path):
    before = contents(out)
    assert regrade_in_a_process(out, "signal_at('open', 4, signal.SIGKILL)").returncode == -signal.SIGKILL
    after = contents(out)
    assert after.items() > before.items()
    assert all(name.startswith(".") and name.endswith(".part") for name in after.keys() - before.keys())
    write_reports(SECOND, out)
    assert contents(out) == fresh(tmp_path)


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_during_the_swap_waits_for_its_end(out, tmp_path, name):
    assert regrade_in_a_process(out, f"signal_at('os.rename', 3, signal.{name})").returncode == -getattr(signal, name)
    assert contents(out) == fresh(tmp_path)


@posix
def test_after_a_kill_during_the_swap_the_next_run_knows_its_own_files(out, tmp_path):
    before = contents(out)
    assert regrade_in_a_process(out, "signal_at('os.rename', 4, signal.SIGKILL)").returncode == -signal.SIGKILL
    assert all(contents(out)[name] in (before[name], fresh(tmp_path)[name]) for name in REPORTS)
    assert write_reports(FIRST, out).notes == ()
    assert contents(out) == before


@posix
def test_a_disk_that_takes_no_more_changes_nothing(out):
    before = contents(out)
    run = regrade_in_a_process(out, "resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))")
    assert "File too large. The reports could not be written" in run.stderr.splitlines()[-1]
    assert contents(out) == before


def test_a_failure_to_draw_costs_only_the_drawing(tmp_path, monkeypatch):
    monkeypatch.setattr(feedback_page, "draw", lambda *_: 1 / 0)
    [note] = write_reports(FIRST, tmp_path).notes
    assert note.startswith("Written without drawings, after a failure: index.html (ZeroDivisionError")
    assert "It is wrong." in (tmp_path / "feedback/s02.html").read_text(encoding="utf-8")


def test_awkward_ids_get_distinct_pages_with_names_that_every_system_takes(tmp_path):
    ids = [
        "s01",
        "Student 01",
        "ann",
        "Ann",
        "é",
        "e\u0301",
        "CON",
        "nul.txt",
        "a/b",
        "a\\b",
        "a_b",
        "a:b?",
        "..",
        "x.",
    ]
    ids += ["../up", "", " ", "\udce9", "a\nb", "ü" * 300 + "1", "ü" * 300 + "2"]
    grades = graded({id: wrong(read_as=f"number {n}") for n, id in enumerate(ids)})
    write_reports(grades, tmp_path)
    pages = feedback_page.page_names(Student(id=id) for id in ids)
    names = [path.name for path in (tmp_path / "feedback").iterdir()]
    assert len({name.casefold() for name in names}) == len(ids)
    assert (pages["s01"], pages["Student 01"]) == ("feedback/s01.html", "feedback/Student 01.html")
    for name in names:
        assert len(name.encode()) < 100
        assert not set(name) & set('<>:"/\\|?*\n')
        assert name.split(".")[0].upper() not in ("CON", "NUL", "")
    for n, id in enumerate(ids):
        assert f"Read as number {n}." in (tmp_path / pages[id]).read_text(encoding="utf-8")
