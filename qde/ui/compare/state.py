"""Which study a browser tab shows, and the link that says so."""

from dataclasses import dataclass, field
from urllib.parse import urlencode

import streamlit as st

from qde.study import views
from qde.study.design import Design
from qde.study.options import write_design
from qde.study.results import Study
from qde.ui import shell
from qde.ui.form import Edits

# The key of the widget for each choice that a link holds, by the view.
_WIDGETS = {
    "results": {"cells": "cells"},
    "ranks": {"measure": "measure", "by": "by", "scope": "ranks-scope", "blocks": "blocks"},
    "runtime": {"scope": "runtime-scope"},
    "bias": {"on": "slide-function", "pivots": "bias-pivots"},
    "sweep": {"of": "sweep-scheme", "on": "sweep-function"},
}


@dataclass
class State:
    design: Design = field(default_factory=Design.paper)
    # A saved study, which is shown instead of running the design.
    opened: Study | None = None
    view: str = "results"
    notices: list[str] = field(default_factory=list)
    # The sidebar's texts; empty until it has taken on the design.
    texts: dict[str, str] = field(default_factory=dict)
    edits: Edits = field(default_factory=Edits)
    # Run study has been pressed, and the rest of the page does not know yet.
    is_to_run: bool = False

    def show(self, design: Design, opened: Study | None = None) -> None:
        self.design, self.opened, self.notices, self.texts = design, opened, [], {}
        self.edits.forget_the_form()


def current() -> State:
    state: State = st.session_state.setdefault("compare", State())
    return state


def read_link() -> None:
    """Takes on the address. A bare one returns to the tab's study."""
    if not (pairs := shell.link_pairs()):
        return
    state, (asked, notices) = current(), views.read(pairs)
    if asked.design != state.design:
        state.show(asked.design)
    state.view, state.notices = asked.view, notices[:5]
    for name, values in views.offered(asked.design, asked.view).items():
        st.session_state[_WIDGETS[asked.view][name]] = asked.choices.get(name, values[0])


def write_link() -> None:
    state = current()
    step = write_design(state.design) | {"view": state.view}
    choices = {
        name: views.spelling(chosen)
        for name, values in views.offered(state.design, state.view).items()
        if (chosen := st.session_state.get(_WIDGETS[state.view][name])) in values[1:]
    }
    shell.write_address(urlencode(step | choices, safe=",@"), step=urlencode(step))
