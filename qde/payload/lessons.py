"""What the lessons need from Python: the paper's mutations, and lesson 8's runs."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from qde.charts.palette import LOOKS
from qde.core import checks
from qde.core.engine import evolve
from qde.core.mutations import MUTATIONS, PAPER_MUTATIONS
from qde.core.problem import Problem
from qde.core.settings import PIVOTS, Settings
from qde.payload.mutation import program

RIVALS = ("E4-PM3", "Real-DE")
# The optimum stays well inside the box of ±5, as BBOB's do.
FURTHEST = 4.0
SEEDS = (0, 99)


@dataclass(frozen=True)
class Experiment:
    """What the user chooses in lesson 8."""

    optimum: tuple[float, ...] = (0.0, 0.0, 0.0)
    pivot: str = "origin"
    seed: int = 0


def read_experiment(request: object) -> Experiment:
    """Checks what the browser sent. Raises TypeError or ValueError, naming the fault."""
    if not isinstance(request, dict):
        raise TypeError(f"expected an optimum, a pivot and a seed, not {checks.shown(request)}")
    optimum = request.get("optimum")
    if not isinstance(optimum, list) or len(optimum) != 3:
        raise TypeError(f"optimum must be three numbers, not {checks.shown(optimum)}")
    return Experiment(
        tuple(checks.number("optimum", part, -FURTHEST, FURTHEST) for part in optimum),
        checks.choice("pivot", request.get("pivot"), PIVOTS),
        checks.whole_number("seed", request.get("seed"), *SEEDS),
    )


def content(experiment: Experiment) -> dict[str, Any]:
    settings = Settings(pivot=experiment.pivot)
    return {
        "mutations": [
            program(MUTATIONS[name], "origin") | {"colour": LOOKS[f"E4-{name}"].colour}
            for name in PAPER_MUTATIONS
        ],
        "settings": asdict(settings),
        "experiment": asdict(experiment),
        "runs": [_run(scheme, settings, experiment) for scheme in RIVALS],
    }


def _run(scheme: str, settings: Settings, experiment: Experiment) -> dict[str, Any]:
    """One run on a round bowl, with a row for each generation."""
    optimum = np.array(experiment.optimum)
    bowl = Problem(lambda x: ((x - optimum) ** 2).sum(axis=1), 3, vectorised=True)
    generations = list(evolve(bowl, scheme, settings, experiment.seed))
    return {
        "scheme": scheme,
        **LOOKS[scheme]._asdict(),
        "positions": np.array([g.positions for g in generations], dtype=np.float32),
        "distances": np.sqrt([g.fitness.min() for g in generations]),
        # The pivot of the step that leaves each generation but the last.
        "pivots": np.array([g.pivot[0, 1:] for g in generations if g.pivot is not None]),
    }
