"""Which study a browser tab shows, and the link that says so."""

from dataclasses import dataclass, field

import streamlit as st

from qde.core.kinds import Choice
from qde.core.options import Option, read_values
from qde.study.design import Design
from qde.study.options import OPTIONS, design_of, write_design
from qde.study.results import Study
from qde.ui.shell import link_pairs

# in the link: on the page
VIEWS = {
    "results": "Results",
    "ranks": "Ranks",
    "runtime": "Runtime",
    "paper": "Paper against us",
    "bias": "Centre bias",
    "sweep": "Sweep",
}
_VIEW = Option(Choice(VIEWS), "View", "What to see of the study.")


@dataclass
class State:
    design: Design = field(default_factory=Design.paper)
    # A saved study, which is shown instead of running the design.
    opened: Study | None = None
    view: str = "results"
    notices: list[str] = field(default_factory=list)
    # The sidebar's texts; empty until it has taken on the design.
    form: dict[str, str] = field(default_factory=dict)
    link: dict[str, str] | None = None
    # Streamlit leaves a run's parameters on this page's address in the history, where Back lands.
    link_to_explore: dict[str, str] | None = None

    def show(self, design: Design, opened: Study | None = None) -> None:
        self.design, self.opened, self.notices, self.form = design, opened, [], {}


def current() -> State:
    state: State = st.session_state.setdefault("compare", State())
    return state


def read_link(arrived: bool) -> None:
    """Take on the address, unless this page wrote it. A bare one returns to the tab's study."""
    state, link = current(), st.query_params.to_dict()
    if link in ({}, state.link_to_explore) or (link == state.link and not arrived):
        return
    values, messages = read_values(link_pairs(), OPTIONS | {"view": _VIEW})
    state.view = values.pop("view", state.view)
    # Names are only known to be wrong beside their formula, so these two are left out together.
    named = {name: values[name] for name in ("schemes", "formula") if name in values}
    try:
        design_of(named | {"functions": values.get("functions", [1])[:1], "runs": 1})
    except ValueError as error:
        messages.append(str(error))
        values = {name: value for name, value in values.items() if name not in named}
    notices = [f"Left out of the link: {message}." for message in messages]
    try:
        design = design_of(values, "paper")
    except ValueError as error:
        design = Design.paper()
        notices.append(f"This is the paper's design instead of the link's: {error}.")
    if design != state.design:
        state.show(design)
    state.notices = notices[:5]


def write_link() -> None:
    state = current()
    state.link = write_design(state.design) | {"view": state.view}
    if st.query_params.to_dict() != state.link:
        st.query_params.from_dict(state.link)
