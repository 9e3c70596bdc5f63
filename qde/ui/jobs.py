"""The server's one job service, and waiting for it."""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from typing import Any

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from qde.jobs.orders import Order
from qde.jobs.service import Service, places_on_a_server
from qde.jobs.work import Work

CACHE_BYTES = 160_000_000
_MODULES = ("qde.payload.runs", "qde.payload.landscape", "qde.study.background")
_FIRST_LOOK_SECONDS, _LAST_LOOK_SECONDS = 0.2, 0.7


@cache
def service() -> Service:
    return Service(places_on_a_server(), CACHE_BYTES, _MODULES, _is_present)


def wait_for(placed: Order, look: Callable[[Order], None]) -> list[Any]:
    """`look` is called now and then, and cancels the work by raising."""
    try:
        # Ever less often, so that a hundred who wait do not keep the server from the work.
        seconds = _FIRST_LOOK_SECONDS
        while not placed.wait(seconds):
            seconds = min(1.5 * seconds, _LAST_LOOK_SECONDS)
            look(placed)
    finally:
        placed.withdraw()
    return placed.results()


def order(works: Sequence[Work], patience: float = math.inf) -> Order:
    """For the user whose page is being run, as are the next two."""
    return service().order(works, _user(), patience)


def stop_waiting() -> None:
    """What is still wanted is renewed."""
    service().withdraw_orders(_user())


def results(works: Sequence[Work]) -> list[Any]:
    """Waits. The work is cancelled if the page is run again, or left, meanwhile."""

    def look(placed: Order) -> None:
        # Reading the session is Streamlit's chance to stop a script that is out of date.
        st.session_state.get("any")
        if placed.wanted_until < math.inf:
            service().renew(placed, math.inf)

    return wait_for(order(works), look)


def _user() -> str | None:
    context = get_script_run_ctx()
    return context.session_id if context else None


def _is_present(user: Hashable) -> bool:
    """Only a page's orders can be left behind. The channel's end with its socket."""
    if not isinstance(user, str) or not runtime.exists():
        return True
    return runtime.get_instance().is_active_session(user)
