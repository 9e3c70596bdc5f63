"""Which study a browser tab shows, and the link that says so."""

from dataclasses import dataclass, field

import streamlit as st

from qde.core import checks
from qde.study.design import Design
from qde.study.options import OPTIONS, read_design, write_design
from qde.study.results import Study

# in the link: on the page
VIEWS = {
    "results": "Results",
    "ranks": "Ranks",
    "runtime": "Runtime",
    "paper": "Paper against us",
    "bias": "Centre bias",
    "sweep": "Sweep",
}
_NAMES = {name.lower(): name for name in OPTIONS}


@dataclass
class State:
    design: Design = field(default_factory=Design.paper)
    # A saved study, which is shown instead of running the design.
    opened: Study | None = None
    view: str = "results"
    notices: list[str] = field(default_factory=list)
    # Whether the sidebar has yet to take on the design.
    form_is_stale: bool = True
    link: dict[str, str] | None = None
    # Streamlit leaves a run's parameters on this page's address in the history, where Back lands.
    link_to_explore: dict[str, str] | None = None

    def show(self, design: Design, opened: Study | None = None) -> None:
        self.design, self.opened, self.notices, self.form_is_stale = design, opened, [], True


def current() -> State:
    state: State = st.session_state.setdefault("compare", State())
    return state


def read_link(arrived: bool) -> None:
    """Take on the address, unless this page wrote it. A bare one returns to the tab's study."""
    state, link = current(), st.query_params.to_dict()
    if link in ({}, state.link_to_explore) or (link == state.link and not arrived):
        return
    texts, notices = {}, []
    for key, text in link.items():
        try:
            if key.lower() == "view":
                state.view = checks.choice("view", text, VIEWS)
            elif key.lower() not in _NAMES:
                raise ValueError(f"{checks.shown(key)} is not a setting")
            else:
                texts[_NAMES[key.lower()]] = text
                _check_alone(_NAMES[key.lower()], text)
        except ValueError as error:
            texts.pop(_NAMES.get(key.lower(), ""), None)
            notices.append(f"Left out of the link: {error}.")
    try:
        design = read_design(texts, "paper")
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


def _check_alone(name: str, text: str) -> None:
    read_design({"schemes": "Real-DE", "functions": "1", "runs": "1", name: text})
