"""Studies in the background, for a server that many people share.

All jobs take turns, task by task, on a few worker processes. People who ask for the same designs
share one job, and a job that nobody waits for stops but keeps what it has.
"""

import threading
import time
from collections import OrderedDict
from collections.abc import Hashable, Iterator, Sequence

from qde.study.curve_files import make_part
from qde.study.design import Design, curve_points, run_count, run_work
from qde.study.executors import as_finished
from qde.study.manifest import new_manifest
from qde.study.results import Study
from qde.study.tasks import Task
from qde.study.worker import StudyWorkers

MOST_RUNS = 100_000
MOST_CURVE_POINTS = 20_000_000
# Evaluations × dimension, in all and in one run. The paper's design has 19 million.
MOST_WORK = 1_000_000_000
MOST_WORK_IN_A_RUN = 20_000_000
MOST_RUNNING = 64
MOST_KEPT = 64
MOST_KEPT_BYTES = 256_000_000
# A hidden browser tab may ask only once a minute.
PATIENCE_SECONDS = 90.0
_BYTES_A_RUN = 220


def work(designs: Sequence[Design]) -> int:
    return sum(run_count(design) * run_work(design) for design in designs)


def check_size(designs: Sequence[Design]) -> None:
    longest = max(map(run_work, designs))
    for name, amount, most in (
        ("runs", sum(map(run_count, designs)), MOST_RUNS),
        ("runs × generations", sum(map(curve_points, designs)), MOST_CURVE_POINTS),
        ("evaluations × dimension", work(designs), MOST_WORK),
        ("evaluations × dimension in one run", longest, MOST_WORK_IN_A_RUN),
    ):
        if amount > most:
            raise ValueError(f"this page allows {most:,} {name}, and this needs {amount:,}")


class Job:
    def __init__(self, designs: tuple[Design, ...]) -> None:
        self.total = sum(map(run_count, designs))
        self.done = 0
        self.bytes = 0
        self.studies: list[Study] | None = None
        self.failure: str | None = None
        self.idle = threading.Event()
        self.idle.set()
        self.watchers: dict[Hashable, float] = {}
        self._manifests = [new_manifest(design) for design in designs]
        self._files: dict[Design, dict[str, bytes]] = {design: {} for design in designs}

    def advance(self, workers: StudyWorkers, at_once: int) -> None:
        try:
            for task, content in as_finished(workers.submit, at_once, make_part, self._wanted()):
                self._files[task.design][task.file_name] = content
                self.done += task.size
                self.bytes += len(content) + _BYTES_A_RUN * task.size
            if self.done == self.total:
                self.studies = [
                    Study(manifest, self._files[manifest.design].__getitem__)
                    for manifest in self._manifests
                ]
        except Exception as error:
            # No caller is above this thread; whoever waits reads the failure here.
            self.failure = str(error) or type(error).__name__
        finally:
            self.idle.set()

    def _wanted(self) -> Iterator[Task]:
        for task in (task for manifest in self._manifests for task in manifest.tasks):
            last_asked = max(self.watchers.copy().values(), default=-float("inf"))
            if time.monotonic() - last_asked > PATIENCE_SECONDS:
                return
            if task.file_name not in self._files[task.design]:
                yield task


class Board:
    def __init__(self, workers: int) -> None:
        self._count = workers
        self._workers = StudyWorkers(workers)
        self._jobs: OrderedDict[tuple[Design, ...], Job] = OrderedDict()
        self._lock = threading.Lock()

    def ask(self, designs: tuple[Design, ...], watcher: Hashable) -> Job:
        """Start, join or go on with the job. Ask again now and then, or it will stop."""
        check_size(designs)
        with self._lock:
            job = self._jobs.get(designs) or Job(designs)
            due = job.idle.is_set() and job.studies is None and job.failure is None
            if due and sum(not j.idle.is_set() for j in self._jobs.values()) >= MOST_RUNNING:
                raise ValueError(f"the server is busy with {MOST_RUNNING} studies; try again soon")
            job.watchers[watcher] = time.monotonic()
            self._jobs[designs] = job
            self._jobs.move_to_end(designs)
            if due:
                job.idle.clear()
                arguments = (self._workers, self._count)
                threading.Thread(target=job.advance, args=arguments, daemon=True).start()
            self._forget_the_oldest()
            return job

    def leave(self, designs: tuple[Design, ...], watcher: Hashable) -> None:
        with self._lock:
            if job := self._jobs.get(designs):
                job.watchers.pop(watcher, None)
                job.failure = None

    def close(self) -> None:
        self._workers.close()

    def _forget_the_oldest(self) -> None:
        idle = [(designs, job) for designs, job in self._jobs.items() if job.idle.is_set()]
        while len(idle) > MOST_KEPT or sum(job.bytes for _, job in idle) > MOST_KEPT_BYTES:
            del self._jobs[idle.pop(0)[0]]
