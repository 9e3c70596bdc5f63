"""The Centre bias view: what the place of the optimum does to each scheme."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from qde.charts.study import lines
from qde.core.contestants import with_other_pivots
from qde.study import replay, sweeps, tables
from qde.study.design import Design, contestants
from qde.ui import widgets
from qde.ui.compare import displays, waiting

_STOPS = ("origin", *(f"{100 * share:g}%" for share in sweeps.DISTANCES[1:-1]), "official")


def show(design: Design) -> None:
    with widgets.row():
        function = displays.pick_function(design, "slide-function", "The one whose optimum slides.")
        design = _with_pivots(design)
    left, right = st.columns(2)
    ranks = medians = None
    with left:
        st.markdown("**Mean rank** over the study's functions, best first")
        if both := waiting.studies_of("places", sweeps.at_both_places(design)):
            places = zip(("optimum at the origin", "official"), both, strict=True)
            ranks = pd.DataFrame({place: study.ranking().mean_ranks for place, study in places})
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
            medians = pd.DataFrame(
                {
                    stop: study.summary().set_index("scheme")["median"]
                    for stop, study in zip(_STOPS, stops, strict=True)
                }
            )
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
    in_a_box = (each for each in contestants(design).values() if each.scheme.start == "E4")
    extra = [c for c in with_other_pivots(in_a_box, ["mean"]) if c.name not in design.schemes]
    help_text = "Add the rotating E4 schemes again, turning about the population's mean."
    if extra and st.toggle("Add pivot variants", key="bias-pivots", help=help_text):
        return replace(design, schemes=[*design.schemes, *extra])
    return design
