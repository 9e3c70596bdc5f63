"""The Learn page's component. The lessons run in the browser; only lesson 8 calls back."""

import streamlit as st

from qde.ui.component import mount
from qde.ui.shell import plain
from qde.view import learn

_EXPERIMENT, _REFUSAL = "learn_experiment", "learn_refusal"


def lessons(arrived: bool) -> None:
    if arrived:
        st.session_state[_EXPERIMENT] = learn.Experiment()
    mount(
        "learn/page.js",
        learn.content(st.session_state[_EXPERIMENT]),
        key="learn",
        styles=["learn/learn.css"],
        events={"experiment": _receive},
    )
    if refusal := st.session_state.pop(_REFUSAL, None):
        st.toast(plain(f"The engine did not run: {refusal}."))


def _receive(request: object) -> None:
    try:
        st.session_state[_EXPERIMENT] = learn.read_experiment(request)
    except (TypeError, ValueError) as error:
        st.session_state[_REFUSAL] = str(error)
