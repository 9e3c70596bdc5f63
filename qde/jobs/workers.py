"""A pool of local worker processes.

multiprocessing would run the main script again in each child, which under Streamlit is the app
and in a user's script is the study, and its children outlive a parent that is killed.
"""

import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

Answer = Callable[[Any], bytes]

_LENGTH_BYTES = 8
_ATTEMPTS = 3


class Workers:
    """Processes start when first needed. One that dies is replaced, and its task done again."""

    def __init__(self, count: int, answer: Answer) -> None:
        """`answer` is a module's function, which each process imports for itself."""
        script = (
            f"from {answer.__module__} import {answer.__name__} as answer; "
            "from qde.jobs.workers import serve; serve(answer)"
        )
        self._command = (sys.executable, "-P", "-c", script)
        self._threads = ThreadPoolExecutor(count, "qde-worker")
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._closed = False

    def ask(self, request: Any) -> Future[bytes]:
        """`request` must be JSON."""
        return self._threads.submit(self._ask, json.dumps(request).encode() + b"\n")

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
                length = int.from_bytes(process.stdout.read(_LENGTH_BYTES))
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
                    self._command,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
                    start_new_session=True,
                )
            return process


def spare_cores() -> int:
    """How many workers a server should keep. One core is left to the server."""
    return max(1, min(4, (os.cpu_count() or 1) - 1))


def serve(answer: Answer) -> None:
    """A worker's life: it reads a request a line, and writes each answer's length and bytes."""
    # Ctrl-C is for the parent. If the parent dies, the input ends, and so does this loop.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with open(os.dup(1), "wb") as answers, open(os.devnull, "wb") as nowhere:
        # cocoex prints from C, which would garble the answers.
        os.dup2(nowhere.fileno(), 1)
        for line in sys.stdin.buffer:
            content = answer(json.loads(line))
            try:
                answers.write(len(content).to_bytes(_LENGTH_BYTES) + content)
                answers.flush()
            except OSError:
                os._exit(1)


def _bury(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    # Leaving the block closes the pipes and waits.
    with suppress(OSError), process:
        pass
    process.wait()
