"""The Ranks view: Friedman, Nemenyi and the critical-difference diagram."""

import streamlit as st

from qde.charts.study.critical import critical_difference_diagram
from qde.study import factors, tables
from qde.study.ranking import Ranking, verdict
from qde.study.results import Study
from qde.ui import shell, widgets
from qde.ui.compare import displays

_MEASURES = {"error": "Final error", "convergence": "Convergence"}


def show(study: Study) -> None:
    design = study.design
    with widgets.row():
        help_text = "The error at the end, or the last generation at which the best changed."
        measure = widgets.choose("Measure", _MEASURES, "measure", help_text)
        help_text = "Rank the schemes, or pool them by mutation or by initialisation."
        by = widgets.choose(
            "Rank", {by: by.title() for by in tables.factors_of(design)}, "by", help_text
        )
        scope = displays.pick_scope(design, "ranks-scope")
        blocks = displays.pick_blocks(design, "blocks")
    found = tables.rankings(study, measure, by, blocks)
    ranking = found[scope]
    order = ", ".join(f"{name} {rank:.2f}" for name, rank in ranking.mean_ranks.items())
    alt = f"Critical-difference diagram. Mean ranks: {order}."
    count = len(ranking.mean_ranks)
    size = "diagram" if count > 4 else "low"
    displays.chart(
        critical_difference_diagram(ranking), "ranks", alt, size=size, rows=count * 3 // 4
    )
    st.markdown(shell.plain(verdict(ranking, blocks)))
    st.caption(_notes(study, ranking, measure, by, blocks))

    st.header("Not significantly different from each group's best", anchor=False)
    if blocks == "functions":
        st.caption("A group has five functions at most, so only wide gaps can be significant.")
    displays.show_table(tables.best_table(found, measure, by))
    st.header("Mean ranks and tests", anchor=False)
    displays.show_table(tables.ranks_table(found, measure, by, blocks))
    displays.show_table(tables.tests_table(found, measure, by, blocks))
    if ranking.rejects:
        st.header(f"Every pair: {scope.lower()}", anchor=False)
        displays.show_table(tables.pairs_table(ranking, measure, by))


def _notes(study: Study, ranking: Ranking, measure: str, by: str, blocks: str) -> str:
    design, notes = study.design, []
    if measure == "convergence":
        notes.append(
            "**Stalling early also scores well here:** convergence is the last generation at "
            "which the best changed, however poor it was."
        )
    else:
        notes.append("Errors at or below 1e-8 are tied.")
    if ranking.p_value is not None:
        notes.append("A bar joins those that do not differ significantly.")
    elif len(ranking.mean_ranks) > 1 and design.runs * len(design.instances) > 1:
        notes.append("Choose **Test over: Runs** to test on this function alone.")
    if blocks == "runs":
        notes.append("A test over runs says nothing about other functions.")
    if by != "scheme":
        pooled = {name for names in factors.members(design.schemes, by).values() for name in names}
        left_out = ", ".join(name for name in design.schemes if name not in pooled)
        notes.append(f"Each {by} scores the mean rank of its schemes.")
        notes.append(
            shell.plain(f"Left out, for want of counterparts: {left_out}.") * bool(left_out)
        )
    return " ".join(notes)
