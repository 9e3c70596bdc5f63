"""How large a run may be shown. Each check answers with what to lower, or with None."""

from collections.abc import Sequence

from qde.scenario.model import Scenario

# The browser gets up to 110 bytes for each individual in each generation.
MOST_STAGED = 500_000
MOST_EVALUATED_COORDINATES = 100_000_000
MOST_CSV_COORDINATES = 4_000_000


def staged(scenario: Scenario) -> int:
    return scenario.settings.population * scenario.settings.generations


def run_refusal(scenario: Scenario, dimension: int) -> str | None:
    if staged(scenario) > MOST_STAGED:
        return (
            f"Population × generations is {staged(scenario):,}, and the stage holds "
            f"{MOST_STAGED:,}. Lower the population or the generations."
        )
    work = staged(scenario) * dimension * scenario.repeats * len(scenario.schemes)
    if work > MOST_EVALUATED_COORDINATES:
        return (
            f"Population × generations × dimension × repeats × schemes is {work:,}, and the "
            f"limit is {MOST_EVALUATED_COORDINATES:,}. Lower the repeats, or compare fewer schemes."
        )
    return None


def race_refusal(scenario: Scenario) -> str | None:
    if len(scenario.lanes) < 2:
        return "A race needs a second scheme: add one under “Compare with”."
    size = staged(scenario) * len(scenario.lanes)
    if size > MOST_STAGED:
        return (
            f"Population × generations × schemes in this race is {size:,}, and the stage holds "
            f"{MOST_STAGED:,}. Lower the population or the generations, or race fewer schemes."
        )
    return None


def csv_refusal(scenario: Scenario) -> str | None:
    size = staged(scenario) * scenario.task.dimension
    if size > MOST_CSV_COORDINATES:
        return (
            f"Population × generations × dimension is {size:,}, and a CSV holds "
            f"{MOST_CSV_COORDINATES:,}. Lower the population or the generations."
        )
    return None


def playlist_refusal(scenarios: Sequence[Scenario]) -> str | None:
    for number, scenario in enumerate(scenarios, start=1):
        if refusal := run_refusal(scenario, scenario.task.dimension):
            return f"Scenario {number}: {refusal}" if len(scenarios) > 1 else refusal
    size = sum(staged(s) * (len(s.lanes) if s.view.mode == "race" else 1) for s in scenarios)
    if len(scenarios) > 1 and size > MOST_STAGED:
        return (
            f"Population × generations adds up to {size:,} over this playlist, and the stage "
            f"holds {MOST_STAGED:,}. Remove a scenario, or shorten the longest."
        )
    return None
