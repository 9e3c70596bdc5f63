"""A pool of local worker processes.

multiprocessing would run the main script again in each child, which under Streamlit is the app
and in a user's script is the study, and its children outlive a parent that is killed.
"""

import os
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from qde.study.tasks import Task
from qde.study.worker import LENGTH_BYTES, Work, request

_COMMAND = (sys.executable, "-P", "-c", "from qde.study.worker import serve; serve()")
_ATTEMPTS = 3


class Workers:
    """Processes start when first needed. One that dies is replaced, and its task done again."""

    def __init__(self, count: int) -> None:
        self._threads = ThreadPoolExecutor(count, "qde-study")
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._closed = False

    def submit(self, work: Work, task: Task) -> Future[bytes]:
        return self._threads.submit(self._ask, request(work, task))

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes.values():
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            _bury(process)

    def _ask(self, line: bytes) -> bytes:
        for _ in range(_ATTEMPTS):
            process = self._own_process()
            assert process.stdin
            assert process.stdout
            with suppress(OSError):
                process.stdin.write(line)
                process.stdin.flush()
                length = int.from_bytes(process.stdout.read(LENGTH_BYTES))
                if length and len(content := process.stdout.read(length)) == length:
                    return content
            _bury(process)
        raise ChildProcessError(
            f"a worker process ended {_ATTEMPTS} times on one task, last with {process.returncode}"
        )

    def _own_process(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if self._closed:
                raise ChildProcessError("the workers were stopped")
            process = self._processes.get(threading.get_ident())
            if process is None or process.returncode is not None:
                path = os.pathsep.join(map(os.path.abspath, sys.path))
                process = self._processes[threading.get_ident()] = subprocess.Popen(
                    _COMMAND,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
                    start_new_session=True,
                )
            return process


def _bury(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    # Leaving the block closes the pipes and waits.
    with suppress(OSError), process:
        pass
    process.wait()
