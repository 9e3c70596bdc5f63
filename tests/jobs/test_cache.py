import threading
import weakref

import numpy as np
import pytest

from qde.jobs.cache import Cache


def ignore(share):
    pass


def test_it_keeps_the_newest_results_within_its_bytes():
    cache = Cache(1_000_000)
    kept = [
        weakref.ref(cache.get(k, lambda _: np.zeros(300_000, np.uint8), ignore)) for k in range(6)
    ]
    assert [result() is not None for result in kept] == [False] * 3 + [True] * 3
    assert cache.get(5, pytest.fail, ignore) is kept[5]()
    assert len(cache.get("too large to keep", lambda _: np.zeros(200_000), ignore)) == 200_000


def test_a_long_job_lets_a_short_one_through_and_a_failed_one_frees_the_lock():
    cache, started, finished, outcome = Cache(1000), threading.Event(), threading.Event(), []

    def long_job(progress):
        started.set()
        for _ in range(2000):
            progress(0)
            if finished.wait(0.01):
                return "gave way"
        return "held the other up"

    with pytest.raises(ZeroDivisionError):
        cache.get("bad", lambda _: 1 / 0, ignore)
    other = threading.Thread(target=lambda: outcome.append(cache.get("long", long_job, ignore)))
    other.start()
    assert started.wait(20)
    assert cache.get("short", lambda _: "done", ignore) == "done"
    finished.set()
    other.join()
    assert outcome == ["gave way"]


def test_those_who_ask_together_share_one_result():
    cache, made, results = Cache(10_000), [], []
    everyone_has_missed = threading.Barrier(8)
    find, first = cache._find, threading.local()

    def find_together(key):
        found = find(key)
        if not vars(first):
            first.done = everyone_has_missed.wait(20)
        return found

    def make(progress):
        made.append(np.zeros(3))
        return made[-1]

    cache._find = find_together
    users = [
        threading.Thread(target=lambda: results.append(cache.get("link", make, ignore)))
        for _ in range(8)
    ]
    for user in users:
        user.start()
    for user in users:
        user.join()
    assert len(made) == 1
    assert [result is made[0] for result in results] == [True] * 8


def test_work_done_elsewhere_is_shared_too():
    cache = Cache(10_000)
    first = cache.fetch("bands", lambda: np.zeros(3))
    assert cache.fetch("bands", pytest.fail) is first
    assert cache.get("bands", pytest.fail, ignore) is first
