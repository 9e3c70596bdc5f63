"""The scenario that a user is exploring.

The sidebar edits its run. The browser owns its view and the address bar, and reports the view
only when it needs something from the server. So the link is read once, on arrival.
"""

import uuid
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import streamlit as st

from qde.core.settings import PRESETS
from qde.scenario import link
from qde.scenario.gallery import EXHIBITS
from qde.scenario.model import RotationTask, Scenario

_MOST_MESSAGES = 6


def arrive() -> None:
    """Takes the scenario from the link. Coming back with a bare link resumes the last one."""
    pairs = [(key, text) for key in st.query_params for text in st.query_params.get_all(key)]
    if pairs or "scenario_values" not in st.session_state:
        scenario, messages = link.read(pairs)
        load(scenario)
        st.session_state["link_messages"] = messages[:_MOST_MESSAGES]
    else:
        load(link.from_values(values()))


def load(scenario: Scenario) -> None:
    # Both problems' values are kept, so that switching between them loses nothing.
    spare = link.to_values(Scenario()) | asdict(RotationTask())
    st.session_state["scenario_values"] = spare | link.to_values(scenario)
    st.session_state["link_messages"] = []
    # A new token tells the browser to give up its own view for this one.
    st.session_state["view_token"] = uuid.uuid4().hex
    st.session_state["loaded_view"] = asdict(scenario.view)


def values() -> dict[str, Any]:
    return st.session_state["scenario_values"]


def scenario() -> Scenario:
    return link.from_values(values())


def change(changes: Mapping[str, Any]) -> None:
    # A gallery sentence is only known to be true of its own run.
    if any(values()["caption"] == exhibit.sentence for exhibit in EXHIBITS):
        values()["caption"] = ""
    values().update(changes)
    if "preset" in changes:
        values().update(asdict(PRESETS[changes["preset"]]))
    st.session_state["link_messages"] = []


def take_view(query: object) -> None:
    """Adopts the view of a link that the browser sent."""
    values().update(asdict(link.read_query(str(query))[0].view))
