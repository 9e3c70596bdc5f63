"""Where tasks are done: in this process, on local cores, or on a Dask cluster."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice

from qde.jobs.service import Places, Service
from qde.study.background import as_work
from qde.study.tasks import Task

Work = Callable[[Task], bytes]
# Yields each task with its result, in the order in which they finish.
Executor = Callable[[Work, Iterable[Task]], Iterator[tuple[Task, bytes]]]
MOST_WORKERS = 256
_TASKS_ON_A_CLUSTER = 2_000
_SECONDS_TO_CONNECT = 10


@contextmanager
def executor(workers: int | None, scheduler: str | None) -> Iterator[Executor]:
    """With neither workers nor a scheduler, tasks are done in this process."""
    if scheduler is not None:
        with _cluster(scheduler) as on_cluster:
            yield on_cluster
    elif workers is not None:
        with closing(Service(Places(workers, workers, workers))) as service:

            def submit(work: Work, task: Task) -> Future[bytes]:
                return service.order([as_work(task, work)], user=None).jobs[0]

            yield partial(as_finished, submit, 2 * workers)
    else:
        yield lambda work, tasks: ((task, work(task)) for task in tasks)


def as_finished(
    submit: Callable[[Work, Task], Future[bytes]], at_once: int, work: Work, tasks: Iterable[Task]
) -> Iterator[tuple[Task, bytes]]:
    waiting, running = iter(tasks), dict[Future[bytes], Task]()
    while True:
        running |= {submit(work, task): task for task in islice(waiting, at_once - len(running))}
        if not running:
            return
        # Without a timeout, Ctrl-C could not end this wait on Windows.
        for future in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
            yield running.pop(future), future.result()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise ValueError(
            'a scheduler needs Dask: in the package\'s folder, pip install ".[dask]"'
        ) from None
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ConnectionError(f"no Dask scheduler answers at {address}: {error}") from None

    def on_cluster(work: Work, tasks: Iterable[Task]) -> Iterator[tuple[Task, bytes]]:
        pool = client.get_executor(pure=False)
        try:
            # Bound to its work, the task is hidden from Dask, which looks inside tuples.
            yield from as_finished(
                lambda work, task: pool.submit(partial(work, task)),
                _TASKS_ON_A_CLUSTER,
                work,
                tasks,
            )
        except CancelledError:
            raise ConnectionError(f"the Dask scheduler at {address} went away") from None
        except Exception as error:
            raise ChildProcessError(f"the Dask cluster failed: {error!r}") from error

    with client:
        yield on_cluster
