"""The sidebar: which runs to make."""

from functools import partial

import streamlit as st

from qde.core.options import options_of
from qde.core.problems import KINDS
from qde.core.problems.kind import Task
from qde.core.settings import PIVOT_FIRST
from qde.export.run_csv import run_csv
from qde.scenario import limits
from qde.scenario.model import Scenario
from qde.ui import playlist, widgets
from qde.ui.explore import controls, state
from qde.ui.explore.rivals import rivals
from qde.ui.explore.scheme import scheme
from qde.ui.shell import plain


def sidebar(scenario: Scenario) -> None:
    labels = {key: kind.label for key, kind in KINDS.items()}
    tied = controls.tied("problem", scenario.task.key)
    widgets.buttons("Problem", labels, label_visibility="collapsed", **tied)
    # Containers keep what follows in its place, so that it is not rebuilt in the browser.
    with st.container():
        _problem(scenario.task)
    with st.container():
        scheme(scenario)
    with st.container():
        rivals(scenario)
    for label, fill in (("Parameters", _parameters), ("Caption and files", _files)):
        # Filled only while open, since every widget adds to the time that a change takes.
        with (section := st.expander(label, key=f"section-{label}", on_change="rerun")):
            if section.open:
                fill(scenario)


def _problem(task: Task) -> None:
    if task.examples:
        take = controls.guarded(lambda name: state.current().change_task(task.examples[name]))
        widgets.examples(task.examples, "problem-example", take, "Fills in the fields below.")
    options = {k: row for k, row in options_of(task).items() if k not in task.idle_fields}
    if task.remark:
        st.caption(plain(task.remark))
    for place, (name, _) in enumerate(widgets.side_by_side(options)):
        controls.option(name, getattr(task, name))
        if not place and task.about and name not in state.current().drafts:
            st.caption(task.about)


def _parameters(scenario: Scenario) -> None:
    dimension, settings = scenario.task.dimension, scenario.entrants[0].settings(scenario.settings)
    used = {name for each in scenario.contestants for name in each.scheme.parameters(dimension)}
    controls.option("preset", scenario.preset)
    for name in PIVOT_FIRST:
        if name in used:
            controls.option(name, getattr(settings, name))
    controls.option("repeats", scenario.repeats)


def _files(scenario: Scenario) -> None:
    controls.option("caption", scenario.caption)
    refusal = limits.csv_refusal(scenario) or limits.run_refusal(scenario)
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
    state.current().load(scenarios[0])
    if len(scenarios) > 1:
        playlist.extend(scenarios)
        st.toast(f"Showing the first of {len(scenarios)}. All are in your playlist, under Gallery.")
