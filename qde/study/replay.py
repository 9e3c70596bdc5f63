"""A study's run as a scenario, which Explore makes again bit for bit."""

from dataclasses import replace

from qde.scenario import limits
from qde.scenario.fields import MOST_GENERATIONS
from qde.scenario.model import BbobTask, Scenario
from qde.study.design import Design, centring, runs_per_cell, settings_of
from qde.study.options import nearest_preset
from qde.study.results import Study
from qde.study.variants import VARIANTS


def obstacle(design: Design) -> str | None:
    """Why Explore cannot show this design's runs, if it cannot."""
    if not isinstance(design.optimum, str):
        return "Explore shows an optimum at the origin or at its official place, not in between."
    if design.settings.generations > MOST_GENERATIONS:
        return f"Explore shows runs of up to {MOST_GENERATIONS:,} generations."
    if design.settings.population * design.settings.generations > limits.MOST_STAGED:
        return f"Explore shows runs of up to {limits.MOST_STAGED:,} population × generations."
    return None


def median_scenario(study: Study, scheme: str, function: int) -> Scenario:
    design = study.design
    if reason := obstacle(design):
        raise ValueError(reason)
    run, error = study.median_run(scheme, function)
    scenario = Scenario(
        task=BbobTask(function, design.dimension, run.instance, bool(centring(design, function))),
        scheme=VARIANTS[scheme].scheme,
        preset=nearest_preset(design.settings),
        settings=settings_of(design, scheme),
        seed=run.seed,
        caption=f"The median run of {runs_per_cell(design):,}. The study recorded {error:.6g}.",
    )
    # A long run fits only without the repeats behind Explore's chart.
    too_much = limits.run_refusal(scenario, design.dimension)
    return replace(scenario, repeats=1) if too_much else scenario
