"""The sidebar's form, in which the next study is designed."""

from dataclasses import asdict
from typing import Any

import streamlit as st

from qde.core import kinds
from qde.core.bounds import BOUNDS_RULES
from qde.core.problem import DIMENSIONS
from qde.core.schemes import SCHEMES, find_scheme
from qde.core.settings import PRESETS, REAL_RANGES
from qde.study import background
from qde.study.design import GENERATIONS, OPTIMA, POPULATIONS, RUNS, SEEDS, Design, run_count
from qde.study.options import (
    OPTIONS,
    nearest_preset,
    preset_design,
    read_design,
    write_design,
    write_ranges,
)
from qde.study.variants import VARIANTS
from qde.ui import shell
from qde.ui.compare import state, waiting

_PLACES = {"official": "Official", "centred": "At the origin", "paper": "16 at the origin"}
_LABELS = {"alpha": "α", "beta": "β", "egsd_range": "EGSD range", "start_fraction": "Start box"}
_SETTINGS = ("population", "generations", *REAL_RANGES, "bounds")
_HELP = {name: option.help for name, option in OPTIONS.items()} | {
    "preset": OPTIONS["preset"].help + " It sets the parameters and the optimum.",
    "schemes": "The schemes to compare.",
    "variants": "Our extension: turn about the population's mean or best, not the origin.",
    "optimum": "Where the optima lie. The paper seems to have had 16 of its 24 at the origin.",
}


def place_name(optimum: str | float) -> str:
    return (
        _PLACES[optimum] if isinstance(optimum, str) else f"{optimum:.4g} of the way to the origin"
    )


@st.fragment
def design_form() -> None:
    shown = state.current()
    if shown.form_is_stale:
        _fill(shown.design)
        shown.form_is_stale = False
    top = st.container()
    _design_fields(shown.design)
    _parameter_fields()
    with top:
        _run_button(shown)


def _key(name: str) -> str:
    return f"study-{name}"


def _field(name: str) -> dict[str, Any]:
    return {"key": _key(name), "help": _HELP[name], "persist_state": "session"}


def _fill(design: Design) -> None:
    values = asdict(design) | asdict(design.settings)
    values |= {
        "preset": nearest_preset(design.settings),
        "schemes": [name for name in design.schemes if name in SCHEMES],
        "variants": [name for name in design.schemes if name not in SCHEMES],
        "functions": write_ranges(design.functions),
        "instances": write_ranges(design.instances),
    }
    st.session_state.update({_key(name): values[name] for name in _HELP})


def _take_preset() -> None:
    design = preset_design(st.session_state[_key("preset")])
    st.session_state.update({_key(name): getattr(design.settings, name) for name in _SETTINGS})
    st.session_state[_key("optimum")] = design.optimum


def _chosen_schemes() -> list[str]:
    return [*st.session_state[_key("schemes")], *st.session_state[_key("variants")]]


def _design_fields(shown: Design) -> None:
    left, right = st.columns([2, 3], gap="xsmall")
    left.selectbox(
        "Preset", list(PRESETS), format_func=str.title, on_change=_take_preset, **_field("preset")
    )
    places = list(dict.fromkeys([*OPTIMA, shown.optimum]))
    right.selectbox("Optimum", places, format_func=place_name, **_field("optimum"))
    st.pills("Schemes", SCHEMES, selection_mode="multi", wrap=True, **_field("schemes"))
    variants = [name for name in VARIANTS if name not in SCHEMES]
    st.multiselect("Pivot variants", variants, placeholder="None", **_field("variants"))
    left, right = st.columns(2, gap="xsmall")
    left.text_input("Functions", max_chars=100, **_field("functions"))
    right.text_input("Instances", max_chars=7_000, **_field("instances"))
    left.number_input("Runs", *RUNS, **_field("runs"))
    right.number_input("Dimension", *DIMENSIONS, **_field("dimension"))


def _parameter_fields() -> None:
    dimension = st.session_state[_key("dimension")]
    schemes = (find_scheme(VARIANTS[name].scheme) for name in _chosen_schemes())
    used = {name for scheme in schemes for name in scheme.parameters(dimension)}
    with st.expander("Parameters", icon=":material/tune:"):
        st.number_input("Population", *POPULATIONS, **_field("population"))
        st.number_input("Generations", *GENERATIONS, step=50, **_field("generations"))
        for name in (name for name in REAL_RANGES if name in used):
            low, high = REAL_RANGES[name]
            label = _LABELS.get(name, name)
            st.number_input(label, low, high, step=0.05, format="%g", **_field(name))
        st.selectbox("Bounds", list(BOUNDS_RULES), format_func=str.title, **_field("bounds"))
        st.number_input("Seed", *SEEDS, **_field("seed"))


def _drafted() -> Design:
    names = (name for name in OPTIONS if name != "pivot")
    texts = {name: kinds.write(st.session_state[_key(name)]) for name in names}
    return read_design(texts | {"schemes": ",".join(_chosen_schemes())})


def _run_button(shown: state.State) -> None:
    design, fault = None, None
    try:
        design = _drafted()
        background.check_size([design])
    except ValueError as error:
        fault = str(error)
    # Never disabled: a click that also leaves a field must count, with that field's new value.
    pressed = st.button(
        "Run study",
        help="Run the design below. Others who use this server are not held up.",
        type="primary",
        icon=":material/play_arrow:",
        width="stretch",
    )
    if fault:
        st.error(shell.plain(f"{fault[0].upper()}{fault[1:]}."))
        if design:
            st.caption("Run it in a terminal, then open its folder here:")
            st.code(command(design), "sh", wrap_lines=True)
    elif design:
        if pressed:
            shown.show(design)
            waiting.wish("study", (design,), asked=True)
            st.rerun()
        changed = " · **changed, not yet run**" if design != shown.design else ""
        st.caption(f"{run_count(design):,} runs{changed}")


def command(design: Design) -> str:
    flags = (f"--{name.replace('_', '-')}={text}" for name, text in write_design(design).items())
    return f"qde study {' '.join(flags)} --out my-study"
