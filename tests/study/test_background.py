import time
from contextlib import closing
from dataclasses import replace

import pytest

from qde.study import Design, background, run

pytestmark = pytest.mark.slow

LONG = (Design.paper(runs=100),)


@pytest.fixture
def board():
    with closing(background.Board(1)) as made:
        yield made


def finished(job):
    assert job.idle.wait(60)
    return job


def test_a_small_study_overtakes_a_long_one(board, small):
    long = board.ask(LONG, "one tab")
    short = finished(board.ask((small.design,), "another"))
    assert short.studies[0].runs().equals(small.runs())
    assert long.done < long.total / 4


def test_a_shared_job_stops_when_the_last_tab_leaves_and_then_resumes(board):
    designs = (Design.paper(runs=3),)
    job = board.ask(designs, "a")
    assert board.ask(designs, "b") is job
    board.leave(designs, "a")
    while job.done < 3 * 72 and not job.idle.is_set():
        time.sleep(0.005)
    board.leave(designs, "b")
    assert 3 * 72 <= finished(job).done < job.total
    assert finished(board.ask(designs, "a")).done == job.total
    assert job.studies[0].runs().equals(run(designs[0]).runs())


def test_a_job_whose_tab_is_gone_stops(board, monkeypatch):
    monkeypatch.setattr(background, "PATIENCE_SECONDS", 0.05)
    job = finished(board.ask(LONG, "closed"))
    assert job.done < job.total


def test_finished_jobs_are_forgotten(board, small_design, monkeypatch):
    monkeypatch.setattr(background, "MOST_KEPT", 1)
    designs = [(replace(small_design, runs=1, seed=seed),) for seed in range(3)]
    first, _, last = (finished(board.ask(design, "tab")) for design in designs)
    assert board.ask(designs[2], "tab") is last
    assert board.ask(designs[0], "tab") is not first


def test_limits_are_refused_at_once(board, small_design, monkeypatch):
    with pytest.raises(ValueError, match="allows 100,000 runs"):
        board.ask((Design.paper(runs=1000),), "tab")
    monkeypatch.setattr(background, "MOST_RUNNING", 1)
    board.ask(LONG, "tab")
    with pytest.raises(ValueError, match="busy"):
        board.ask((small_design,), "tab")


def test_a_failure_reaches_whoever_waits(board, small_design):
    board.close()
    assert finished(board.ask((small_design,), "tab")).failure
