"""A worker process, and both ends of its pipes. They carry only what this package pickled.

multiprocessing would run the main script again in each child, which under Streamlit is the app
and in a user's script is the study, and its children outlive a parent that is killed.
"""

import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Any

from qde.jobs.work import Progress

_REPORT_SECONDS = 0.1


class WorkerEndedError(ChildProcessError):
    """The process was killed or crashed, so the work may succeed in another."""


class Worker:
    def __init__(self, modules: Sequence[str]) -> None:
        """It imports `modules` before it answers its first call."""
        imports = "".join(f"import {module}; " for module in (*modules, __name__))
        path = os.pathsep.join(map(os.path.abspath, sys.path))
        self._process = subprocess.Popen(
            (sys.executable, "-P", "-c", f"{imports}{__name__}.serve()"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
            # A group, to be killed as one. In a session of its own, Linux would ignore `nice`.
            process_group=0,
        )

    def call(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], progress: Progress
    ) -> Any:
        """A ValueError there is one here. Any other exception becomes a ChildProcessError."""
        requests, answers = self._process.stdin, self._process.stdout
        assert requests
        assert answers
        request = pickle.dumps((function, arguments), pickle.HIGHEST_PROTOCOL)
        try:
            requests.write(request)
            requests.flush()
            while (answer := pickle.load(answers))[0] == "progress":
                progress(answer[1])
        except (OSError, EOFError, pickle.UnpicklingError):
            self.bury()
            code = self._process.returncode
            cause = f"signal {-code}, as when memory runs out" if code < 0 else f"exit code {code}"
            raise WorkerEndedError(f"a worker process ended with {cause}") from None
        if answer[0] != "result":
            raise {"refusal": ValueError, "failure": ChildProcessError}[answer[0]](answer[1])
        return answer[1]

    def kill(self) -> None:
        """With whatever it has started."""
        if self._process.returncode is None and hasattr(os, "killpg"):
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()

    def bury(self) -> None:
        self.kill()
        # Leaving the block closes the pipes and waits.
        with suppress(OSError), self._process:
            pass
        self._process.wait()


def greet(progress: Progress) -> bool:
    return True


def serve() -> None:
    # Ctrl-C is for the parent. If the parent dies, the pipes break, and this process ends.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        # The server and a browser on the same laptop go first.
        os.nice(5)
    with open(os.dup(1), "wb") as answers, open(os.devnull, "wb") as nowhere:
        # cocoex prints from C, which would garble the answers.
        os.dup2(nowhere.fileno(), 1)
        with suppress(EOFError):
            while True:
                _answer(answers, *pickle.load(sys.stdin.buffer))


def _answer(answers: IO[bytes], function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
    due = time.monotonic() + _REPORT_SECONDS

    def send(kind: str, content: Any) -> None:
        try:
            pickle.dump((kind, content), answers, pickle.HIGHEST_PROTOCOL)
            answers.flush()
        except OSError:
            os._exit(1)

    def progress(share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            send("progress", share)
            due = time.monotonic() + _REPORT_SECONDS

    try:
        result = function(*arguments, progress)
    except ValueError as error:
        send("refusal", str(error))
    except Exception as error:
        send("failure", f"{type(error).__name__}: {error}".removesuffix(": "))
    else:
        send("result", result)
