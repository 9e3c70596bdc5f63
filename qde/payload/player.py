"""Everything the player needs for one scenario, in three parts that can be sent as they finish."""

from collections.abc import Callable, Hashable
from dataclasses import asdict, replace
from functools import partial
from typing import Any, TypeVar

from qde.charts import run as charts
from qde.charts.palette import looks
from qde.core.blocks import block_count
from qde.core.contestants import Contestant, differences, labels
from qde.core.problem import Problem
from qde.core.settings import Settings
from qde.core.starts import STARTS
from qde.jobs.cache import Cache, Progress
from qde.payload import landscape, mutation, terrain
from qde.payload.bands import BandWorkers, quartiles
from qde.payload.block import Block
from qde.payload.explanations import explain
from qde.payload.follow import Windows, follow_windows, shared_windows
from qde.payload.recording import Recording, record
from qde.scenario import limits, link
from qde.scenario.model import Scenario, View

CACHE_BYTES = 128_000_000
# Up to this size, a payload that has no server behind it carries its race along.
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
        if refusal := limits.run_refusal(scenario, self.problem):
            raise ValueError(refusal)
        self._linkable = problem is None
        self._report = report or (lambda work, share: None)
        self._block = Block(self.problem, scenario.view.block - 1)
        self._made: dict[Hashable, Any] = {}
        everyone = scenario.contestants
        self._staged = everyone[0]
        self._looks = looks([contestant.name for contestant in everyone])
        self._labels = dict(zip(everyone, labels(everyone, scenario.settings), strict=True))
        self._details = dict(zip(everyone, differences(everyone, scenario.settings), strict=True))

    def whole(self) -> dict[str, Any]:
        """All three parts, for a player that cannot ask for more."""
        small = limits.staged(self.scenario, self.scenario.lanes) <= _SMALL_RACE
        racing = small or self.scenario.view.mode == "race"
        return {
            "main": self.main(racing),
            "landscape": self.landscape(racing, cameras=(False, True)),
            "charts": self.charts(),
        }

    def main(self, racing: bool) -> dict[str, Any]:
        scenario, problem, block, staged = self.scenario, self.problem, self._block, self._staged
        recording, settings = self._recording(staged, with_frames=True), self._settings(staged)
        return {
            "run": repr((scenario.task, staged, scenario.settings, scenario.seed)),
            "link": link.to_query(replace(scenario, view=View())) if self._linkable else None,
            "linkIsWhole": not link.left_out(scenario),
            "subject": self._subject(racing),
            "caption": scenario.caption,
            "notice": explain(
                problem, staged.scheme, self._details[staged], recording, settings, block
            ),
            "raceRefusal": limits.race_refusal(scenario),
            "view": asdict(scenario.view),
            "viewDefaults": asdict(View()) | {"dimension": problem.dimension},
            "problem": {
                "dimension": problem.dimension,
                "blocks": block_count(problem.dimension),
                "block": block.index + 1,
                "coordinates": block.coordinates,
                "lower": block.lower.tolist(),
                "upper": block.upper.tolist(),
                "window": {"centre": block.centre.tolist(), "radius": block.radius},
                "optimum": None if problem.optimum is None else block.of(problem.optimum).tolist(),
                "measure": problem.fitness_name,
                "picture": problem.stage_picture(),
            },
            "lanes": [self._lane(contestant) for contestant in self._lanes(racing)],
            "race": self._shared_windows(self._lanes(racing))._asdict(),
        }

    def landscape(self, racing: bool, cameras: tuple[bool, ...]) -> dict[str, Any]:
        """The slices or the terrain for the fixed (False) and the following (True) camera."""
        if self.scenario.view.landscape != "off" and self.problem.is_rotation:
            key = self.scenario.task, "basins"
            sample = partial(landscape.basins, self.problem)
            return {"basins": self._cached(key, "Sampling the rotations", sample)}
        view, lanes = self.scenario.view, self._lanes(racing)
        if self.problem.stage_picture()["name"] != "space":
            return {}
        # Whom the camera follows, in two views and in a race.
        followed = {"following": lanes[:1]} | ({"racing": lanes} if lanes[1:] else {})
        followed = followed if True in cameras else {}
        if view.terrain and self.problem.dimension == 2:
            sample = partial(terrain.whole, self.problem)
            whole = self._cached((self.scenario.task, "terrain"), "Sampling the terrain", sample)
            closer = {name: self._tiles(seen) for name, seen in followed.items()}
            return {"terrain": {"whole": whole} | closer}
        if view.landscape == "off":
            return {}
        fixed = {"fixed": [self._slices(lane, []) for lane in lanes]} if False in cameras else {}
        return fixed | {
            name: [self._slices(lane, seen) for lane in seen] for name, seen in followed.items()
        }

    def charts(self, with_bands: bool = True, workers: BandWorkers | None = None) -> dict[str, Any]:
        banded = with_bands and self.scenario.repeats > 1
        curves = [
            charts.Curves(
                self._labels[contestant],
                self._looks[contestant.name],
                self._settings(contestant).population,
                self._recording(contestant, with_frames=contestant == self._staged).measures,
                self._quartiles(contestant, workers) if banded else None,
            )
            for contestant in self.scenario.contestants
        ]
        return charts.figures(curves, self.problem, self.scenario.repeats)

    def _settings(self, contestant: Contestant) -> Settings:
        return contestant.settings(self.scenario.settings)

    def _lanes(self, racing: bool) -> list[Contestant]:
        can_race = racing and not limits.race_refusal(self.scenario)
        return self.scenario.lanes if can_race else [self._staged]

    def _lane(self, contestant: Contestant) -> dict[str, Any]:
        scheme, settings = contestant.scheme, self._settings(contestant)
        frames = dict(self._recording(contestant, with_frames=True).frames)
        # The browser rebuilds later generations by copying accepted trials, which is exact.
        positions, fitness = frames.pop("positions"), frames.pop("fitness")
        # Most mutants are their trials, so only the others travel.
        differing = (frames["mutants"] != frames["trials"]).any(axis=-1)
        return frames | {
            "mutants": frames["mutants"][differing],
            "mutantDiffers": differing,
            "id": repr((scheme, settings)),
            "name": contestant.name,
            "scheme": scheme.name,
            "detail": self._details[contestant],
            "label": self._labels[contestant],
            "title": self._title(contestant),
            "colour": self._looks[contestant.name].colour,
            "settings": asdict(settings),
            "mutation": mutation.program(scheme.mutation, scheme.pivot(settings)),
            "space": scheme.start if STARTS[scheme.start].needs_rotations else "box",
            "crossesCoordinates": scheme.crosses_coordinates,
            "start": positions[0],
            "startFitness": fitness[0],
            **self._windows(contestant)._asdict(),
        }

    def _subject(self, racing: bool) -> str:
        """Names whatever departs from the official problem or from the paper's algorithm."""
        parts = [self.problem.name, f"{self.problem.dimension}-D"][: 2 - self.problem.is_rotation]
        parts += self.scenario.task.departures
        pivot = self.scenario.settings.pivot
        matters = any("pivot" in lane.scheme.parameters() for lane in self._lanes(racing))
        if pivot != "origin" and self._share_a_pivot() and matters:
            parts.append(f"{pivot} pivot")
        return ", ".join(parts)

    def _title(self, contestant: Contestant) -> str:
        """Its name where it is shown alone, and so differs only from the shared settings."""
        shared = self.scenario.settings
        if not self._share_a_pivot():
            # The subject then names no pivot.
            contestant = contestant.changed({"pivot": self._settings(contestant).pivot})
            shared = replace(shared, pivot="origin")
        return labels([contestant], shared)[0]

    def _share_a_pivot(self) -> bool:
        pivot = self.scenario.settings.pivot
        return all(self._settings(each).pivot == pivot for each in self.scenario.contestants)

    def _recording(self, contestant: Contestant, with_frames: bool) -> Recording:
        block = self._block.index if with_frames else None
        run = self.problem, contestant.scheme, self._settings(contestant), self.scenario.seed
        return self._cached(
            (*self._key(contestant), self.scenario.seed, "recording", block),
            f"Running {contestant.scheme.name}",
            partial(record, *run, block),
        )

    def _quartiles(self, contestant: Contestant, workers: BandWorkers | None) -> Any:
        scenario = self.scenario.entering([contestant])
        key = (*self._key(contestant), "quartiles", scenario.repeats)
        work = f"Repeating {contestant.scheme.name} {scenario.repeats} times"
        if workers:
            progress = partial(self._report, work)
            return _shared.fetch(key, partial(workers.quartiles, scenario, progress))
        return self._cached(key, work, partial(quartiles, self.problem, scenario))

    def _windows(self, contestant: Contestant) -> Windows:
        points = self._recording(contestant, with_frames=True).frames["positions"][..., 1:]
        return self._cached(
            (*self._key(contestant), self.scenario.seed, "windows", self._block.index),
            "Placing the camera",
            lambda progress: follow_windows(points, self._block),
        )

    def _shared_windows(self, lanes: list[Contestant]) -> Windows:
        each = [self._windows(contestant) for contestant in lanes]
        return shared_windows(each, self._block) if each[1:] else each[0]

    def _confined(self, lanes: list[Contestant]) -> bool:
        return all(self._settings(contestant).bounds != "none" for contestant in lanes)

    def _tiles(self, followed: list[Contestant]) -> list[dict[str, Any]]:
        windows, confined = self._shared_windows(followed), self._confined(followed)
        return self._cached(
            (*map(self._key, followed), self.scenario.seed, "terrain"),
            "Sampling the terrain",
            partial(terrain.closer, self.problem, windows, confined),
        )

    def _slices(self, contestant: Contestant, followed: list[Contestant]) -> dict[str, Any]:
        """`followed` is empty for the fixed camera."""
        view, confined = self.scenario.view, self._confined([contestant])
        best_points = self._recording(contestant, with_frames=True).measures["best_point"]
        windows = self._shared_windows(followed) if followed else None
        through_best = view.landscape == "best" or self.problem.optimum is None
        runs = tuple(map(self._key, followed + [contestant] * through_best))
        source = self.scenario.task, runs, runs and self.scenario.seed, len(followed), confined
        block = self._block
        return self._cached(
            (*source, "slices", view.block, view.landscape, view.plane, view.offset),
            "Sampling the landscape",
            partial(landscape.slices, self.problem, block, view, best_points, windows, confined),
        )

    def _key(self, contestant: Contestant) -> tuple[Hashable, ...]:
        """What a run depends on. Not its name, nor settings that it ignores."""
        scheme, settings = contestant.scheme, self._settings(contestant)
        used = (getattr(settings, name) for name in scheme.parameters(self.problem.dimension))
        return self.scenario.task, scheme.start, scheme.text, *used

    def _cached(self, key: Hashable, work: str, make: Callable[[Progress], T]) -> T:
        if key not in self._made:
            progress = partial(self._report, work)
            shared = self._linkable
            self._made[key] = _shared.get(key, make, progress) if shared else make(progress)
        return self._made[key]
