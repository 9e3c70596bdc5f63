"""One look for each scheme, everywhere.

The hues are Okabe and Ito's colour-blind-safe set, one for each mutation, and read on light and
dark. A Polar start takes a shade of its mutation's hue, a dashed line and an open marker.
"""

from typing import NamedTuple

from qde.core.schemes import find_scheme


class Look(NamedTuple):
    colour: str
    dash: str
    symbol: str


# mutation: (E4 colour, Polar colour, Plotly marker)
_MUTATIONS = {
    "ESD": ("#1a80c4", "#5a8fb5", "square"),
    "EGSD": ("#009e73", "#4fa88f", "diamond"),
    "PM1": ("#e69f00", "#b8872b", "triangle-up"),
    "PM3": ("#d55e00", "#e08a54", "triangle-down"),
    "PM13": ("#cc79a7", "#a8628f", "star"),
    "RQ": ("#56b4e9", "#3aa3b8", "hexagon"),
}
_REAL_DE = Look("#858c9b", "dot", "circle")
_UNLISTED = ("#8f7fe0", "#7a70b0", "cross")


def look(scheme: str) -> Look:
    found = find_scheme(scheme)
    if found.start == "Real":
        return _REAL_DE
    e4, polar, symbol = _MUTATIONS.get(found.mutation.name, _UNLISTED)
    return (
        Look(e4, "solid", symbol) if found.start == "E4" else Look(polar, "dash", f"{symbol}-open")
    )


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
