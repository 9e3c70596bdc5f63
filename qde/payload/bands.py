"""The quartiles of a scheme's best fitness over repeated runs.

The seeds are 0, 1, 2 and on, not the scenario's own, so that trying seeds moves no band.
"""

from collections.abc import Sequence
from concurrent.futures import wait
from typing import Any

import numpy as np

from qde.core.engine import evolve_many
from qde.core.problem import Problem
from qde.core.quaternion import Array
from qde.jobs.cache import Progress
from qde.jobs.workers import Workers
from qde.scenario import limits, link
from qde.scenario.model import Scenario

# A request is cut into pieces of about this many coordinates, for progress and to share workers.
_PIECE = 3_000_000


def quartiles(problem: Problem, scenario: Scenario, progress: Progress) -> Array:
    return _quartiles(_curves(problem, scenario, range(scenario.repeats), progress))


class BandWorkers(Workers):
    """The same in other processes. In the server's own, repeats would hold up every page."""

    def __init__(self, count: int) -> None:
        super().__init__(count, answer)

    def quartiles(self, scenario: Scenario, progress: Progress) -> Array:
        seeds, texts = list(range(scenario.repeats)), link.to_texts(scenario)
        work = limits.staged(scenario) * max(
            limits.weight(scenario.entrants[0]), scenario.task.problem().weight
        )
        at_once = max(1, _PIECE // (work * scenario.task.dimension))
        curves = b""
        for first in range(0, len(seeds), at_once):
            piece = self.ask([texts, seeds[first : first + at_once]])
            try:
                while not wait([piece], timeout=0.1).done:
                    progress(first / len(seeds))
            finally:
                # Reporting raises if the user has moved on.
                piece.cancel()
            curves += piece.result()
        return _quartiles(np.frombuffer(curves).reshape(len(seeds), -1))


def answer(request: Any) -> bytes:
    texts, seeds = request
    scenario = link.read_whole(texts.items())
    return _curves(scenario.task.problem(), scenario, seeds, lambda share: None).tobytes()


def _curves(
    problem: Problem, scenario: Scenario, seeds: Sequence[int], progress: Progress
) -> Array:
    settings = scenario.settings
    best = np.empty((len(seeds), settings.generations + 1))
    for generation in evolve_many([problem] * len(seeds), scenario.entrants[0], settings, seeds):
        best[:, generation.index] = np.fmin.reduce(generation.fitness, axis=1)
        progress(generation.index / settings.generations)
    return best


def _quartiles(curves: Array) -> Array:
    """(3, generations + 1)."""
    with np.errstate(over="ignore", invalid="ignore"):
        return np.quantile(curves, (0.25, 0.5, 0.75), axis=0)
