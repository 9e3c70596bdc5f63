"""One sentence on why a scheme cannot settle on the optimum, where that is so."""

import numpy as np

from qde.core.problem import Problem
from qde.core.problems.bbob import TARGET
from qde.core.quaternion import norm
from qde.core.rotation_fit import RotationFit
from qde.core.schemes import Scheme
from qde.core.settings import Settings
from qde.payload.block import Block
from qde.payload.recording import Recording


def explain(
    problem: Problem,
    scheme: Scheme,
    detail: str,
    recording: Recording,
    settings: Settings,
    block: Block,
) -> str | None:
    """`detail` is what sets this contestant apart from its rivals."""
    if np.isnan(recording.measures["convergence"][-1]):
        return "The objective is undefined at every point that this run tried. Try another box."
    if problem.is_rotation and recording.measures["convergence"][-1] < -TARGET:
        return (
            "This run ends on a closer fit than any that we found near the true rotation, so its "
            "error is below zero: the copy's points do not single the true rotation out."
        )
    # What is said below is proved for these four, and so for typed copies of them.
    kind, name = scheme.mutation.original, scheme.mutation.name + f" ({detail})" * bool(detail)
    if kind not in ("PM1", "PM3", "PM13", "RQ") or scheme.pivot(settings) != "origin":
        return None
    if isinstance(problem, RotationFit):
        if kind == "PM13":
            return None
        return (
            f"{name} cannot find the rotation: r q r̄ moves a rotation's axis but keeps its angle, "
            f"so{_but_for_bounds(settings)} it only has the angles that it started with."
        )
    if problem.optimum is None:
        return None

    start = recording.frames["positions"][0]
    factor = 1.0 if kind == "RQ" else settings.alpha**2
    away, furthest = float(norm(block.of(problem.optimum))), float(norm(start).max())
    if not away and factor < 1 and kind != "PM13":
        return (
            f"{name} scales every mutant towards the origin by α² = {factor:.3g} whatever the "
            f"function is, and here the optimum lies at the origin."
        )
    # The best value may fill a whole plateau, or a corner that overshooting runs into.
    if recording.measures["convergence"][-1] <= problem(problem.optimum) + TARGET:
        return None
    if kind == "PM13":
        in_corner = ((problem.optimum == problem.lower) | (problem.optimum == problem.upper)).all()
        if not away or not factor or in_corner:
            return None
        return (
            f"{name} cannot settle on the optimum: once the population gathers anywhere but at the "
            f"origin, each mutant lands 1 + α² = {1 + factor:.3g} times as far out."
        )
    if factor <= 1 and away > furthest:
        return (
            f"{name} cannot reach the optimum: it never moves outwards, and the optimum lies "
            f"{away:.3g} from the origin, beyond the furthest start at {furthest:.3g}."
        )
    if factor == 1:
        return (
            f"{name} cannot reach the optimum: it only turns about the origin, "
            f"so{_but_for_bounds(settings)} every individual stays on one of the starting shells."
        )
    return (
        f"{name} cannot settle on the optimum: each mutant is α² = {factor:.3g} times as far from "
        f"the origin as its donor, so no step is small."
    )


def _but_for_bounds(settings: Settings) -> str:
    return "" if settings.bounds == "none" else ", but for the walls of the box,"
