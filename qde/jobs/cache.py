"""Results that all users of a server share, in a bounded number of bytes."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from cachetools import LRUCache

from qde.jobs.fair_lock import FairLock

T = TypeVar("T")
# Told the share of the work that is done.
Progress = Callable[[float], None]


class Cache:
    """A key must hold all that its result depends on, and a result must never be altered."""

    def __init__(self, most_bytes: int) -> None:
        self._results: LRUCache[Hashable, Any] = LRUCache(most_bytes, getsizeof=_size)
        self._guard = threading.Lock()
        self._lock = FairLock()

    def get(self, key: Hashable, make: Callable[[Progress], T], progress: Progress) -> T:
        def between_steps(share: float) -> None:
            progress(share)
            self._lock.give_way()

        if (result := self._find(key)) is None:
            with self._lock:
                # A whole class may have opened the same link while this one waited.
                if (result := self._find(key)) is None:
                    result = self._keep(key, make(between_steps))
        return result

    def fetch(self, key: Hashable, wait_for: Callable[[], T]) -> T:
        """As `get`, for work done in another process, which needs no lock."""
        result = self._find(key)
        return self._keep(key, wait_for()) if result is None else result

    def _keep(self, key: Hashable, result: T) -> T:
        if _size(result) <= self._results.maxsize:
            with self._guard:
                self._results[key] = result
        return result

    def _find(self, key: Hashable) -> Any:
        with self._guard:
            return self._results.get(key)


def _size(value: Any) -> int:
    if isinstance(value, dict | list | tuple):
        return 200 + sum(map(_size, value.values() if isinstance(value, dict) else value))
    return 200 + int(getattr(value, "nbytes", 0))
