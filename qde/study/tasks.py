"""A study cut into tasks. The cut depends on the design alone, never on who does the work."""

from typing import NamedTuple

from qde.study.design import Design, Run, list_runs, population, run_work, runs_per_scheme

# Enough individuals at once to spread NumPy's cost per call, in a task of a few seconds at most.
_INDIVIDUALS = 4_800
_COORDINATES = 10_000_000


class Task(NamedTuple):
    """Some consecutive runs of one scheme."""

    design: Design
    scheme: str
    start: int
    stop: int

    @property
    def size(self) -> int:
        return self.stop - self.start

    @property
    def runs(self) -> list[Run]:
        return list_runs(self.design, self.start, self.stop)

    @property
    def file_name(self) -> str:
        return f"curves/{self.scheme}_{self.start:06}.npz"


def runs_per_file(design: Design) -> int:
    by_memory = _INDIVIDUALS // population(design)
    by_time = _COORDINATES // run_work(design)
    return max(1, min(by_memory, by_time))


def split(design: Design, size: int) -> list[Task]:
    count = runs_per_scheme(design)
    return [
        Task(design, scheme, start, min(start + size, count))
        for scheme in design.schemes
        for start in range(0, count, size)
    ]
