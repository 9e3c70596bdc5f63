"""A view of Compare as a slide: its first chart, under a heading that says what it is."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from qde.charts.study import cells, lines
from qde.charts.study.critical import critical_difference_diagram
from qde.jobs.work import Ask
from qde.scenario.slides import PageSlide
from qde.study import background, bias, published, sweeps, tables, views
from qde.study.design import Design, centring, runs_per_cell
from qde.study.functions import full_name
from qde.study.ranking import verdict
from qde.study.results import Study, assembled

_SOLVED = "✓ is an error of 1e-8 or less."


class _Charts(NamedTuple):
    by_heading: dict[str, go.Figure]
    note: str


def asked_by(slide: PageSlide) -> views.Asked:
    """With every choice filled in. Raises ValueError if the slide cannot be shown."""
    (design, view, choices), notices = views.read(slide.values)
    if notices:
        raise ValueError(notices[0].partition(": ")[2].removesuffix("."))
    if view == "paper" and not tables.is_like_the_paper(design):
        raise ValueError("the paper's figures are for its schemes in 3-D, after 100 generations")
    defaults = {name: values[0] for name, values in views.offered(design, view).items()}
    asked = views.Asked(design, view, defaults | choices)
    background.check_size(_designs(asked))
    return asked


def title(asked: views.Asked) -> str:
    counts = {"scheme": len(asked.design.schemes), "function": len(asked.design.functions)}
    size = " on ".join(f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items())
    if asked.view == "sweep":
        size = f"{asked.choices['of']} on {full_name(asked.choices['on'])}"
    return f"{views.VIEWS[asked.view]}: {size}"


def payload(slide: PageSlide, ask: Ask) -> dict[str, Any]:
    asked = asked_by(slide)
    designs = _designs(asked)
    tasks = background.tasks_of(designs)
    parts = dict(zip(tasks, ask(list(map(background.as_work, tasks))), strict=True))
    charts = _DRAW[asked.view]([assembled(design, parts) for design in designs], **asked.choices)
    figures = [
        {"heading": heading, "figure": json.loads(figure.update_layout(template="none").to_json())}
        for heading, figure in charts.by_heading.items()
    ]
    note = f"{charts.note} Runs of a scheme on a function: {runs_per_cell(asked.design):,}."
    return {"kind": "chart", "title": title(asked), "caption": slide.caption} | {
        "note": note,
        "figures": figures,
    }


def _designs(asked: views.Asked) -> tuple[Design, ...]:
    design, view, choices = asked
    if view == "bias":
        design = sweeps.with_mean_pivots(design) if choices["pivots"] else design
        return sweeps.at_both_places(design) + sweeps.slide(design, choices["on"])
    if view == "sweep":
        return sweeps.sweep(design, views.sweepable(design)[choices["of"]], choices["on"])
    return (design,)


def _key(design: Design) -> str:
    centred = any(centring(design, function) == 1 for function in design.functions)
    return _SOLVED + " Functions marked ° have their optimum at the origin." * centred


def _results(studies: Sequence[Study], **chosen: str) -> _Charts:
    heading = "Median final error" if chosen["cells"] == "median" else "σ of the final error"
    return _Charts({heading: cells.error_map(studies[0], chosen["cells"])}, _key(studies[0].design))


def _ranks(studies: Sequence[Study], measure: str, by: str, scope: str, blocks: str) -> _Charts:
    ranking = tables.rankings(studies[0], measure, by, blocks)[scope]
    heading = f"Mean rank by {tables.MEASURE_NAMES[measure]}: {scope.lower()}"
    note = verdict(ranking, blocks) + " Stalling early also scores well." * (measure != "error")
    return _Charts({heading: critical_difference_diagram(ranking)}, note)


def _runtime(studies: Sequence[Study], scope: str) -> _Charts:
    design = studies[0].design
    figure = lines.ecdf_chart(studies[0].ecdf(tables.scopes(design)[scope]), design.dimension)
    note = "The targets are COCO's 51, from 100 down to 1e-8. Higher is better."
    return _Charts({f"Targets reached: {scope.lower()}": figure}, note)


def _paper(studies: Sequence[Study]) -> _Charts:
    both = published.side_by_side(studies[0].summary())
    if both.empty:
        raise ValueError("the paper has no figures for these schemes")
    note = f"{_key(studies[0].design)} {published.CREDIT}"
    return _Charts({"Our median above the paper's": cells.paper_map(studies[0], both)}, note)


def _bias(studies: Sequence[Study], on: int, pivots: bool) -> _Charts:
    ranks, medians = bias.mean_ranks(studies[:2]), bias.medians(studies[2:])
    charts = {
        "Mean rank over the functions, best first": lines.slope_chart(ranks),
        f"Error on f{on} as the optimum slides, unevenly": lines.slide_chart(medians),
    }
    return _Charts(charts, "The same functions and schemes throughout: only the optimum moves.")


def _sweep(studies: Sequence[Study], of: str, on: int) -> _Charts:
    design, half = studies[0].design, len(studies) // 2
    axes = sweeps.sweep_axes(views.sweepable(design)[of], design.dimension)
    assert axes
    charts = {
        "Optimum at the origin": cells.sweep_map(studies[:half], *axes),
        "Official optimum": cells.sweep_map(studies[half:], *axes),
    }
    return _Charts(charts, f"Median error of {of} on {full_name(on)}. {_SOLVED}")


_DRAW: dict[str, Callable[..., _Charts]] = {
    "results": _results,
    "ranks": _ranks,
    "runtime": _runtime,
    "paper": _paper,
    "bias": _bias,
    "sweep": _sweep,
}
