"""The sidebar: which runs to make."""

import uuid
from dataclasses import replace
from functools import partial

import streamlit as st

from qde.core.options import options_of
from qde.core.problems import KINDS
from qde.core.problems.kind import Task
from qde.core.settings import PIVOT_FIRST
from qde.export.run_csv import run_csv
from qde.payload import slides
from qde.scenario import file, limits
from qde.scenario.model import Scenario
from qde.ui import jobs, widgets
from qde.ui.explore import controls, shortcut, state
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
    for label, fill in (("Parameters", _parameters), (shortcut.FILES, _files)):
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
    settings = scenario.entrants[0].settings(scenario.settings)
    used = shortcut.used_settings(scenario)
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
        partial(jobs.for_a_download, run_csv, replace(scenario)),
        f"{scenario.file_stem}.csv",
        "text/csv",
        help=refusal or "Every individual in every generation, with its donors and its verdict.",
        disabled=bool(refusal),
        on_click="ignore",
        width="stretch",
    )
    upload = st.file_uploader(
        "Open a scenario file",
        key="scenario-file",
        on_change=_open,
        max_upload_size=limits.MOST_FILE_BYTES // 10**6,
        help="A JSON file saved from Share or from the playlist.",
    )
    if upload is not None and st.session_state.get("file_message"):
        st.error(plain(st.session_state["file_message"]))


def _open() -> None:
    """Shows a file's first run, or says what is wrong and changes nothing."""
    shown, upload = state.current(), st.session_state["scenario-file"]
    st.session_state["file_message"] = None
    if upload is None:
        return
    try:
        playlist = file.loads(upload.getvalue())
        for slide in playlist:
            slides.listing(slide)
    except ValueError as error:
        st.session_state["file_message"] = f"{upload.name} was not opened: {error}."
        return
    runs = [slide for slide in playlist if isinstance(slide, Scenario)]
    if runs:
        shown.load(runs[0])
    if len(playlist) > 1 or not runs:
        shown.opened, shown.opened_token = playlist, uuid.uuid4().hex
