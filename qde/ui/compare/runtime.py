"""The Runtime view: COCO's measures."""

import streamlit as st

from qde.charts.study import cells, lines
from qde.study import tables
from qde.study.batch import TARGETS
from qde.study.results import Study
from qde.ui import widgets
from qde.ui.compare import displays

_MEASURES = {"success": "Success rate, %", "ert": "Expected running time"}


def show(study: Study) -> None:
    design = study.design
    with widgets.row():
        scope = displays.pick_scope(design, "runtime-scope")
        shares = study.ecdf(tables.scopes(design)[scope])
        displays.downloads(tables.ecdf_table(shares))
    alt = "Runtime ECDF: the share of targets that each scheme has reached, by evaluations."
    displays.chart(lines.ecdf_chart(shares, design.dimension), "runtime", alt, size="plain")
    st.caption(
        "Runtime ECDF over COCO's 51 targets, from 100 down to 1e-8, without simulated restarts. "
        "Higher is better. Click a name to hide its line."
    )

    st.header("Success and expected running time", anchor=False)
    with widgets.row():
        help_text = "The share of runs that reach the target, or the evaluations for each success."
        column = widgets.choose("Cells", _MEASURES, "runtime-cells", help_text)
        help_text = "The error that a run must reach to succeed."
        targets = TARGETS[::-5].tolist()
        target = widgets.pick("Target", targets, "target", help_text, "{:g}".format, width=130)
        displays.downloads(tables.runtime_table(study, target))
    alt = f"Heat map of {_MEASURES[column]}, by scheme and function."
    displays.chart(
        cells.runtime_map(study, target, column),
        "success",
        alt,
        size=displays.map_size(design),
        rows=len(design.schemes),
    )
    st.caption(
        "Expected running time (ERT) is the evaluations of all runs, each up to its success, "
        "over the number of successes. It is ∞ where no run succeeds."
    )
