"""The window through which the following camera sees each generation."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from qde.core.quaternion import Array, lengths
from qde.payload.recording import drawable

_LOOK_AHEAD = 5
_SMOOTHING = np.hanning(11)[1:-1] / np.hanning(11).sum()
# A few stragglers in other basins should not hold the camera back.
_SHARE_IN_VIEW = 0.9
_MARGIN = 1.15


class Windows(NamedTuple):
    centres: Array  # (generations + 1, 3)
    radii: Array  # (generations + 1,)


def follow_windows(points: Array, widest: float) -> Windows:
    """A smooth path for (generations + 1, population, 3) points, no wider than `widest`."""
    points = drawable(points)
    middles = np.pad(np.median(points, axis=1), ((0, _LOOK_AHEAD - 1), (0, 0)), mode="edge")
    # Looking ahead, not back: a shrinking cloud would leave a lagging centre far behind.
    centres = sliding_window_view(middles, _LOOK_AHEAD, axis=0).mean(axis=-1)
    needed = _MARGIN * np.quantile(lengths(points - centres[:, None]), _SHARE_IN_VIEW, axis=1)
    # Any closer, and the camera would show the gaps between floating-point numbers.
    closest = np.maximum(1e-13 * np.abs(centres).max(axis=1), 1e-280)
    logs = np.log(np.maximum(np.minimum(needed, widest), closest))
    padded = np.pad(logs, len(_SMOOTHING) // 2, mode="edge")
    return Windows(centres, np.exp(np.convolve(padded, _SMOOTHING, mode="valid")))
