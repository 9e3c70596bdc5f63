"""The gallery's cards."""

import streamlit as st

from qde.scenario import link
from qde.scenario.gallery import EXHIBITS
from qde.ui import shell


def cards() -> None:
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
