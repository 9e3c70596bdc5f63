"""The Results view: the heat map, one function's curves, and the groups' tables."""

import streamlit as st

from qde.charts.study import cells, lines
from qde.study import replay, tables
from qde.study.design import Design, centring
from qde.study.functions import difficulty, full_name
from qde.study.results import Study
from qde.ui import widgets
from qde.ui.compare import displays


def key_to_cells(design: Design) -> str:
    centred = any(centring(design, function) == 1 for function in design.functions)
    return " ".join(
        [
            replay.obstacle(design) or "**Click a cell to watch its median run.**",
            "✓ is an error of 1e-8 or less.",
            "Functions marked ° have their optimum moved to the origin." * centred,
        ]
    )


def show(study: Study) -> None:
    design = study.design
    above = st.container()
    with widgets.row():
        columns = {"median": "Median"}
        if design.runs * len(design.instances) > 1:
            columns["std"] = "σ"
        column = widgets.choose("Cells", columns, "cells", "The final error's median, or spread.")
        scheme = widgets.pick("Scheme", design.schemes, "cell-scheme", "Whose run to watch.")
        function = displays.pick_function(design, "cell-function", "For that run, and the curves.")
        displays.explore_button(study, scheme, function)
    with above:
        clicked = displays.chart(
            cells.error_map(study, column),
            "results",
            "Heat map of the final error, by scheme and function. The tables below hold the same.",
            size=displays.map_size(design),
            rows=len(design.schemes),
            clickable=not replay.obstacle(design),
        )
        st.caption(key_to_cells(design))
    if clicked is not None:
        displays.explore(study, *cells.cell_at(study.summary(), clicked["point_index"]))

    st.header(full_name(function), anchor=False)
    st.caption(difficulty(function))
    alt = f"Each scheme's median error on {full_name(function)}, by generation."
    displays.chart(lines.convergence_chart(study, function), "curves", alt, size="plain")

    st.header("Median and σ", anchor=False)
    groups = {name: name for name in tables.groups(design)}
    group = widgets.choose("Group", groups, "group", "The group whose table is shown.")
    displays.show_table(tables.group_table(study, group))
