"""The frame around every page: navigation, title and styles."""

import re
import uuid
from collections.abc import Sequence
from urllib.parse import urlencode

import streamlit as st
from streamlit.navigation.page import StreamlitPage
from streamlit.runtime.scriptrunner import get_script_run_ctx

from qde.paths import APP_ROOT, ASSETS
from qde.ui import jobs
from qde.ui.component import mount, send_library

# The scripts in pages/. The first is served at the root.
PAGES = ("explore", "learn", "compare", "gallery")


def page(name: str) -> StreamlitPage:
    # No icon: Streamlit would fetch it from Google to use as the tab's.
    script = APP_ROOT / "pages" / f"{name}.py"
    is_first = name == PAGES[0]
    return st.Page(
        script, title=name.title(), url_path="home" if is_first else name, default=is_first
    )


def navigation() -> StreamlitPage:
    by_name = st.Page(_forward_to_the_root, url_path=PAGES[0], visibility="hidden")
    return st.navigation([*map(page, PAGES), by_name], position="top")


def _forward_to_the_root() -> None:
    send_library([])
    go(PAGES[0], urlencode(link_pairs()), instead=True)


def open_page(name: str, preload: Sequence[str] = ()) -> bool:
    """Every page starts with this. True if the user has just come by a link, Back or Forward."""
    st.set_page_config(
        page_title=f"{name.title()} · QDE Explorer",
        page_icon=str(ASSETS / "icon.svg"),
        layout="wide",
    )
    st.logo(str(ASSETS / "icon.svg"), size="large")
    send_library(preload)
    mount("host/frame.js", {"page": name}, key="feed-frame", styles=["host/frame.css"])
    context = get_script_run_ctx()
    is_back_or_forward = context is not None and context.is_history_navigation
    if arrived := is_back_or_forward or name != st.session_state.get("open_page"):
        st.session_state.update(open_page=name, arrival=uuid.uuid4().hex)
        jobs.stop_waiting()
    return arrived


def arrival() -> str:
    """Changes with each arrival."""
    return str(st.session_state.get("arrival"))


def write_address(query: str, step: str) -> None:
    """A changed `step` is a new entry in the browser's history."""
    content = {"query": query, "step": step, "arrival": arrival()}
    mount("host/address-feed.js", content, key="feed-address")


def go(name: str, query: str, instead: bool = False) -> None:
    """st.switch_page would leave an entry in the history that is neither page."""
    content = {"go": name, "query": query, "instead": instead, "token": uuid.uuid4().hex}
    mount("host/address-feed.js", content, key="feed-go")


def link_pairs() -> list[tuple[str, str]]:
    return [(key, text) for key in st.query_params for text in st.query_params.get_all(key)]


def plain(text: str) -> str:
    """Text that Streamlit's Markdown will show as it is: no links, images, formulas or emoji."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    # Addresses and :shortcodes: are picked out after unescaping; a word joiner breaks them up.
    return re.sub(r"(\\[:@]|www)(?=\S)", "\\1\N{WORD JOINER}", escaped)
