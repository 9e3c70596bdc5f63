"""Widgets for the scenario's values, with the range and the help of their fields."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from qde.core import kinds
from qde.scenario import link
from qde.scenario.fields import FIELDS
from qde.ui.explore import state
from qde.ui.shell import plain


def _bound(
    name: str,
    to_widget: Callable[[Any], Any] = lambda value: value,
    from_widget: Callable[[Any], Any] = lambda value: value,
) -> dict[str, Any]:
    """The arguments that tie a widget to a value. The value outlives a hidden widget."""
    key, shown = f"set-{name}", to_widget(state.values()[name])
    if st.session_state.get(key) != shown:
        st.session_state[key] = shown

    def changed() -> None:
        try:
            state.change({name: from_widget(st.session_state[key])})
        except ValueError as error:
            st.toast(plain(str(error)))

    return {"key": key, "on_change": changed, "help": FIELDS[name].help}


def number(name: str, label: str, step: float = 1) -> None:
    kind: Any = FIELDS[name].kind
    as_type, form = (int, "%d") if isinstance(kind, kinds.Whole) else (float, "%g")
    low, high = as_type(kind.low), as_type(kind.high)
    st.number_input(label, low, high, step=as_type(step), format=form, **_bound(name))


def slider(name: str, label: str, low: float, high: float, step: float = 0.01) -> None:
    """A slider over the useful range, stretched if a link went beyond it."""
    value = state.values()[name]
    st.slider(label, min(low, value), max(high, value), step=step, format="%g", **_bound(name))


def select(name: str, label: str, describe: Callable[[Any], str] = str) -> None:
    kind: Any = FIELDS[name].kind
    options = range(kind.low, kind.high + 1) if isinstance(kind, kinds.Whole) else kind.options
    st.selectbox(label, list(options), format_func=describe, **_bound(name))


def buttons(name: str, label: str, describe: Callable[[str], str] = str.title, **more: Any) -> None:
    kind: Any = FIELDS[name].kind
    st.segmented_control(
        label,
        list(kind.options),
        format_func=describe,
        required=True,
        width="stretch",
        **_bound(name),
        **more,
    )


def several(name: str, label: str) -> None:
    kind: Any = FIELDS[name].kind
    st.multiselect(label, list(kind.options), **_bound(name, list, tuple))


def switch(name: str, label: str) -> None:
    st.toggle(label, **_bound(name))


def text(name: str, label: str) -> None:
    def read(typed: str) -> Any:
        scenario, messages = link.read([("problem", "rotation"), (name, typed)])
        if messages:
            raise ValueError(messages[0])
        return link.to_values(scenario)[name]

    st.text_input(label, **_bound(name, kinds.write, read))
