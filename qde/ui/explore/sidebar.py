"""The sidebar: which run to make."""

from functools import partial

import streamlit as st

from qde.core.bbob_catalogue import FUNCTIONS
from qde.core.schemes import find_scheme
from qde.export.run_csv import run_csv
from qde.scenario import limits
from qde.scenario.model import BbobTask, Scenario
from qde.ui import playlist
from qde.ui.explore import controls, state

_STARTS = {"E4": "Starts uniformly in the box.", "Polar": "Starts on unit quaternions."}

# name: (label, lowest, highest)
_SLIDERS = {
    "alpha": ("α", 0.0, 1.5),
    "beta": ("β", 0.0, 2.0),
    "egsd_range": ("Range of EGSD's rotor", 0.0, 3.0),
    "F": ("F", 0.0, 2.0),
    "Cr": ("Crossover rate Cr", 0.0, 1.0),
    "start_fraction": ("Start box", 0.05, 1.0),
}


def sidebar(scenario: Scenario) -> None:
    names = {"bbob": "BBOB function", "rotation": "Fit a rotation"}
    controls.buttons("problem", "Problem", names.__getitem__, label_visibility="collapsed")
    with st.container():
        if isinstance(scenario.task, BbobTask):
            _function(scenario.task)
        else:
            _rotation()
    _scheme(scenario)
    controls.several("compare", "Compare with")
    for label, fill in (("Parameters", _parameters), ("Caption and files", _files)):
        # Filled only while open, since every widget adds to the time that a change takes.
        with (section := st.expander(label, key=f"section-{label}", on_change="rerun")):
            if section.open:
                fill(scenario)


def _function(task: BbobTask) -> None:
    controls.select(
        "function", "Function", lambda n: f"f{n} {FUNCTIONS[n].name} · {FUNCTIONS[n].group}"
    )
    st.caption(FUNCTIONS[task.function].difficulty)
    left, right = st.columns(2)
    with left:
        controls.number("dimension", "Dimension")
    with right:
        controls.number("instance", "Instance")
    controls.switch("centred", "Optimum at the origin")


def _rotation() -> None:
    controls.select("shape", "Shape", str.title)
    left, right = st.columns(2)
    with left:
        controls.text("axis", "True axis")
    with right:
        controls.number("degrees", "True angle", step=10)
    controls.slider("noise", "Noise", 0.0, 0.3)


def _scheme(scenario: Scenario) -> None:
    left, right = st.columns((3, 2))
    with left:
        controls.select("scheme", "Scheme")
    with right:
        controls.number("seed", "Seed")
    scheme = find_scheme(scenario.scheme)
    st.latex(rf"\begin{{aligned}}{scheme.mutation.latex}\end{{aligned}}")
    st.caption(f"{scheme.mutation.summary} {_STARTS.get(scheme.start, '')}")


def _parameters(scenario: Scenario) -> None:
    dimension = scenario.task.dimension
    used = set().union(*(find_scheme(name).parameters(dimension) for name in scenario.schemes))
    controls.buttons("preset", "Preset")
    if "pivot" in used:
        controls.buttons("pivot", "Pivot")
    controls.number("population", "Population", step=10)
    controls.number("generations", "Generations", step=50)
    for name, (label, low, high) in _SLIDERS.items():
        if name in used:
            controls.slider(name, label, low, high)
    controls.buttons("bounds", "Bounds")
    controls.number("repeats", "Repeats", step=2)


def _files(scenario: Scenario) -> None:
    controls.text("caption", "Caption")
    refusal = limits.csv_refusal(scenario)
    st.download_button(
        "Download the run as CSV",
        partial(run_csv, scenario),
        f"{scenario.file_stem}.csv",
        "text/csv",
        help=refusal or "Every individual in every generation, with its donors and its verdict.",
        disabled=bool(refusal),
        on_click="ignore",
        width="stretch",
    )
    playlist.uploader("Open a scenario file", _open)


def _open(scenarios: list[Scenario]) -> None:
    state.load(scenarios[0])
    if len(scenarios) > 1:
        playlist.extend(scenarios)
        st.toast(f"Showing the first of {len(scenarios)}. All are in your playlist, under Gallery.")
