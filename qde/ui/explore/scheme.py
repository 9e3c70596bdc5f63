"""The scheme on stage: its menu, its formula, and the editor for that."""

from typing import Any

import streamlit as st

from qde.core.contestants import Contestant
from qde.core.formula.typeset import latex
from qde.core.mutations import STARTING_POINTS
from qde.core.schemes import BUILT_IN, SCHEMES, schemes_of
from qde.core.starts import STARTS
from qde.scenario.model import Scenario
from qde.study.design import Design
from qde.study.functions import ROTATIONS
from qde.study.options import write_design
from qde.ui import shell, widgets
from qde.ui.explore import controls, state

_LANGUAGE = """
The last line is the mutant `v`. Earlier lines name values, and `r` is drawn as the rotor.

| | |
|---|---|
| `q1` `q2` `q3` | three other individuals, picked at random |
| `x` `best` `mean` | the target, the best individual and the population's mean |
| `alpha` `beta` `F` | the settings under Parameters |
| `+` `-` `*` `/` `^` | `*` is Hamilton's product; `/` and `^` take a number |
| `turn(r, q)` | r q r̄ |
| `rotor(a, b)` | the paper's rotor, which turns by 2β times the angle from a to b |
| `slerp(a, b, t)` | the share t of the arc from a to b |
| `random_unit()` `random_cube()` | RQ's rotor, and EGSD's |
| `conj` `inv` `unit` `norm` `shortest` | q̄, q⁻¹, q at length 1, its length, and ±q with w ≥ 0 |
| `i` `j` `k` `pi` | constants |
"""


def names() -> list[str]:
    """The schemes to choose from: the built-in ones, and those that the user has typed."""
    shown = state.current()
    schemes = (*BUILT_IN.values(), *schemes_of(shown.typed.values()))
    offered = [each for each in schemes if not each.refusal(shown.scenario.task.is_rotation)]
    # Those made for the problem come first.
    return [each.name for each in sorted(offered, key=lambda each: not each.refusal(False))]


def scheme(scenario: Scenario) -> None:
    shown, staged = state.current(), scenario.entrants[0]
    mutation, pivot = (
        staged.scheme.mutation,
        staged.scheme.pivot(staged.settings(scenario.settings)),
    )
    left, right = st.columns((3, 2), gap="xsmall")
    with left:
        st.selectbox("Scheme", names(), **controls.tied("scheme", staged.scheme.name))
    with right:
        controls.option("seed", scenario.seed)
    with st.container(key="typeset-mutation"):
        # Inline, since that breaks a long line where display mathematics would overflow.
        st.markdown("  \n".join(f"${latex(line)}$" for line in mutation.written(pivot).lines))
    words = [mutation.summary]
    if pivot not in ("origin", None):
        words.append(f"p is the {'mean' if pivot == 'mean' else 'best individual'}.")
    if staged.scheme.name != "Real-DE":
        words.append(STARTS[staged.scheme.start].summary)
    if not staged.scheme.is_typed and staged.scheme.name not in SCHEMES:
        words.append("Our addition, not the paper's.")
    st.caption(" ".join(words))

    help_text = "Change the mutation, and watch what your version does."
    controls.editor_button("formula", "Edit this formula", "Close the editor", help_text)
    if "formula" in shown.editors:
        with st.container(border=True, key="formula-editor"):
            _editor(scenario, staged)


def _editor(scenario: Scenario, staged: Contestant) -> None:
    shown, scheme = state.current(), staged.scheme

    def start_from(name: str) -> None:
        shown.draft("formula", STARTING_POINTS[name].replace("; ", "\n"))

    text = scheme.text if scheme.is_typed else scheme.text.replace("; ", "\n")
    controls.option("formula", text, help="The last line is the mutant. Ctrl+Enter runs it.")
    with widgets.row():
        # Leaving the box is what sends its text, so the button needs no action of its own.
        st.button("Run", "run-formula", "Play this formula (Ctrl+Enter).", type="primary")
        st.popover("What can I write?", type="tertiary").markdown(_LANGUAGE)
    widgets.examples(STARTING_POINTS, "formula-example", start_from, "Replaces the formula.")
    if not scheme.is_typed:
        return
    rename = controls.guarded(lambda name: shown.retype(name.strip(), scheme.text))
    help_text = "What legends, links and studies call it."
    st.text_input("Name", **widgets.tied_to("set-name", scheme.mutation.name, rename, help_text))
    problems: dict[str, Any] = {}
    if scenario.task.is_rotation:
        problems = {"functions": ROTATIONS, "instances": range(1, 6), "runs": 1, "points": 40}
    try:
        design = Design(schemes=scenario.contestants, settings=scenario.settings, **problems)
    except ValueError:
        return  # Too large for the stage as well, which says so.
    st.page_link(
        shell.page("compare"),
        label="Study it in Compare",
        query_params=write_design(design),
        help="It and its rivals, with these settings, on all BBOB functions or all shapes.",
    )
