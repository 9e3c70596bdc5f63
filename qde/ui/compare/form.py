"""The sidebar's form, in which the next study is designed."""

import shlex
from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from qde.core import kinds
from qde.core.contestants import Contestant, find_contestant, read_mutations, with_other_pivots
from qde.core.schemes import BUILT_IN, SCHEMES, schemes_of
from qde.core.settings import PRESETS, SETTINGS
from qde.study import background
from qde.study.design import (
    OPTIMA,
    ROTATION_OPTIONS,
    Design,
    contestants,
    is_of_rotations,
    run_count,
)
from qde.study.functions import ROTATIONS
from qde.study.options import (
    OPTIONS,
    design_texts,
    nearest_preset,
    preset_design,
    read_design,
    write_design,
)
from qde.ui import widgets
from qde.ui.compare import state, waiting

_PLACES = {"official": "Official", "centred": "At the origin", "paper": "16 at the origin"}
_OTHERS = [
    *(name for name in BUILT_IN if name not in SCHEMES),
    *(variant.name for variant in with_other_pivots(map(Contestant, BUILT_IN.values()))),
]
_PROBLEMS = {"bbob": "BBOB", "rotation": "Rotations"}
# What the form holds when the user turns to rotations.
_ROTATION_RACE = Design(
    schemes=["S3-Geodesic", "Euler-DE", "E4-ESD", "Real-DE"],
    functions=ROTATIONS,
    instances=range(1, 6),
    runs=1,
    points=40,
)
_HELP = {
    "problem": "BBOB's functions, or finding a shape's rotation. It fills in the form anew.",
    "preset": OPTIONS["preset"].help + " It sets the parameters and the optimum.",
    "optimum": "Where the optima lie. The paper seems to have had 16 of its 24 at the origin.",
    "schemes": "The paper's schemes to compare.",
    "others": "Pick a pivot, or type a scheme with its own settings, such as E4-PM3@alpha=0.95.",
}

# The form's texts, by the names of options. "others" holds the schemes beyond the thirteen.
Texts = dict[str, str]


def place_name(optimum: str | float) -> str:
    return _PLACES.get(str(optimum)) or f"{float(optimum):.4g} of the way to the origin"


@st.fragment
def design_form() -> None:
    shown = state.current()
    form = shown.form = shown.form or _texts_of(shown.design)
    design: Design | None = None
    try:
        design = _drafted(form)
        background.check_size([design])
        fault = None
    except ValueError as error:
        fault = error
    with st.container():
        _run_button(shown, design, fault)
    _design_fields(form, shown.design)
    with st.expander("Your own mutation", bool(shown.design.formula), icon=":material/edit:"):
        typed = partial(_take_formula, form)
        widgets.option_widget(OPTIONS["formula"], "study-formula", form["formula"], typed)
    with st.expander("Parameters", icon=":material/tune:"):
        entered = contestants(design or shown.design).values()
        used = {name for c in entered for name in c.scheme.parameters(int(form["dimension"]))}
        _fields(form, [*(name for name in SETTINGS if name in used - {"pivot"}), "seed"])


def command(design: Design) -> str:
    flags = (f"--{name.replace('_', '-')}={text}" for name, text in write_design(design).items())
    return f"qde study {shlex.join(flags)} --out my-study"


def _texts_of(design: Design) -> Texts:
    return design_texts(design) | {
        "preset": nearest_preset(design.settings),
        "problem": "rotation" if is_of_rotations(design) else "bbob",
        "schemes": kinds.write([name for name in design.schemes if name in SCHEMES]),
        "others": kinds.write([name for name in design.schemes if name not in SCHEMES]),
    }


def _listed(form: Texts, name: str) -> list[str]:
    return [] if form[name] == "none" else form[name].split(",")


def _drafted(form: Texts) -> Design:
    schemes = ",".join(_listed(form, "schemes") + _listed(form, "others"))
    idle = ("dimension", "optimum") if form["problem"] == "rotation" else ROTATION_OPTIONS
    return read_design(
        {name: form[name] for name in OPTIONS if name not in idle} | {"schemes": schemes}
    )


def _take_preset(form: Texts, preset: str) -> None:
    texts = design_texts(preset_design(preset))
    form.update({name: texts[name] for name in (*SETTINGS, "optimum")}, preset=preset)


def _take_problem(form: Texts, problem: str) -> None:
    form.update(_texts_of(_ROTATION_RACE if problem == "rotation" else Design.paper()))


def _take_formula(form: Texts, text: str) -> None:
    """A new mutation enters the study by itself, and one that is deleted leaves it."""
    form["formula"], others = text, _listed(form, "others")
    with suppress(ValueError):
        typed = read_mutations(text, others)
        known = {*BUILT_IN, *(scheme.name for scheme in schemes_of(typed))}
        others = [name for name in others if name.partition("@")[0] in known]
        entered = {name.partition("@")[0].partition("-")[2] for name in others}
        start = "S3" if form["problem"] == "rotation" else "E4"
        others += [f"{start}-{mutation.name}" for mutation in typed if mutation.name not in entered]
        form["others"] = kinds.write(others)


def _fields(form: Texts, names: list[str]) -> None:
    for name, option in widgets.side_by_side({name: OPTIONS[name] for name in names}):
        widgets.option_widget(option, f"study-{name}", form[name], partial(form.__setitem__, name))


def _design_fields(form: Texts, shown: Design) -> None:
    def tied(name: str, value: object) -> dict[str, Any]:
        takers = {"preset": _take_preset, "problem": _take_problem}
        take = partial(takers[name], form) if name in takers else partial(form.__setitem__, name)
        return widgets.tied_to(f"study-{name}", value, take, _HELP[name])

    rotating = form["problem"] == "rotation"
    widgets.buttons(
        "Problem", _PROBLEMS, label_visibility="collapsed", **tied("problem", form["problem"])
    )
    left, right = st.columns([2, 3], gap="xsmall")
    left.selectbox("Preset", list(PRESETS), format_func=str.title, **tied("preset", form["preset"]))
    places = list(dict.fromkeys([*OPTIMA, kinds.write(shown.optimum)]))
    if not rotating:
        right.selectbox(
            "Optimum", places, format_func=place_name, **tied("optimum", form["optimum"])
        )
    schemes, others = _listed(form, "schemes"), _listed(form, "others")
    st.pills("Schemes", SCHEMES, selection_mode="multi", wrap=True, **tied("schemes", schemes))
    st.multiselect(
        "More contestants",
        list(
            dict.fromkeys(
                [
                    *(
                        n
                        for n in _OTHERS
                        if rotating or not find_contestant(n).scheme.refusal(False)
                    ),
                    *others,
                ]
            )
        ),
        placeholder="None",
        accept_new_options=True,
        **tied("others", others),
    )
    _fields(
        form, ["functions", "instances", "runs", *(ROTATION_OPTIONS if rotating else ["dimension"])]
    )


def _run_button(shown: state.State, design: Design | None, fault: ValueError | None) -> None:
    # Never disabled: a click that also leaves a field must count, with that field's new value.
    pressed = st.button(
        "Run study",
        help="Run the design below. Others who use this server are not held up.",
        type="primary",
        icon=":material/play_arrow:",
        width="stretch",
    )
    if fault:
        widgets.fault(fault)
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
