"""The Streamlit widgets that choose what a page shows. Sidebars are in form.py."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import streamlit as st

T = TypeVar("T")


def row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom")


def choose(label: str, options: Mapping[T, str], key: str, help_text: str) -> T:
    """A row of buttons that keeps its own value, left out where there is no choice."""
    first = next(iter(options))
    if len(options) == 1:
        return first
    kept: dict[str, Any] = {"default": first, "key": key, "persist_state": "session"}
    chosen = st.segmented_control(
        label, list(options), format_func=options.__getitem__, required=True, help=help_text, **kept
    )
    return chosen if chosen in options else first


def pick(
    label: str,
    options: Iterable[T],
    key: str,
    help_text: str,
    name: Callable[[T], str] = str,
    first: T | None = None,
    width: int = 220,
) -> T:
    """The same as a drop-down list."""
    listed = list(options)
    if len(listed) == 1:
        return listed[0]
    index = listed.index(first) if first in listed else 0
    return st.selectbox(
        label, listed, index, name, key, help_text, width=width, persist_state="session"
    )
