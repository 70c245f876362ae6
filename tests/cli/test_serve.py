import http.client
import json
import os
import signal
import socket
from urllib.parse import urlsplit

import pytest

from grader.cli import main
from tests.selfcheck.practice.support import ENDS_IN_01, HEAVY, serving, write_spec


def send(address, problem, answer):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request("POST", f"/api/check?problem={problem}", answer.encode())
    return connection


@pytest.mark.skipif(os.name == "nt", reason="sends POSIX signals")
def test_ctrl_c_at_once_stops_everything_quietly(tmp_path):
    write_spec(tmp_path)
    with serving(tmp_path) as (process, address):
        assert address.startswith("http://127.0.0.1:")
        os.killpg(process.pid, signal.SIGINT)
        # The workers share these pipes, which end only when the last of them has gone.
        assert process.communicate(timeout=60)[1] == ""
        assert process.returncode == 0


@pytest.mark.skipif(os.name == "nt", reason="sends POSIX signals")
def test_sigterm_stops_a_worker_in_the_middle_of_an_answer(tmp_path):
    write_spec(tmp_path)
    with serving(tmp_path) as (process, address):
        heavy = send(address, "q6", HEAVY)
        assert json.load(send(address, "q1", ENDS_IN_01).getresponse())["status"] == "correct"
        process.terminate()
        assert process.communicate(timeout=60)[1] == ""
        assert process.returncode == 0
        heavy.close()


def test_a_port_in_use_is_named(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", str(write_spec(tmp_path)), "--port", str(port)]) == 2
    assert f"Port {port} is in use" in capsys.readouterr().err


def test_outside_a_kit_the_spec_must_be_named(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["serve"]) == 2
    assert "grader serve SPEC" in capsys.readouterr().err


def test_a_port_out_of_range_is_refused(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["serve", "--port", "70000"])
    assert "0 to 65535" in capsys.readouterr().err
