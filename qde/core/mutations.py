"""The mutations of Altamirano-Gomez, Gallardo and Hernández Castellanos, and that of real DE.

Each takes the donors q1, q2 and q3, the uniform random numbers that its table row asks for, and
the settings. It returns the mutant and the rotor that made it, if there is one.
"""

from collections.abc import Callable
from dataclasses import dataclass

from qde.core.quaternion import (
    Array,
    angle_and_axis,
    multiply,
    polar,
    sandwich,
    uniform_unit,
)
from qde.core.settings import Settings

Mutated = tuple[Array, Array | None]


def polar_rotor(q1: Array, q2: Array, settings: Settings) -> Array:
    theta, axis = angle_and_axis(q1, q2)
    return polar(settings.beta * theta, axis, settings.alpha)


def esd(q1: Array, q2: Array, q3: Array, uniform: Array, settings: Settings) -> Mutated:
    return q3 + settings.alpha * (q2 - q1), None


def egsd(q1: Array, q2: Array, q3: Array, uniform: Array, settings: Settings) -> Mutated:
    r = settings.egsd_range * (2 * uniform - 1)
    return q3 + multiply(r, q2 - q1), r


def pm1(q1: Array, q2: Array, q3: Array, uniform: Array, settings: Settings) -> Mutated:
    r = polar_rotor(q1, q2, settings)
    return sandwich(r, q1), r


def pm3(q1: Array, q2: Array, q3: Array, uniform: Array, settings: Settings) -> Mutated:
    r = polar_rotor(q1, q2, settings)
    return sandwich(r, q3), r


def pm13(q1: Array, q2: Array, q3: Array, uniform: Array, settings: Settings) -> Mutated:
    r = polar_rotor(q1, q2, settings)
    return q3 + sandwich(r, q1), r


def rq(q1: Array, q2: Array, q3: Array, uniform: Array, settings: Settings) -> Mutated:
    r = uniform_unit(uniform[..., 0], uniform[..., 1], uniform[..., 2])
    return sandwich(r, q1), r


def rand1(q1: Array, q2: Array, q3: Array, uniform: Array, settings: Settings) -> Mutated:
    return q3 + settings.F * (q2 - q1), None


@dataclass(frozen=True)
class Mutation:
    name: str
    apply: Callable[[Array, Array, Array, Array, Settings], Mutated]
    # The settings it responds to. A pivot cancels out of a sum of differences.
    parameters: tuple[str, ...]
    latex: str
    summary: str
    uniforms: int = 0

    @property
    def sandwiches(self) -> bool:
        """Whether it turns a donor about the pivot, as r q r̄."""
        return "pivot" in self.parameters


_POLAR = ("alpha", "beta", "pivot")
_ROTOR = r"\\ r &= \alpha\,[\cos\beta\theta + \hat n \sin\beta\theta]"

# fmt: off
MUTATIONS = {row.name: row for row in (
    Mutation("ESD", esd, ("alpha",), r"v &= q_3 + \alpha\,(q_2 - q_1)",
             "Adds a scaled difference of two donors to a third."),
    Mutation("EGSD", egsd, ("egsd_range",), r"v &= q_3 + r\,(q_2 - q_1)",
             "Multiplies the difference by a random quaternion r before adding it.", uniforms=4),
    Mutation("PM1", pm1, _POLAR, r"v &= r\,q_1\,\bar r" + _ROTOR,
             "Turns q₁ by 2β times the angle θ from q₁ to q₂, and scales it by α²."),
    Mutation("PM3", pm3, _POLAR, r"v &= r\,q_3\,\bar r" + _ROTOR,
             "Turns q₃ by 2β times the angle θ from q₁ to q₂, and scales it by α²."),
    Mutation("PM13", pm13, _POLAR, r"v &= q_3 + r\,q_1\,\bar r" + _ROTOR,
             "Turns q₁ by 2β times its angle θ to q₂, scales it by α², and adds it to q₃."),
    Mutation("RQ", rq, ("pivot",), r"v &= r\,q_1\,\bar r",
             "Turns q₁ by a random unit quaternion r.", uniforms=3),
)}

REAL_DE = Mutation("DE", rand1, ("F",), r"v &= x_3 + F\,(x_2 - x_1)",
                   "Classic DE/rand/1/bin, with crossover coordinate by coordinate.")
# fmt: on
