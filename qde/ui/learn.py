"""The Learn page's component. The lessons run in the browser; only lesson 8 calls back."""

import streamlit as st

from qde.payload import lessons
from qde.ui.component import mount
from qde.ui.shell import plain

_EXPERIMENT, _REFUSAL = "learn_experiment", "learn_refusal"


def show(arrived: bool) -> None:
    if arrived:
        st.session_state[_EXPERIMENT] = lessons.Experiment()
    mount(
        "learn/page.js",
        lessons.content(st.session_state[_EXPERIMENT]),
        key="learn",
        styles=["learn/learn.css"],
        events={"experiment": _receive},
    )
    if refusal := st.session_state.pop(_REFUSAL, None):
        st.toast(plain(f"The engine did not run: {refusal}."))


def _receive(request: object) -> None:
    try:
        st.session_state[_EXPERIMENT] = lessons.read_experiment(request)
    except (TypeError, ValueError) as error:
        st.session_state[_REFUSAL] = str(error)
