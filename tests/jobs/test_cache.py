import threading
import weakref

import numpy as np
import pytest

from qde.jobs.cache import Cache


def ignore(share):
    pass


def test_it_keeps_the_newest_results_within_its_bytes():
    store = Cache(1_000_000)
    kept = [
        weakref.ref(store.get(k, lambda _: np.zeros(300_000, np.uint8), ignore)) for k in range(6)
    ]
    assert [result() is not None for result in kept] == [False] * 3 + [True] * 3
    assert store.get(5, pytest.fail, ignore) is kept[5]()
    assert len(store.get("too large to keep", lambda _: np.zeros(200_000), ignore)) == 200_000


def test_a_long_job_lets_a_short_one_through_and_a_failed_one_frees_its_turn():
    store, started, finished, outcome = Cache(1000), threading.Event(), threading.Event(), []

    def long_job(progress):
        started.set()
        for _ in range(2000):
            progress(0)
            if finished.wait(0.01):
                return "gave way"
        return "held the other up"

    with pytest.raises(ZeroDivisionError):
        store.get("bad", lambda _: 1 / 0, ignore)
    other = threading.Thread(target=lambda: outcome.append(store.get("long", long_job, ignore)))
    other.start()
    assert started.wait(20)
    assert store.get("short", lambda _: "done", ignore) == "done"
    finished.set()
    other.join()
    assert outcome == ["gave way"]
