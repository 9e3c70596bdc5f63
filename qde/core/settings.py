"""The parameters of a run, and the two presets."""

from dataclasses import dataclass

from qde.core import checks
from qde.core.bounds import BOUNDS_RULES

PIVOTS = ("origin", "mean", "best")

# A mutation needs three donors besides its target.
WHOLE_RANGES = {"population": (4, 100_000), "generations": (0, 10**12)}
REAL_RANGES = {
    "alpha": (0.0, 10.0),
    "beta": (-10.0, 10.0),
    "egsd_range": (0.0, 10.0),
    "start_fraction": (0.001, 1.0),
    "F": (0.0, 2.0),
    "Cr": (0.0, 1.0),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How a run evolves. The defaults are the default preset.

    population, generations: the number of individuals, and of generations after the start.
    alpha: the weight of ESD's difference, and the length of the rotor of PM1, PM3 and PM13.
    beta: that rotor's polar angle, as a multiple of the angle between its donors.
    egsd_range: each component of EGSD's rotor is uniform in ±egsd_range.
    start_fraction: E4 and Real-DE start in this share of the box's width, about its centre.
    F: the weight of Real-DE's difference.
    Cr: the chance that crossover takes a quaternion (Real-DE: a coordinate) from the mutant.
    bounds: what happens to a mutant outside the box: "clip", "reflect" or "none".
    pivot: the point that rotations turn about: "origin" (as in the paper), "mean" or "best".
    """

    population: int = 30
    generations: int = 100
    alpha: float = 0.8
    beta: float = 1.0
    egsd_range: float = 0.6
    start_fraction: float = 1.0
    F: float = 0.7
    Cr: float = 0.9
    bounds: str = "clip"
    pivot: str = "origin"

    def __post_init__(self) -> None:
        checked: dict[str, object] = {
            "bounds": checks.choice("bounds", self.bounds, BOUNDS_RULES),
            "pivot": checks.choice("pivot", self.pivot, PIVOTS),
        }
        for name, whole_range in WHOLE_RANGES.items():
            checked[name] = checks.whole_number(name, getattr(self, name), *whole_range)
        for name, real_range in REAL_RANGES.items():
            checked[name] = checks.number(name, getattr(self, name), *real_range)
        for name, value in checked.items():
            object.__setattr__(self, name, value)


# The paper gives no values. These were inferred from its medians: see docs/algorithm.md.
PAPER = Settings(population=10, egsd_range=2.0, start_fraction=0.4, Cr=0.7, bounds="none")

PRESETS = {"default": Settings(), "paper": PAPER}
