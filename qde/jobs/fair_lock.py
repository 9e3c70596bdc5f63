"""Lets the server's users compute one at a time.

Threads that all run NumPy on small arrays spend as long handing over the interpreter as working.
Going one by one, in order, avoids that, and a long job gives way often so that it holds nobody up.
"""

import threading
import time
from collections import deque

_TURN_SECONDS = 0.1


class FairLock:
    """A context manager. Inside it, call `give_way` now and then."""

    def __init__(self) -> None:
        self._guard = threading.Lock()
        self._queue: deque[threading.Event] = deque()
        self._since = 0.0

    def __enter__(self) -> None:
        mine = threading.Event()
        with self._guard:
            self._queue.append(mine)
            self._queue[0].set()
        mine.wait()
        self._since = time.monotonic()

    def __exit__(self, *error: object) -> None:
        with self._guard:
            self._queue.popleft()
            if self._queue:
                self._queue[0].set()

    def give_way(self) -> None:
        if len(self._queue) > 1 and time.monotonic() - self._since > _TURN_SECONDS:
            self.__exit__()
            self.__enter__()
