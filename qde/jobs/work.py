"""A piece of work, described so that any process can do it."""

from collections.abc import Callable, Hashable, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

# Told the share of the work that is done.
Progress = Callable[[float], None]


class Urgency(IntEnum):
    # Nothing is on stage without it.
    NOW = 0
    # The stage plays meanwhile, but its chart is missing.
    SOON = 1
    LATER = 2


class Work(NamedTuple):
    # All that the result depends on. With None it is neither shared nor kept.
    key: Hashable
    # A module's function. It takes the arguments and then a Progress. Nobody may alter its result.
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    label: str = "Working"
    # It may take more than about half a second.
    is_long: bool = False
    urgency: Urgency = Urgency.NOW
    # It takes no longer than the way to a worker and back, so whoever asks may do it.
    is_instant: bool = False


# Has each work done, and returns the results in the same order.
Ask = Callable[[Sequence[Work]], list[Any]]


def here(works: Sequence[Work]) -> list[Any]:
    """The Ask of a command or a notebook, which has nobody to share with."""
    return [work.function(*work.arguments, ignore_progress) for work in works]


def ignore_progress(share: float) -> None:
    pass


def without_progress(function: Callable[..., Any], *arguments: Any) -> Any:
    """The function of a Work whose own function, its first argument, reports nothing."""
    return function(*arguments[:-1])
