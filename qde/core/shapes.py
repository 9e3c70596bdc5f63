"""Shapes to fit a rotation to: corners, and the edges and faces that join them in a picture.

None looks the same after any turn, so that a wrong rotation can be seen.
"""

from typing import NamedTuple

import numpy as np

from qde.core.quaternion import Array


class Shape(NamedTuple):
    points: Array
    edges: list[tuple[int, int]]
    faces: list[list[int]]


def _from_strokes(*strokes: list[tuple[float, float, float]]) -> Shape:
    """The shape drawn by these polylines, centred in the unit ball. A closed one is a face."""
    corners = list(dict.fromkeys(point for stroke in strokes for point in stroke))
    edges = [
        (corners.index(stroke[k]), corners.index(stroke[k + 1]))
        for stroke in strokes
        for k in range(len(stroke) - 1)
    ]
    faces = [list(map(corners.index, s[1:])) for s in strokes if s[0] == s[-1]]
    points = np.array(corners, dtype=np.float64)
    points -= points.mean(axis=0)
    return Shape(points / np.linalg.norm(points, axis=1).max(), edges, faces)


SHAPES = {
    "chair": _from_strokes(
        [(0, 0, 3.4), (0, 0, 4.6), (0, 2, 4.6), (0, 2, 3.4), (0, 0, 3.4)],
        [(0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2), (0, 0, 2)],
        [(0, 0, 0), (0, 0, 2), (0, 0, 3.4)],
        [(0, 2, 0), (0, 2, 2), (0, 2, 3.4)],
        [(2, 0, 0), (2, 0, 2)],
        [(2, 2, 0), (2, 2, 2)],
    ),
    "plane": _from_strokes(
        [(3, 0, 0), (-2, 2.2, 0.3), (-1.6, 0.4, 0), (3, 0, 0)],
        [(3, 0, 0), (-2, -2.2, 0.3), (-1.6, -0.4, 0), (3, 0, 0)],
        [(3, 0, 0), (-1.6, 0.4, 0), (-1.8, 0, -1.1), (3, 0, 0)],
        [(3, 0, 0), (-1.6, -0.4, 0), (-1.8, 0, -1.1), (3, 0, 0)],
    ),
    "spiral": _from_strokes(
        [((1 - t / 14) * np.cos(t), (1 - t / 14) * np.sin(t), t / 6) for t in np.arange(0, 12, 0.5)]
    ),
}
