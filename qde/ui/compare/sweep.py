"""The Sweep view: α × β, or F × Cr, with the optimum at the origin and at its official place."""

import pandas as pd
import streamlit as st

from qde.charts.study import cells
from qde.study import replay, sweeps, tables, views
from qde.study.design import Design
from qde.study.functions import full_name
from qde.study.results import Study
from qde.ui import widgets
from qde.ui.compare import displays, waiting

_PLACES = {"centred": "At the origin", "official": "Official"}


def show(design: Design) -> None:
    offered = views.sweepable(design)
    axes = {k: pair for k, c in offered.items() if (pair := sweeps.sweep_axes(c, design.dimension))}
    with widgets.row():
        help_text = "The polar mutations sweep α × β, and Real-DE sweeps F × Cr."
        scheme = widgets.pick("Scheme", axes, "sweep-scheme", help_text, first="E4-PM3")
        function = displays.pick_function(design, "sweep-function", "The function to sweep on.")
    across, up = axes[scheme]
    studies = waiting.studies_of("sweep", sweeps.sweep(design, offered[scheme], function))
    if not studies:
        return
    grids = {p: [study for study in studies if study.design.optimum == p] for p in _PLACES}
    obstacle = replay.obstacle(studies[0].design)
    for column, (place, grid) in zip(st.columns(2), grids.items(), strict=True):
        with column:
            st.markdown(f"Optimum: **{_PLACES[place].lower()}**")
            alt = f"Median error of {scheme} on {full_name(function)}, optimum {place}."
            figure = cells.sweep_map(grid, across, up)
            key = f"sweep-{place}"
            clicked = displays.chart(figure, key, alt, size="half", clickable=not obstacle)
            if clicked is not None:
                displays.explore(grid[clicked["point_index"]], scheme, function)
    invitation = obstacle or "**Click a cell to watch its median run.**"
    st.caption(f"{invitation} ✓ is an error of 1e-8 or less. All else is as in the study.")

    with widgets.row():
        if not obstacle:
            place = widgets.choose("Optimum", _PLACES, "sweep-place", "Of the run to watch.")
            x, y = (_pick_place_on(axis, design) for axis in (across, up))
            displays.explore_button(grids[place][y * len(across.values) + x], scheme, function)
        displays.downloads(_table(studies, across, up))


def _pick_place_on(axis: sweeps.Axis, design: Design) -> int:
    key, now = f"sweep-{axis.setting}", getattr(design.settings, axis.setting)
    value = widgets.pick(axis.label, axis.values, key, "Of that run.", "{:g}".format, now, 100)
    return axis.values.index(value)


def _table(studies: list[Study], *axes: sweeps.Axis) -> tables.Table:
    rows = [
        study.summary().iloc[0].to_dict()
        | {"optimum": study.design.optimum}
        | {axis.setting: getattr(study.design.settings, axis.setting) for axis in axes}
        for study in studies
    ]
    labels = ["scheme", "function", "optimum", *(axis.setting for axis in axes)]
    return tables.Table("sweep", "Median and σ of the error.", pd.DataFrame(rows).set_index(labels))
