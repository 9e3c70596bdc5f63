"""The Learn page's component. The lessons run in the browser, and call back only for runs."""

from functools import partial

import streamlit as st

from qde.payload import lessons
from qde.ui import jobs
from qde.ui.component import mount
from qde.ui.shell import plain

_ASKED = "learn_experiment"


def show(arrived: bool) -> None:
    if arrived:
        st.session_state.pop(_ASKED, None)
    latest, refusal = None, None
    # Not in the event's callback, which a rerun would cut short and forget.
    if (message := st.session_state.get(_ASKED)) is not None:
        try:
            latest = lessons.record(message, jobs.results)
        except (TypeError, ValueError, ChildProcessError) as error:
            del st.session_state[_ASKED]
            refusal = f"The engine did not run: {error}."
    mount(
        "learn/page.js",
        lessons.live_content(latest, jobs.results),
        key="learn",
        styles=["learn/learn.css"],
        events={"experiment": partial(st.session_state.__setitem__, _ASKED)},
    )
    if refusal:
        st.toast(plain(refusal))
