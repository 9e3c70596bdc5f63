"""The Learn page's component. The lessons run in the browser, and call back only for runs."""

import streamlit as st

from qde.payload import lessons
from qde.ui import jobs
from qde.ui.component import mount
from qde.ui.shell import plain

_RECORDING, _REFUSAL = "learn_recording", "learn_refusal"


def show(arrived: bool) -> None:
    if arrived:
        st.session_state.pop(_RECORDING, None)
    mount(
        "learn/page.js",
        lessons.live_content(st.session_state.get(_RECORDING), jobs.results),
        key="learn",
        styles=["learn/learn.css"],
        events={"experiment": _receive},
    )
    if refusal := st.session_state.pop(_REFUSAL, None):
        st.toast(plain(f"The engine did not run: {refusal}."))


def _receive(message: object) -> None:
    try:
        st.session_state[_RECORDING] = lessons.record(message, jobs.results)
    except (TypeError, ValueError, ChildProcessError) as error:
        st.session_state[_REFUSAL] = str(error)
