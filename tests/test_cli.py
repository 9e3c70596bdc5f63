import socket
from pathlib import Path

import pytest

import qde
from qde.cli import app, main

FIXTURE = str(Path(__file__).parent / "fixtures" / "playlist-v1.json")


def test_run_prints_the_engines_result(capsys):
    assert main(["run", "--function", "8", "--scheme", "e4-pm3", "--centred", "--seed", "2"]) == 0
    *_, end = qde.evolve(qde.bbob(8, centred=True), "E4-PM3", seed=2)
    assert f"best error   {end.fitness.min():.6g}\n" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["run", "--function", "25"], "function must be from 1 to 24"),
        (["run", "--dimension", "60"], "dimension must be from 2 to 40"),
        (["app", "--port", "99999"], "--port must be"),
        (["export", "--out", "a.html", "--population", "999", "--generations", "999"], "Lower"),
        (["export", "--out", "a.json"], "must end in .html"),
        (["export", "--out", "a.html", "--file", "missing.json"], "missing.json"),
        (["export", "--out", "a.html", "--file", FIXTURE, "--seed", "1"], "leave out --seed"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(words, cause, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(words) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not list(tmp_path.iterdir())


def test_a_port_in_use_is_named_or_passed_over(capsys, monkeypatch):
    started = []
    monkeypatch.setattr("streamlit.web.cli.main", lambda words, prog_name: started.extend(words))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["app", "--port", str(port)]) == 2
        assert f"port {port} is in use" in capsys.readouterr().err
        monkeypatch.setattr(app, "_PORTS", range(port, port + 20))
        assert main([]) == 0
    flags = dict(word.split("=") for word in started if "=" in word)
    assert int(flags["--server.port"]) > port
    assert flags["--server.address"] == "127.0.0.1"
