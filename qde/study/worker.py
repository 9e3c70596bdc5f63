"""A study's tasks on local worker processes."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from qde.jobs.workers import Workers
from qde.study.coco import make_log
from qde.study.curve_files import make_part
from qde.study.design import from_record, to_record
from qde.study.tasks import Task

Work = Callable[[Task], bytes]
_WORK = {work.__name__: work for work in (make_part, make_log)}


class StudyWorkers(Workers):
    def __init__(self, count: int) -> None:
        super().__init__(count, answer)

    def submit(self, work: Work, task: Task) -> Future[bytes]:
        return self.ask([work.__name__, to_record(task.design), *task[1:]])


def answer(request: Any) -> bytes:
    name, design, *rest = request
    return _WORK[name](Task(from_record(design), *rest))
