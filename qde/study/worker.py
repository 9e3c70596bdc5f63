"""A worker process: reads a task a line, and answers each with its length and its bytes."""

import json
import os
import signal
import sys
from collections.abc import Callable

from qde.study.coco import make_log
from qde.study.design import from_record, to_record
from qde.study.parts import make_part
from qde.study.tasks import Task

Work = Callable[[Task], bytes]
LENGTH_BYTES = 8
_WORK = {work.__name__: work for work in (make_part, make_log)}


def request(work: Work, task: Task) -> bytes:
    return json.dumps([work.__name__, to_record(task.design), *task[1:]]).encode() + b"\n"


def serve() -> None:
    # Ctrl-C is for the parent. If the parent dies, the input ends, and so does this loop.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with open(os.dup(1), "wb") as answers, open(os.devnull, "wb") as nowhere:
        # cocoex prints from C, which would garble the answers.
        os.dup2(nowhere.fileno(), 1)
        for line in sys.stdin.buffer:
            name, design, *rest = json.loads(line)
            content = _WORK[name](Task(from_record(design), *rest))
            try:
                answers.write(len(content).to_bytes(LENGTH_BYTES) + content)
                answers.flush()
            except OSError:
                os._exit(1)
