"""The Centre bias view: what the place of the optimum does to each scheme."""

import streamlit as st

from qde.charts.study import lines
from qde.study import bias, replay, sweeps, tables
from qde.study.design import Design
from qde.ui import widgets
from qde.ui.compare import displays, waiting


def show(design: Design) -> None:
    with widgets.row():
        function = displays.pick_function(design, "slide-function", "The one whose optimum slides.")
        design = _with_pivots(design)
    left, right = st.columns(2)
    ranks = medians = None
    with left:
        st.markdown("**Mean rank** over the study's functions, best first")
        if both := waiting.studies_of("places", sweeps.at_both_places(design)):
            ranks = bias.mean_ranks(both)
            alt = (
                "Each scheme's mean rank with the optimum at the origin and at its official place."
            )
            displays.chart(
                lines.slope_chart(ranks), "bias", alt, size="half", rows=len(design.schemes)
            )
    with right:
        invitation = "" if replay.obstacle(design) else "; click to watch"
        st.markdown(f"**Error** on f{function} as the optimum slides, unevenly{invitation}")
        if stops := waiting.studies_of("slide", sweeps.slide(design, function)):
            alt = "Each scheme's median error as the optimum moves from the origin to its place."
            medians = bias.medians(stops)
            obstacle, figure = replay.obstacle(design), lines.slide_chart(medians)
            clicked = displays.chart(
                figure, "slide", alt, size="half", rows=len(medians), clickable=not obstacle
            )
            if clicked is not None:
                scheme = medians.index[clicked["curve_number"]]
                displays.explore(stops[clicked["point_index"]], scheme, function)
    st.caption(
        "PM1 and PM3 multiply a point's distance from the origin by α², whatever the function. "
        "With α < 1 that finds an optimum at the origin, and little else. The paper's figures "
        "suggest that 16 of its functions had the optimum there. That is our inference: we have "
        "not seen its code."
    )
    if ranks is not None:
        ranks = ranks.sort_values("official").rename_axis("scheme")
        caption = "Mean rank by final error. Errors at or below 1e-8 are tied."
        displays.show_table(tables.Table("centre-bias", caption, ranks, digits=4))
    if medians is not None:
        caption = f"Median error on f{function}, by the optimum's way from the origin to its place."
        displays.show_table(tables.Table("slide", caption, medians))


def _with_pivots(design: Design) -> Design:
    """The design, with the mean-pivot variants of its E4 schemes if the user asks for them."""
    extended = sweeps.with_mean_pivots(design)
    help_text = "Add the rotating E4 schemes again, turning about the population's mean."
    if extended != design and st.toggle("Add pivot variants", key="bias-pivots", help=help_text):
        return extended
    return design
