"""The Explore page. Streamlit only makes room for it; the rest comes through the channel."""

import streamlit as st

from qde.export.film import FORMATS
from qde.export.web_page import PLAYER_STYLES
from qde.ui import form
from qde.ui.component import mount


def show() -> None:
    films = {kind: film._asdict() for kind, film in FORMATS.items()}
    styles = [*PLAYER_STYLES, "host/explore.css"]
    mount("host/explore.js", {"films": films}, key="player", styles=styles)
    with st.sidebar:
        mount("host/explore-sidebar.js", {}, key="sidebar", styles=form.STYLES)
