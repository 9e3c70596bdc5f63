"""Presenting the gallery or the playlist. `?present=gallery` or `playlist` says which."""

import streamlit as st

from qde.core import checks
from qde.export.web_page import PLAYER_STYLES, playlist_payloads
from qde.scenario.gallery import EXHIBITS
from qde.ui import playlist, shell
from qde.ui.component import mount
from qde.ui.progress import ProgressBar


def start(which: str) -> None:
    st.query_params["present"] = which


def show() -> bool:
    """Presents, if the link asks for that. Every scenario is sent before the first plays."""
    if "present" not in st.query_params:
        return False
    progress = ProgressBar()
    try:
        which = checks.choice("present", st.query_params["present"], ("gallery", "playlist"))
        scenarios = [e.scenario for e in EXHIBITS] if which == "gallery" else playlist.scenarios()
        if not scenarios:
            raise ValueError("The playlist is empty.")
        payloads = playlist_payloads(scenarios, progress.report)
    except ValueError as error:
        st.warning(shell.plain(str(error)))
        _stop(None)
        return False
    finally:
        progress.close()
    content = {"payloads": payloads, "present": True}
    mount(
        "player/playlist.js",
        content,
        key="talk",
        styles=PLAYER_STYLES,
        events={"leave": _stop},
    )
    return True


def _stop(_: object) -> None:
    st.query_params.pop("present", None)
