"""The server's one job service, and waiting for it from a page."""

import math
import time
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from qde.jobs.orders import Order
from qde.jobs.service import Service, places_on_a_server
from qde.jobs.work import Work, without_progress

CACHE_BYTES = 160_000_000
_MODULES = ("qde.payload.runs", "qde.payload.landscape", "qde.study.background")
_QUIET_SECONDS = 0.4
_FIRST_LOOK_SECONDS, _LAST_LOOK_SECONDS = 0.2, 0.7


@st.cache_resource(show_spinner=False, on_release=Service.close)
def service() -> Service:
    return Service(places_on_a_server(), CACHE_BYTES, _MODULES, _is_present)


def order(works: Sequence[Work], patience: float = math.inf) -> Order:
    return service().order(works, _user(), patience)


def stop_waiting() -> None:
    """For a user who has turned to something else. What is still wanted is renewed."""
    service().withdraw_orders(_user())


def results(works: Sequence[Work], waiting: Callable[[Order], None] | None = None) -> list[Any]:
    """Waits. The work is cancelled if the user changes a setting or leaves meanwhile."""
    placed = order(works)
    try:
        # Ever less often, so that a hundred who wait do not keep the server from the work.
        seconds = _FIRST_LOOK_SECONDS
        while not placed.wait(seconds):
            seconds = min(1.5 * seconds, _LAST_LOOK_SECONDS)
            # Reading the session is Streamlit's chance to stop a script that is out of date.
            st.session_state.get("any")
            if placed.wanted_until < math.inf:
                service().renew(placed, math.inf)
            if waiting:
                waiting(placed)
    finally:
        placed.withdraw()
    return placed.results()


def for_a_download(function: Callable[..., Any], *arguments: Any) -> Any:
    """Streamlit makes a download outside any session, so all of these count as one user's."""
    work = Work(None, without_progress, (function, *arguments), is_long=True)
    return service().order([work], None).results()[0]


class ProgressBar:
    """It appears only if the work takes a while."""

    def __init__(self) -> None:
        self._place = st.container(key="progress").empty()
        self._due = time.monotonic() + _QUIET_SECONDS
        self._shown: tuple[str, float] | None = None

    def results(self, works: Sequence[Work]) -> list[Any]:
        return results(works, self._show)

    def close(self) -> None:
        if self._shown:
            self._place.empty()

    def _show(self, placed: Order) -> None:
        label, share = now = placed.progress()
        if time.monotonic() >= self._due and now != self._shown:
            self._place.progress(min(share, 1.0), text=f"{label}…")
            self._shown = now


def _user() -> str | None:
    context = get_script_run_ctx()
    return context.session_id if context else None


def _is_present(user: str | None) -> bool:
    return user is None or not runtime.exists() or runtime.get_instance().is_active_session(user)
