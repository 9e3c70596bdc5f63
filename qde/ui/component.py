"""Puts a module from assets/ on the page. assets/host/streamlit.js is the other half."""

import gzip
import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import plotly
import streamlit as st
import streamlit.components.v1 as components_v1
import streamlit.components.v2 as components_v2

from qde.export.sources import sources
from qde.paths import plotly_js
from qde.payload.packing import pack
from qde.ui import channel


def send_library(preload: Sequence[str]) -> None:
    """Every page does this before it mounts anything. Unchanged, it is sent only once."""
    _renderer()(key="feed-library", data=_library(tuple(preload)))


def mount(
    module: str,
    content: Any,
    *,
    key: str,
    styles: Sequence[str] = (),
    events: Mapping[str, Callable[[Any], None]] | None = None,
) -> None:
    """Show `module` (a path from assets/) with `content`, which may hold NumPy arrays.

    The module keeps its state across reruns while `key` stays the same. When it calls
    `host.send(name, value)`, `events[name](value)` runs before the page does.
    """
    setup = {"module": module, "styles": styles, "plotly": _plotly_url(), "tab": channel.token()}
    callbacks: dict[str, Any] = {
        f"on_{name}_change": partial(_deliver, key, name, handler)
        for name, handler in (events or {}).items()
    }
    _renderer()(key=key, data=pack(setup | {"content": content}), **callbacks)


# Unlike functools.cache, it makes a class that arrives together wait for one result.
@st.cache_resource(show_spinner=False)
def _library(preload: tuple[str, ...]) -> bytes:
    # Compressed, since Streamlit hashes it twice on every rerun.
    library = {"sources": sources(), "preload": ["host/streamlit.js", *preload]}
    return gzip.compress(json.dumps(library).encode(), compresslevel=6, mtime=0)


def _deliver(key: str, name: str, handler: Callable[[Any], None]) -> None:
    value = st.session_state[key].get(name)
    if value is not None:
        handler(value)


@st.cache_resource(show_spinner=False)
def _plotly_url() -> str:
    script = plotly_js()
    # Declaring a folder as a component makes Streamlit serve it, with no setting to get wrong.
    folder = components_v1.declare_component(f"plotly-{plotly.__version__}", path=script.parent)
    base = channel.base_path()
    return f"{base and f'{base}/'}component/{folder.name}/{script.name}"


@st.cache_resource(show_spinner=False)
def _renderer() -> Any:
    return components_v2.component("qde", js=sources()["host/loader.js"], isolate_styles=False)
