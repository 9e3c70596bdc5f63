"""The frame around every page: navigation, title and styles."""

import re
import sys
from collections.abc import Sequence

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from qde.paths import APP_ROOT, ASSETS
from qde.ui.component import send_library

# Python's usual 5 ms, at every hop of a request, starves page loads while a run is computed.
sys.setswitchinterval(0.001)

# The scripts in pages/. The first is served at the root.
PAGES = ("explore", "learn", "compare", "gallery")


def page(name: str) -> StreamlitPage:
    # No icon: Streamlit would fetch it from Google to use as the tab's.
    script = APP_ROOT / "pages" / f"{name}.py"
    return st.Page(script, title=name.title(), url_path=name, default=name == PAGES[0])


def navigation() -> StreamlitPage:
    st.session_state["navigation_built"] = True
    return st.navigation([page(name) for name in PAGES], position="top")


def open_page(name: str, preload: Sequence[str] = ()) -> bool:
    """Every page starts with this. True if the user has just arrived, from outside or within."""
    if "navigation_built" not in st.session_state:
        # A deep link that is a new server's first request skips app.py. Building the navigation
        # makes Streamlit go through app.py from then on.
        navigation()
        st.rerun()
    st.set_page_config(
        page_title=f"{name.title()} · QDE Explorer",
        page_icon=str(ASSETS / "icon.svg"),
        layout="wide",
    )
    st.logo(str(ASSETS / "icon.svg"), size="large")
    send_library(preload)
    arrived = st.session_state.get("open_page") != name
    st.session_state["open_page"] = name
    return arrived


def link_pairs() -> list[tuple[str, str]]:
    return [(key, text) for key in st.query_params for text in st.query_params.get_all(key)]


def plain(text: str) -> str:
    """Text that Streamlit's Markdown will show as it is: no links, images, formulas or emoji."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    # Addresses and :shortcodes: are picked out after unescaping; a word joiner breaks them up.
    return re.sub(r"(\\[:@]|www)(?=\S)", "\\1\N{WORD JOINER}", escaped)
