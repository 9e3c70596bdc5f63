"""Studies as work for the job service, and how large a server lets them be."""

from collections.abc import Callable, Sequence

from qde.jobs.work import Urgency, Work, without_progress
from qde.study.curve_files import make_part
from qde.study.design import Design, curve_points, run_count, run_work
from qde.study.manifest import new_manifest
from qde.study.tasks import Task

MOST_RUNS = 100_000
MOST_CURVE_POINTS = 20_000_000
# Evaluations × dimension, in all and in one run. The paper's design has 19 million.
MOST_WORK = 1_000_000_000
MOST_WORK_IN_A_RUN = 20_000_000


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


def tasks_of(designs: Sequence[Design]) -> list[Task]:
    return [task for design in designs for task in new_manifest(design).tasks]


def as_work(task: Task, make: Callable[[Task], bytes] = make_part) -> Work:
    key = make.__name__, task
    return Work(key, without_progress, (make, task), is_long=True, urgency=Urgency.LATER)
