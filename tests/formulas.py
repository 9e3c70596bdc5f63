"""Random formulas, each with its meaning written a second time, in plain NumPy and SciPy.

A quaternion is a 4 × 4 real matrix here, so no algebra of qde's is used.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st
from scipy.linalg import expm


class Formula(NamedTuple):
    text: str
    value: Callable


def _leaves(**values):
    return st.sampled_from([Formula(text, value) for text, value in values.items()])


def _built(templates, *operands):
    """Each template on random operands, which are put in brackets."""

    def build(template, *parts):
        text = template.format(*(f"({part.text})" for part in parts))
        return Formula(text, lambda given: templates[template](*(p.value(given) for p in parts)))

    return st.builds(build, st.sampled_from(list(templates)), *operands)


_literals = st.sampled_from(["2", "0.5", ".25", "3.", "1e-1", "1.5"]).map(
    lambda text: Formula(text, lambda given: np.float64(text))
)

# Objectives, of one point.
_ONE = {f"{name}{{}}": getattr(np, name) for name in "sin cos tan atan tanh exp sqrt abs".split()}  # noqa: SIM905
_ONE |= {f"{name}{{}}": getattr(np, name) for name in ("asin", "acos", "sinh", "cosh", "floor")}
_ONE |= {"-{}": np.negative, "−{}²": lambda a: -(a**2), "2{}": lambda a: 2 * a}
_ONE |= {"log{}": lambda a: np.log(np.where(a == 0, np.nan, a)), "{}^3": lambda a: a**3}
_TWO = {"{} + {}": np.add, "{}-{}": np.subtract, "{}·{}": np.multiply, "{}{}": np.multiply}
_TWO |= {"atan2({}, {})": np.arctan2, "min({},{})": np.minimum, "max({}, {})": np.maximum}
_TWO |= {"{}/{}": lambda a, b: np.where(b == 0, np.nan, a / b), "2**{} × {}": lambda a, b: 2**a * b}
_ALL = {f"{name}{{}}": getattr(np, name) for name in ("sum", "prod", "mean", "min", "max")}
_ALL |= {"norm{}": np.linalg.norm}

_vectors = st.recursive(
    _leaves(x=lambda x: x),
    lambda inner: _built(_ONE, inner) | _built(_TWO, inner, inner | _literals),
    max_leaves=3,
)
_coordinates = _leaves(x1=lambda x: x[0], x2=lambda x: x[1], pi=lambda x: np.pi, e=lambda x: np.e)
objectives = st.recursive(
    _coordinates | _literals | _built(_ALL, _vectors),
    lambda inner: _built(_ONE, inner) | _built(_TWO, inner, inner),
    max_leaves=6,
)


# Mutations, of a dict of quaternions and settings.
def matrix(q):
    w, x, y, z = q
    return np.array([[w, -x, -y, -z], [x, w, -z, y], [y, z, w, -x], [z, -y, x, w]], dtype=float)


def _norm(m):
    return np.linalg.norm(m[:, 0])


def _power(m, t):
    """exp(t log q)."""
    imaginary = m - m[0, 0] * np.eye(4)
    angle = np.arctan2(_norm(imaginary), m[0, 0])
    return _norm(m) ** t * expm(t * angle * imaginary / _norm(imaginary))


def _rotor(a, b):
    u, v = a[1:, 0], b[1:, 0]
    angle, normal = np.arccos(u @ v / np.linalg.norm(u) / np.linalg.norm(v)), np.cross(u, v)
    return ALPHA * expm(BETA * angle * matrix([0, *normal / np.linalg.norm(normal)]))


ALPHA, BETA, F = 0.9, 0.6, 0.4
POINTS = ("q1", "q2", "q3", "x", "best", "mean")
_points = _leaves(**{name: lambda given, name=name: matrix(given[name]) for name in POINTS})
_units = _leaves(
    **{name: lambda given, k=k: matrix(np.eye(4)[k]) for k, name in enumerate("ijk", 1)}
)
_numbers = _literals | _leaves(alpha=lambda _: ALPHA, β=lambda _: BETA, F=lambda _: F)
_numbers |= _built({"norm{}": _norm, "1/(1 + norm{})": lambda m: 1 / (1 + _norm(m))}, _points)
# Two different points, for what has no one answer at zero, on the real line or at a half turn.
_pairs = st.lists(_points, min_size=2, max_size=2, unique_by=lambda point: point.text)
_OF_A_PAIR = {
    "rotor({}, {})": _rotor,
    "slerp({}, {}, F)": lambda a, b: a @ _power(np.linalg.inv(a) @ b, F),
    "shortest({}*conj{})^F": lambda a, b: _power(np.sign((a @ b.T)[0, 0]) * a @ b.T, F),
    "inv({} − {})": lambda a, b: np.linalg.inv(a - b),
    "unit({} + {})": lambda a, b: (a + b) / _norm(a + b),
}
_PRODUCTS = {"{} + {}": np.add, "{} − {}": np.subtract, "{}*{}": np.matmul, "{} {}": np.matmul}
_PRODUCTS |= dict.fromkeys(("turn({}, {})", "{0}*{1}*conj{0}"), lambda r, q: r @ q @ r.T)
_SCALINGS = {"{1}{0}": np.multiply, "{}*{}": np.multiply, "{}/{}": np.divide}
_SCALINGS |= {"{} + {}": lambda m, number: m + number * np.eye(4)}

mutations = st.recursive(
    _points | _units | _pairs.flatmap(lambda pair: _built(_OF_A_PAIR, *map(st.just, pair))),
    lambda inner: (
        _built(_PRODUCTS, inner, inner)
        | _built(_SCALINGS, inner, _numbers)
        | _built({"-{}": np.negative, "conj{}": np.transpose}, inner)
    ),
    max_leaves=4,
).filter(lambda formula: len(formula.text) < 110)
