"""The charts under the stage, as plain Plotly figures. The browser adds theme and cursor.

They are dicts because `go.Figure` spends longer checking one than the engine spends on the run.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from qde.charts.palette import look, translucent
from qde.core.quaternion import Array
from qde.payload.recording import Recording

# f − f_opt is not resolved below this, and can be exactly 0.
LOG_FLOOR = 1e-14


class _Kind(NamedTuple):
    title: str
    axis: str
    note: str
    # The lowest value drawn on a log scale; None for a linear one.
    floor: float | None = None
    top: float | None = None


# fmt: off
_KINDS = {
    "convergence": _Kind("Convergence", "best error", "The best of each generation.", LOG_FLOOR),
    "angle": _Kind("Angle to the answer", "degrees",
                   "From the best individual's rotation to the closed-form answer.", 1e-14),
    "diversity": _Kind("Diversity", "spread",
                       "The mean distance of an individual from the population's mean.", 1e-300),
    "acceptance": _Kind("Acceptance rate", "% accepted",
                        "The share of trials that replace their target.", top=100),
    "optimum": _Kind("Distance to the optimum", "distance", "Of the best individual.", 1e-300),
    "origin": _Kind("Distance to the origin", "distance", "Of the best individual.", 1e-300),
    "rotation": _Kind("Rotation angles", "degrees",
                      "Median and quartiles of the turn that the rotors make.", top=180),
}
# fmt: on


def figures(
    recordings: Sequence[Recording], bands: Mapping[str, Array], repeats: int, is_error: bool
) -> dict[str, Any]:
    """Every chart that the recordings have measures for. `bands` holds each scheme's quartiles."""
    charts = {}
    for name, kind in _KINDS.items():
        having = [recording for recording in recordings if name in recording.measures]
        if not having:
            continue
        if name == "convergence":
            kind = _convergence_kind(kind, having, bands, repeats, is_error)
        under, over = [], []
        for recording in having:
            values, band = recording.measures[name], None
            if name == "rotation":
                values, band = values[:, 1], values.T
            elif name == "convergence":
                band = bands.get(recording.scheme)
            # Steps are measured from generation 1.
            first = len(recording.measures["convergence"]) - len(values)
            if band is not None:
                under += _band(recording.scheme, _floored(band, kind), first, name != "rotation")
            over.append(_line(recording.scheme, _floored(values, kind), first))
        figure = {"data": under + over, "layout": {"yaxis": _y_axis(kind, under + over)}}
        charts[name] = {"title": kind.title, "note": kind.note, "figure": figure}
    return charts


def _convergence_kind(
    kind: _Kind,
    recordings: Sequence[Recording],
    bands: Mapping[str, Array],
    repeats: int,
    is_error: bool,
) -> _Kind:
    curves = [recording.measures["convergence"] for recording in recordings]
    lowest = np.fmin.reduce(np.concatenate([*curves, *(band[0] for band in bands.values())]))
    if bands:
        kind = kind._replace(note=f"Bold: this run. Thin: median of {repeats}, with quartiles.")
    if not is_error:
        kind = kind._replace(axis="best value", floor=None if lowest < 0 else kind.floor)
    if kind.floor and lowest < kind.floor:
        kind = kind._replace(note=f"{kind.note} Drawn no lower than 10⁻¹⁴.")
    return kind


def _floored(values: Array, kind: _Kind) -> Array:
    if kind.floor is None:
        return values
    # An exact zero sits at the bottom of what the curve has reached, not 300 decades below.
    floor = max(kind.floor, min(values[values > 0].min(initial=1.0), LOG_FLOOR))
    return np.maximum(values, floor)


def _trace(scheme: str, values: Array, first: int, **style: Any) -> dict[str, Any]:
    shared = {"type": "scatter", "mode": "lines", "legendgroup": scheme, "showlegend": False}
    return shared | {"x0": first, "dx": 1, "y": values, "hovertemplate": "%{y:.3g}"} | style


def _line(scheme: str, values: Array, first: int) -> dict[str, Any]:
    line = {"color": look(scheme).colour, "dash": look(scheme).dash, "width": 3}
    return _trace(scheme, values, first, name=scheme, line=line, showlegend=True)


def _band(scheme: str, quartiles: Array, first: int, with_median: bool) -> list[dict[str, Any]]:
    colour = look(scheme).colour
    edge = {"line": {"width": 0}, "hoverinfo": "skip", "hovertemplate": ""}
    traces = [
        _trace(scheme, quartiles[0], first, **edge),
        _trace(
            scheme, quartiles[2], first, fill="tonexty", fillcolor=translucent(colour, 0.2), **edge
        ),
    ]
    if with_median:
        line = {"color": colour, "width": 1}
        traces.append(_trace(scheme, quartiles[1], first, name=f"{scheme} median", line=line))
    return traces


def _y_axis(kind: _Kind, traces: Sequence[dict[str, Any]]) -> dict[str, Any]:
    axis: dict[str, Any] = {"title": {"text": kind.axis}}
    if kind.top:
        return axis | {"range": [-0.03 * kind.top, 1.03 * kind.top], "dtick": kind.top / 4}
    if kind.floor is None:
        return axis
    values = np.concatenate([trace["y"] for trace in traces])
    logs = np.log10(values[np.isfinite(values)]) if np.isfinite(values).any() else np.zeros(1)
    spare = max(0.04 * np.ptp(logs), (1 - np.ptp(logs)) / 2)
    low, high = float(logs.min() - spare), float(logs.max() + spare)
    # Plotly's own log ticks crowd a low chart with bare digits.
    every = math.ceil((high - low) / 5)
    powers = range(math.floor(low / every) * every, math.ceil(high) + 1, every)
    ticks = [(lead, power) for power in powers for lead in ((1, 3) if high - low < 2.5 else (1,))]
    return axis | {
        "type": "log",
        "range": [low, high],
        "tickvals": [lead * 10.0 ** min(power, 307) for lead, power in ticks],
        "ticktext": [_tick_text(*tick) for tick in ticks],
    }


def _tick_text(lead: int, power: int) -> str:
    if -2 <= power <= 3:
        return f"{lead * 10.0**power:g}"
    return f"{'' if lead == 1 else f'{lead}×'}10<sup>{power}</sup>".replace("-", "−")
