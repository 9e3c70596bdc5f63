"""Everything the player needs for one scenario, in three parts that can be sent as they finish."""

from collections.abc import Callable, Hashable
from dataclasses import asdict, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np

from qde.charts import run as charts
from qde.charts.palette import look
from qde.core.blocks import block_count
from qde.core.problem import Problem
from qde.core.problems.rotation import RotationFit
from qde.core.schemes import find_scheme
from qde.core.shapes import SHAPES
from qde.jobs.cache import Cache
from qde.payload import landscape
from qde.payload.bands import BandWorkers, quartiles
from qde.payload.block import Block
from qde.payload.explanations import explain_reach
from qde.payload.follow import Windows, follow_windows
from qde.payload.recording import Progress, Recording, record
from qde.scenario import limits, link
from qde.scenario.model import Scenario, View

CACHE_BYTES = 128_000_000
# Up to this size, a show that has no server behind it carries its race along.
_SMALL_RACE = 20_000

T = TypeVar("T")
# Told what is being worked on, and the share of it that is done.
Report = Callable[[str, float], None]


_shared = Cache(CACHE_BYTES)


class Payload:
    """With `problem` given, that is shown in place of the scenario's own, and has no link."""

    def __init__(
        self, scenario: Scenario, problem: Problem | None = None, report: Report | None = None
    ) -> None:
        self.scenario = scenario
        self.problem = problem or scenario.task.problem()
        if refusal := limits.run_refusal(scenario, self.problem.dimension):
            raise ValueError(refusal)
        self._linkable = problem is None
        self._report = report or (lambda work, share: None)
        self._block = Block(self.problem, scenario.view.block - 1)
        self._made: dict[Hashable, Any] = {}

    def whole(self) -> dict[str, Any]:
        """All three parts, for a player that cannot ask for more."""
        small = limits.staged(self.scenario) * len(self.scenario.lanes) <= _SMALL_RACE
        racing = small or self.scenario.view.mode == "race"
        return {
            "main": self.main(racing),
            "landscape": self.landscape(racing, cameras=(False, True)),
            "charts": self.charts(),
        }

    def main(self, racing: bool) -> dict[str, Any]:
        scenario, problem, block = self.scenario, self.problem, self._block
        recording = self._recording(scenario.scheme, staged=True)
        run_only = replace(scenario, view=View())
        return {
            "run": repr((scenario.task, scenario.scheme, scenario.settings, scenario.seed)),
            "link": link.to_query(run_only) if self._linkable else None,
            "subject": self._subject(racing),
            "caption": scenario.caption,
            "notice": explain_reach(problem, recording, scenario.settings, block),
            "raceRefusal": limits.race_refusal(scenario),
            "view": asdict(scenario.view),
            "viewDefaults": asdict(View()),
            "settings": asdict(scenario.settings),
            "problem": {
                "dimension": problem.dimension,
                "blocks": block_count(problem.dimension),
                "block": block.index + 1,
                "coordinates": block.coordinates,
                "lower": block.lower.tolist(),
                "upper": block.upper.tolist(),
                "window": {"centre": block.centre.tolist(), "radius": block.radius},
                "optimum": None if problem.optimum is None else block.of(problem.optimum).tolist(),
                "measure": "error" if self._measures_error() else "value",
                "shape": self._shape(),
            },
            "lanes": [self._lane(scheme) for scheme in self._lanes(racing)],
        }

    def landscape(self, racing: bool, cameras: tuple[bool, ...]) -> dict[str, Any]:
        """Each lane's slices for the fixed (False) and the following (True) camera."""
        if self.scenario.view.landscape == "off" or isinstance(self.problem, RotationFit):
            return {}
        return {
            "following" if follow else "fixed": [
                self._slices(scheme, follow) for scheme in self._lanes(racing)
            ]
            for follow in cameras
        }

    def charts(self, with_bands: bool = True, workers: BandWorkers | None = None) -> dict[str, Any]:
        scenario = self.scenario
        recordings = [self._recording(s, staged=s == scenario.scheme) for s in scenario.schemes]
        banded = scenario.schemes if with_bands and scenario.repeats > 1 else ()
        bands = {scheme: self._quartiles(scheme, workers) for scheme in banded}
        return charts.figures(recordings, bands, scenario.repeats, self._measures_error())

    def _lanes(self, racing: bool) -> tuple[str, ...]:
        can_race = racing and not limits.race_refusal(self.scenario)
        return self.scenario.lanes if can_race else (self.scenario.scheme,)

    def _lane(self, scheme: str) -> dict[str, Any]:
        frames = dict(self._recording(scheme, staged=True).frames)
        # The browser rebuilds later generations by copying accepted trials, which is exact.
        positions, fitness = frames.pop("positions"), frames.pop("fitness")
        # Most mutants are their trials, so only the others travel.
        differing = (frames["mutants"] != frames["trials"]).any(axis=-1)
        return frames | {
            "mutants": frames["mutants"][differing],
            "mutantDiffers": differing,
            "scheme": scheme,
            "mutation": find_scheme(scheme).mutation.name,
            "colour": look(scheme).colour,
            "start": positions[0],
            "startFitness": fitness[0],
            **self._windows(scheme)._asdict(),
        }

    def _subject(self, racing: bool) -> str:
        """Names whatever departs from the official problem or from the paper's algorithm."""
        parts = [self.problem.name, f"{self.problem.dimension}-D"]
        if getattr(self.scenario.task, "centred", False):
            parts.append("centred")
        pivot = self.scenario.settings.pivot
        if pivot != "origin" and any(
            find_scheme(s).mutation.sandwiches for s in self._lanes(racing)
        ):
            parts.append(f"{pivot} pivot")
        return ", ".join(parts)

    def _measures_error(self) -> bool:
        return self._linkable or isinstance(self.problem, RotationFit)

    def _shape(self) -> dict[str, Any] | None:
        if not isinstance(self.problem, RotationFit):
            return None
        points = self.problem.points
        known = next((s for s in SHAPES.values() if np.array_equal(s.points, points)), None)
        # A user's own cloud of points is thinned, and drawn without edges.
        every = -(-len(points) // 40)
        size = np.linalg.norm(points, axis=1).max()
        return {
            "points": (points[::every] / size).tolist(),
            "targets": (self.problem.targets[::every] / size).tolist(),
            "edges": known.edges if known else [],
            "faces": known.faces if known else [],
        }

    def _recording(self, scheme: str, staged: bool) -> Recording:
        block = self._block.index if staged else None
        settings, seed = self.scenario.settings, self.scenario.seed
        return self._cached(
            (*self._key(scheme), seed, "recording", block),
            f"Running {scheme}",
            lambda progress: record(self.problem, scheme, settings, seed, block, progress),
        )

    def _quartiles(self, scheme: str, workers: BandWorkers | None) -> Any:
        scenario = replace(self.scenario, scheme=scheme)
        key = (*self._key(scheme), "quartiles", scenario.repeats)
        work = f"Repeating {scheme} {scenario.repeats} times"
        if workers:
            progress = partial(self._report, work)
            return _shared.fetch(key, partial(workers.quartiles, scenario, progress))
        return self._cached(key, work, partial(quartiles, self.problem, scenario))

    def _windows(self, scheme: str) -> Windows:
        points = self._recording(scheme, staged=True).frames["positions"][..., 1:]
        return self._cached(
            (*self._key(scheme), self.scenario.seed, "windows", self._block.index),
            "Placing the camera",
            lambda progress: follow_windows(points, self._block.radius),
        )

    def _slices(self, scheme: str, follow: bool) -> dict[str, Any]:
        view = self.scenario.view
        best_points = self._recording(scheme, staged=True).measures["best_point"]
        windows = self._windows(scheme) if follow else None
        of_run = follow or view.landscape == "best" or self.problem.optimum is None
        source = (*self._key(scheme), self.scenario.seed) if of_run else (self.scenario.task,)
        return self._cached(
            (*source, "slices", view.block, view.landscape, view.plane, view.offset, follow),
            "Sampling the landscape",
            lambda progress: landscape.slices(
                self.problem, self._block, view, best_points, windows, progress
            ),
        )

    def _key(self, scheme: str) -> tuple[Hashable, ...]:
        """Leaves out the settings that the scheme ignores: a new α needs no new real DE."""
        used = sorted(find_scheme(scheme).parameters(self.problem.dimension))
        return self.scenario.task, scheme, *(getattr(self.scenario.settings, name) for name in used)

    def _cached(self, key: Hashable, work: str, make: Callable[[Progress], T]) -> T:
        if key not in self._made:
            progress = partial(self._report, work)
            shared = self._linkable
            self._made[key] = _shared.get(key, make, progress) if shared else make(progress)
        return self._made[key]
