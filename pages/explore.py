"""Explore: one run on stage, beside the schemes it is compared with."""

import streamlit as st

from qde.ui import shell
from qde.ui.explore import state
from qde.ui.explore.player import player
from qde.ui.explore.sidebar import sidebar

if shell.open_page("explore", preload=["host/explore.js"]):
    state.arrive()
scenario = state.current().scenario

with st.container(gap=None):
    messages = st.container(key="messages")
    if left_out := state.current().link_messages:
        messages.warning(shell.plain(f"Left out of this link: {'; '.join(left_out)}."))
    with st.sidebar:
        sidebar(scenario)
    try:
        player(scenario)
    except (ValueError, ChildProcessError) as refusal:
        messages.error(shell.plain(str(refusal)))
