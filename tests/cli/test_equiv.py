import pytest

from grader import __version__
from grader.cli import _COMMANDS, main
from grader.cli.terminal import plain
from tests.helpers import grader


@pytest.mark.parametrize(
    ("args", "status", "said"),
    [
        (["(01)*+(10)*+0(10)*+1(01)*", "(ε+1)(01)*(ε+0)"], 0, "Equivalent"),
        (["0*", "00*"], 1, "A accepts ε, and B rejects it."),
        (["a*", "(a+b)*"], 1, "B accepts b, and A rejects it."),
        (["Σ*", "(a+b)*"], 0, "Equivalent"),
        (["Σ*", "(a+b)*", "--alphabet", "a,b,c"], 1, "A accepts c"),
        (["0+1+", "00*11*", "--syntax", "programmer"], 0, "Equivalent"),
        (["∅*", "ε"], 0, "Equivalent"),
        (["0" * 5000, "0^{5000}"], 0, "Equivalent"),
        (["(0", "1)"], 2, "never closed"),
        (["q1.jff", "0"], 2, "q1.jff: There is no such file."),
    ],
)
def test_equiv(capsys, args, status, said):
    assert main(["equiv", *args]) == status
    assert said in "".join(capsys.readouterr())


def test_a_file_is_compared_with_a_regex(tmp_path):
    (tmp_path / "a.yaml").write_text("start: p\naccepting: [p]\ntransitions: {p: {0: p}}\n")
    assert main(["equiv", str(tmp_path / "a.yaml"), "0*"]) == 0


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_legacy_console_gets_a_keyboard_spelling(encoding):
    done = grader("equiv", "0*", "0⁺ ∪ 0", env={"PYTHONIOENCODING": encoding})
    assert (done.returncode, done.stderr) == (1, "")
    assert "A accepts eps," in done.stdout


@pytest.mark.parametrize("command", _COMMANDS)
def test_every_command_shows_an_example(capsys, command):
    with pytest.raises(SystemExit) as stop:
        main([command, "--help"])
    assert stop.value.code == 0
    assert f"  grader {command}" in capsys.readouterr().out


def test_version():
    assert grader("--version").stdout == f"grader {__version__}\n"


def test_users_text_cannot_command_a_terminal_or_a_runner():
    assert plain("\x1b[2J\n  ::error::x ##[group]") == "\\x1b[2J\n  :\\:error::x ##\\[group]"
