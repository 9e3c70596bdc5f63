"""A scenario: which run to make, and how to look at it.

Links leave out whatever equals a default here, so a default can never change.
"""

from dataclasses import dataclass, field

from qde.core.problem import Problem
from qde.core.problems.bbob import bbob
from qde.core.problems.rotation import RotationFit
from qde.core.settings import Settings

RACE_LANES = 4


@dataclass(frozen=True)
class BbobTask:
    function: int = 14
    dimension: int = 3
    instance: int = 1
    centred: bool = False

    @property
    def short_name(self) -> str:
        return f"f{self.function}"

    def problem(self) -> Problem:
        return bbob(self.function, self.dimension, self.instance, self.centred)


@dataclass(frozen=True)
class RotationTask:
    shape: str = "chair"
    axis: tuple[float, ...] = (0.0, 1.0, 4.0)
    degrees: float = 90.0
    noise: float = 0.02

    @property
    def dimension(self) -> int:
        return 4

    @property
    def short_name(self) -> str:
        return self.shape

    def problem(self) -> Problem:
        return RotationFit(self.shape, axis=self.axis, degrees=self.degrees, noise=self.noise)


@dataclass(frozen=True)
class View:
    """The choices made on the stage. docs/links.md says what each means."""

    mode: str = "views"
    block: int = 1
    frame: int = 0
    paused: bool = False
    speed: float = 1.0
    loop: bool = True
    individual: int = 0
    step: int = 1
    trails: bool = True
    rejected: bool = True
    follow: bool = False
    orbit: bool = False
    landscape: str = "off"
    plane: str = "jk"
    offset: float = 0.0
    projection: str = "stereographic"
    show: str = "both"
    turn: tuple[float, ...] = (0.0, 0.0, 0.0)
    chart: str = "convergence"
    against: str = "generations"
    camera: tuple[float, ...] = (32.0, 22.0, 1.0, 0.0, 0.0)
    camera2: tuple[float, ...] = (32.0, 22.0, 1.0, 0.0, 0.0)


@dataclass(frozen=True)
class Scenario:
    task: BbobTask | RotationTask = field(default_factory=BbobTask)
    scheme: str = "E4-EGSD"
    preset: str = "default"
    settings: Settings = field(default_factory=Settings)
    seed: int = 0
    compare: tuple[str, ...] = ("Real-DE",)
    repeats: int = 11
    caption: str = ""
    view: View = field(default_factory=View)

    @property
    def file_stem(self) -> str:
        return f"qde-{self.task.short_name}-{self.scheme}-seed{self.seed}"

    @property
    def schemes(self) -> tuple[str, ...]:
        """The scheme on stage, then those it is compared with."""
        return tuple(dict.fromkeys((self.scheme, *self.compare)))

    @property
    def lanes(self) -> tuple[str, ...]:
        """The schemes of a race. Where not all fit, real DE keeps its place."""
        first = self.schemes[:RACE_LANES]
        if "Real-DE" in self.schemes and "Real-DE" not in first:
            return (*first[:-1], "Real-DE")
        return first
