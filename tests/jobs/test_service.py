import threading
import time
from contextlib import closing

import psutil
import pytest

from qde.jobs.service import Places, Service
from qde.jobs.work import Urgency, Work
from tests.jobs import chores

pytestmark = pytest.mark.slow

GONE = set()


@pytest.fixture(scope="module")
def service():
    with closing(Service(Places(3, 2, 1), 1_000_000, is_present=lambda u: u not in GONE)) as made:
        yield made


def gate(path, **more):
    return Work(path, chores.wait_for, (path,), is_long=True, **more)


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def waiting_at(path):
    return [int(each.suffix[1:]) for each in path.parent.glob(f"{path.name}.*")]


def result(service, work, user="someone"):
    order = service.order([work], user)
    assert order.wait(120)
    return order.results()[0]


def test_work_in_progress_is_shared_and_reports_and_ends_only_with_its_last_order(
    service, tmp_path
):
    path = tmp_path / "gate"
    orders = [service.order([gate(path)], user) for user in range(10)]
    (process,) = until(lambda: waiting_at(path))
    until(lambda: orders[3].progress()[1] == 0.25)
    for order in orders[:-1]:
        order.withdraw()
    assert not orders[-1].wait(1)
    path.touch()
    assert orders[-1].results() == ["through"]
    assert waiting_at(path) == [process]


@pytest.mark.parametrize("how", ["withdrawn", "lapsed", "user gone"])
def test_work_that_nobody_waits_for_is_ended_and_can_be_asked_for_again(service, tmp_path, how):
    path = tmp_path / "gate"
    order = service.order([gate(path)], how)
    (process,) = until(lambda: waiting_at(path))
    if how == "withdrawn":
        order.withdraw()
    elif how == "lapsed":
        service.renew(order, 0.1)
    else:
        GONE.add(how)
    until(lambda: not psutil.pid_exists(process))
    path.touch()
    assert result(service, gate(path)) == "through"


def test_long_work_leaves_room_for_other_users_and_for_quick_work(service, tmp_path):
    paths = [tmp_path / name for name in ("a1", "a2", "b", "c")]
    orders = [service.order([gate(paths[0]), gate(paths[1])], "a")]
    until(lambda: waiting_at(paths[0]))
    orders.append(service.order([gate(paths[2])], "b"))
    until(lambda: waiting_at(paths[2]))
    orders.append(service.order([gate(paths[3])], "c"))
    assert result(service, Work(None, chores.zeros, (3,)), "a") == bytes(3)
    assert [bool(waiting_at(path)) for path in paths] == [True, False, True, False]
    # The user who has had no turn goes before the second job of one who has.
    paths[0].touch()
    until(lambda: waiting_at(paths[3]))
    assert not waiting_at(paths[1])
    for path in paths:
        path.touch()
    assert all(order.wait(120) for order in orders)


def test_users_take_turns_and_what_can_wait_goes_last(tmp_path):
    log, path = tmp_path / "log", tmp_path / "gate"

    def notes(*names, **more):
        return [Work(name, chores.note, (log, name), **more) for name in names]

    with closing(Service(Places(1, 1, 1))) as service:
        service.order([gate(path)], "first")
        until(lambda: waiting_at(path))
        orders = [
            service.order(notes("bands", urgency=Urgency.LATER), "c"),
            service.order(notes("curve", urgency=Urgency.SOON), "d"),
            service.order(notes("a1", "a2", "a3"), "a"),
            service.order(notes("b1", "b2"), "b"),
        ]
        path.touch()
        assert all(order.wait(120) for order in orders)
    assert log.read_text().split() == ["a1", "b1", "a2", "b2", "a3", "curve", "bands"]


def test_the_newest_results_are_kept_within_their_bytes(service):
    works = [Work(("zeros", k), chores.zeros, (300_000,)) for k in range(6)]
    made = [result(service, work) for work in works]
    again = [result(service, work._replace(arguments=(1,))) for work in reversed(works)]
    assert list(map(len, again)) == [300_000] * 3 + [1] * 3
    assert again[0] is made[-1]


@pytest.mark.parametrize(
    ("kind", "error", "words"),
    [
        ("refusal", ValueError, "^the cause$"),
        ("bug", ChildProcessError, "KeyError: 'the cause'"),
        ("crash", ChildProcessError, "exit code 7"),
    ],
)
def test_a_failure_shows_its_cause_and_is_not_kept(service, kind, error, words):
    with pytest.raises(error, match=words):
        result(service, Work(kind, chores.fail, (kind,)))
    assert result(service, Work(kind, chores.zeros, (2,))) == bytes(2)


def test_workers_that_cannot_start_or_were_stopped_fail_what_waits():
    with closing(Service(Places(2, 1, 1), modules=["no_such_module"])) as service:
        with pytest.raises(ChildProcessError, match="exit code 1"):
            result(service, Work(None, chores.zeros, (1,)))
        service.close()
        with pytest.raises(ChildProcessError, match="stopped"):
            result(service, Work(None, chores.zeros, (1,)))


def test_those_who_ask_together_share_what_one_of_them_makes(service):
    made, results = [], []

    def make():
        made.append(object())
        time.sleep(0.1)
        return made[-1]

    users = [
        threading.Thread(target=lambda: results.append(service.shared("once", make)))
        for _ in range(8)
    ]
    for user in users:
        user.start()
    for user in users:
        user.join()
    assert results == made * 8


def test_instant_work_is_done_once_and_does_not_wait_for_an_order_of_the_same(service, tmp_path):
    log = tmp_path / "log"
    work = Work(log, chores.note, (log, "done"))
    # It is never dispatched, as nobody waits for it.
    lapsed = service.order([work], "someone", patience=0)
    assert [service.at_once(work), service.at_once(work)] == ["done", "done"]
    assert log.read_text() == "done "
    assert not lapsed.wait(0)
