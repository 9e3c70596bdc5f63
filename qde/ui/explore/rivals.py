"""The rivals of the run on stage, and their own settings."""

import streamlit as st

from qde.core import kinds
from qde.core.contestants import Contestant, labels
from qde.core.settings import PIVOT_FIRST
from qde.scenario.model import Scenario
from qde.scenario.options import SHOWN_SETTINGS
from qde.ui import widgets
from qde.ui.explore import controls, scheme, state


def rivals(scenario: Scenario) -> None:
    shown = state.current()
    everyone = scenario.contestants
    label = dict(zip(everyone, labels(everyone, scenario.settings), strict=True))
    st.multiselect(
        "Compare with",
        list(dict.fromkeys((*scheme.names(), *scenario.compare))),
        accept_new_options=True,
        **controls.tied("compare", list(scenario.compare)),
    )

    places = [k for k, each in enumerate(scenario.entrants) if each != everyone[0]]
    with st.container(horizontal=True, horizontal_alignment="distribute", key="rival-actions"):
        st.button(
            "Race a copy",
            "add-copy",
            "Adds a copy of the run on stage as a rival. Then change a setting of either.",
            controls.guarded(shown.add_copy),
            type="tertiary",
            icon=":material/content_copy:",
        )
        if places:
            help_text = "Give a rival settings of its own."
            controls.editor_button("rival", "Edit a rival", "Close", help_text)
    if places and "rival" in shown.editors:
        with st.container(border=True, key="rival-editor"):
            place = shown.rival if shown.rival in places else places[0]
            _picker(place, {k: label[scenario.entrants[k]] for k in places})
            _own_settings(scenario, place)


def _picker(place: int, names: dict[int, str]) -> None:
    def pick(text: str) -> None:
        state.current().rival = next(k for k, name in names.items() if name == text)

    tied = widgets.tied_to("rival", names[place], pick, "Whose settings are below.")
    st.selectbox("Rival", list(names.values()), label_visibility="collapsed", **tied)


def _own_settings(scenario: Scenario, place: int) -> None:
    shown, rival = state.current(), scenario.entrants[place]

    def become(changed: Contestant) -> None:
        entrants = list(shown.scenario.entrants)
        if changed != entrants[place] and changed in entrants:
            raise ValueError(f"{changed.name} is in the race already")
        entrants[place] = changed
        shown.enter(entrants)

    def change(name: str, text: str) -> None:
        value = SHOWN_SETTINGS[name].kind.read(name, text)
        become(shown.scenario.entrants[place].changed({name: value}))

    def swap() -> None:
        entrants = list(shown.scenario.entrants)
        entrants[0], entrants[place] = entrants[place], entrants[0]
        shown.enter(entrants)

    settings, used = (
        rival.settings(scenario.settings),
        rival.scheme.parameters(scenario.task.dimension),
    )
    # What its formula uses comes first.
    of_formula = rival.scheme.mutation.formula.settings
    for name in sorted(PIVOT_FIRST, key=lambda name: name not in of_formula):
        if name in used and name != "generations":
            text, on_change = kinds.write(getattr(settings, name)), controls.guarded(change, name)
            widgets.option_widget(SHOWN_SETTINGS[name], f"rival-{name}", text, on_change)
    help_text = "Swaps it with the run on stage, to walk through it or edit its formula."
    st.button("Put it on stage", "swap-rival", help_text, controls.guarded(swap), width="stretch")
