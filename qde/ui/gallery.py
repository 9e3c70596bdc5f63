"""The Gallery page. The playlist and its editor are the browser's: see assets/talk."""

import streamlit as st

from qde.export.web_page import TALK_STYLES
from qde.scenario import limits, link
from qde.scenario.gallery import EXHIBITS
from qde.ui import shell
from qde.ui.component import mount


def show() -> None:
    content = {
        "exhibits": [{"query": link.to_query(each.scenario)} for each in EXHIBITS],
        "limits": {
            "slides": limits.MOST_SCENARIOS,
            "caption": limits.MOST_CAPTION,
            "bytes": limits.MOST_FILE_BYTES,
        },
        "arrival": shell.arrival(),
    }
    mount("host/gallery.js", content, key="talk", styles=[*TALK_STYLES, "talk/editor.css"])
    _cards()


def _cards() -> None:
    with st.container(key="cards"):
        for exhibit in EXHIBITS:
            with st.container(key=f"card-{exhibit.name}", gap=None):
                st.image(exhibit.thumbnail, width="stretch", alt=f"A moment of: {exhibit.title}")
                st.page_link(
                    shell.page("explore"),
                    label=f"**{exhibit.title}**",
                    query_params=link.to_parameters(exhibit.scenario),
                )
                st.caption(shell.plain(exhibit.sentence))
