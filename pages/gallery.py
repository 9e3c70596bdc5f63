"""Gallery: ready-made scenarios, and the user's own playlist for a talk."""

from functools import partial

import streamlit as st

from qde.ui import shell
from qde.ui.gallery import editor, presenting
from qde.ui.gallery.cards import cards

arrived = shell.open_page("gallery")
with st.container():
    if arrived:
        editor.read_link()
editor.write_link()

if not presenting.show():
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Runs that each have one point to make", anchor=False)
        st.button(
            "Present the gallery",
            type="primary",
            on_click=partial(presenting.start, "gallery"),
            help="Full screen. A clicker or the arrow keys move from one run to the next.",
        )
    cards()
    st.subheader("Your playlist", anchor=False)
    st.caption(
        "Add a scenario from Explore with Share → Add to playlist. This page's link holds them all."
    )
    editor.editor(present=partial(presenting.start, "playlist"))
