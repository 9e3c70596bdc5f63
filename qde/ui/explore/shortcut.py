"""Most changes are of one number and leave the sidebar as it is, so only the player is rerun.

That saves a third of the time that a change takes in Streamlit's one process, which is what limits
the size of a class.
"""

from typing import Any

import streamlit as st

from qde.core import kinds
from qde.scenario.model import Scenario
from qde.scenario.options import OPTIONS
from qde.ui import shell
from qde.ui.explore import state

PLAYER = "player-and-its-runs"
FILES = "Caption and files"


def used_settings(scenario: Scenario) -> set[str]:
    dimension = scenario.task.dimension
    return {name for each in scenario.contestants for name in each.scheme.parameters(dimension)}


def outline() -> tuple[Any, ...] | None:
    """All in the sidebar that a number can alter; None where that is too much to list."""
    shown = state.current()
    if shown.editors or shown.drafts or st.session_state.get(f"section-{FILES}"):
        return None
    scenario, task = shown.scenario, shown.scenario.task
    settings = st.session_state.get("section-Parameters") and used_settings(scenario)
    return task.idle_fields, task.remark, task.about, scenario.entrants, settings


def change(name: str, text: str) -> None:
    """A widget's callback."""
    shown = state.current()
    shown.change(name, text)
    is_number = isinstance(OPTIONS[name].kind, kinds.Whole | kinds.Number | kinds.Share)
    if is_number and shown.drawn and shown.drawn == outline() and not shell.is_back_or_forward():
        st.rerun(PLAYER)
    shown.drawn = None
