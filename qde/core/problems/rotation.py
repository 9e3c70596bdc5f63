"""Wahba's problem: find the rotation that carries a shape onto a turned, noisy copy of it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qde.core import checks
from qde.core.engine import SEEDS
from qde.core.kinds import Choice, Direction, Number
from qde.core.options import Option, row
from qde.core.problem import Measure, Problem
from qde.core.problems.kind import Task
from qde.core.quaternion import Array, normalise, rotation_angle_between, sandwich
from qde.core.shapes import SHAPES

MOST_POINTS = 100_000
_POINTS_DRAWN = 40


class RotationFit(Problem):
    """A 4-D problem on [−1, 1]⁴. An individual is one quaternion, normalised when evaluated.

    Its fitness is the mean squared distance from the turned points to their targets, less the
    least that any rotation achieves. The zero quaternion is no rotation, and is valued NaN.

    shape: "chair", "plane" or "spiral", or an (n, 3) array of points.
    axis, degrees: the true rotation.
    noise: the standard deviation of the Gaussian noise on each coordinate of the copy.
    seed: decides that noise.

    `points` and `targets` hold the shape and its copy. `optimum` is the closed-form answer with
    w ≥ 0; its negative is as good.
    """

    optimum: Array
    fitness_name = "error"

    def __init__(
        self,
        shape: str | ArrayLike = "chair",
        *,
        axis: ArrayLike = (0.0, 1.0, 4.0),
        degrees: float = 90.0,
        noise: float = 0.02,
        seed: int = 0,
    ) -> None:
        self.points = _points(shape)
        half_angle = np.radians(checks.number("degrees", degrees, -360, 360)) / 2
        noise = checks.number("noise", noise, 0, 1e6)
        generator = np.random.default_rng(checks.whole_number("seed", seed, *SEEDS))
        truth = np.sin(half_angle) * _unit_axis(axis)
        truth[0] = np.cos(half_angle)
        turned = sandwich(truth, np.pad(self.points, ((0, 0), (1, 0))))[:, 1:]
        self.targets: Array = turned + noise * generator.standard_normal(turned.shape)

        # Davenport: the loss is a constant less 2 qᵀKq, so K's top eigenvector is the answer.
        values, vectors = np.linalg.eigh(_davenport(self.points, self.targets))
        self._weights, self._directions = 2 * (values[3] - values[:3]), vectors.T[:3]
        answer = np.copysign(1, vectors[0, 3]) * vectors[:, 3]
        name = f"a turned {shape.lower() if isinstance(shape, str) else 'shape'}"
        super().__init__(self._excess, 4, (-1, 1), vectorised=True, optimum=answer, name=name)

    def degrees_off(self, quaternions: ArrayLike) -> Array:
        """The angle between each quaternion's rotation and the closed-form answer."""
        given = np.asarray(quaternions, dtype=np.float64)
        if given.shape[-1:] != (4,):
            raise ValueError(f"quaternions must have 4 components each, not {given.shape}")
        angle = np.degrees(rotation_angle_between(given, self.optimum))
        return np.where(given.any(axis=-1), angle, np.nan)

    def chart_measures(self) -> dict[str, Measure]:
        note = "From the best individual's rotation to the closed-form answer."
        angle = Measure("Angle to the answer", "degrees", note, 1e-14, of_points=self.degrees_off)
        return {"angle": angle}

    def stage_picture(self) -> dict[str, Any]:
        known = next((s for s in SHAPES.values() if np.array_equal(s.points, self.points)), None)
        # A user's own cloud of points is thinned, and drawn without edges.
        every = -(-len(self.points) // _POINTS_DRAWN)
        size = np.linalg.norm(self.points, axis=1).max()
        return {
            "name": "shape",
            "doubleCover": True,
            "points": (self.points[::every] / size).tolist(),
            "targets": (self.targets[::every] / size).tolist(),
            "edges": known.edges if known else [],
            "faces": known.faces if known else [],
        }

    @np.errstate(over="ignore", invalid="ignore")
    def _excess(self, quaternions: Array) -> Array:
        # A sum of squares along the other eigenvectors, which keeps its digits near the answer.
        w, x, y, z = normalise(quaternions).T
        excess = sum(
            weight * (a * w + b * x + c * y + d * z) ** 2
            for weight, (a, b, c, d) in zip(self._weights, self._directions, strict=True)
        )
        return np.where(quaternions.any(axis=1), excess, np.nan)


@dataclass(frozen=True)
class RotationTask(Task):
    key, label, place = "rotation", "Rotation", 1
    charts = ("angle",)
    dimension = 4

    # fmt: off
    shape: str = row("chair", Option(
        Choice(SHAPES), "Shape", "The shape whose rotation is to be found.", describe=str.title))
    axis: tuple[float, ...] = row((0.0, 1.0, 4.0), Option(
        Direction((Number(-1000, 1000),) * 3), "True axis", "The axis of the true rotation.",
        half_width=True))
    degrees: float = row(90.0, Option(
        Number(-360, 360), "True angle", "The angle of the true rotation, in degrees.",
        step=10, half_width=True))
    noise: float = row(0.02, Option(
        Number(0, 1), "Noise", "Standard deviation of the copy's noise. The shape has radius 1.",
        slider=(0, 0.3)))
    # fmt: on

    def problem(self) -> Problem:
        return RotationFit(self.shape, axis=self.axis, degrees=self.degrees, noise=self.noise)

    @property
    def short_name(self) -> str:
        return self.shape


def _davenport(points: Array, targets: Array) -> Array:
    profile = targets.T @ points / len(points)
    matrix = np.empty((4, 4))
    matrix[0, 0] = np.trace(profile)
    matrix[0, 1:] = matrix[1:, 0] = np.cross(points, targets).mean(axis=0)
    matrix[1:, 1:] = profile + profile.T - np.trace(profile) * np.eye(3)
    return matrix


def _points(shape: str | ArrayLike) -> Array:
    if isinstance(shape, str):
        return SHAPES[checks.choice("shape", shape, SHAPES)].points.copy()
    points = _finite("shape", shape)
    if points.ndim != 2 or points.shape[1] != 3 or not 2 <= len(points) <= MOST_POINTS:
        raise ValueError(f"shape must be 2 to {MOST_POINTS:,} points in 3-D, not {points.shape}")
    if np.linalg.matrix_rank(points) < 2:
        raise ValueError("shape lies on one line through the origin, which fixes no rotation")
    return points


def _unit_axis(axis: ArrayLike) -> Array:
    """The axis as a pure unit quaternion."""
    direction = _finite("axis", axis)
    if direction.shape != (3,) or not direction.any():
        raise ValueError(f"axis must be three numbers, not all zero, not {checks.shown(axis)}")
    return normalise(np.pad(direction, (1, 0)))


def _finite(name: str, value: ArrayLike) -> Array:
    try:
        numbers = np.array(value, dtype=np.float64)
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be an array of numbers, not {checks.shown(value)}") from None
    if not (np.abs(numbers) <= 1e100).all():
        raise ValueError(f"{name} must be finite and within ±1e100")
    return numbers
