"""A study's contestants: the thirteen schemes, and pivot variants such as E4-PM13@mean."""

from typing import NamedTuple

from qde.core import checks
from qde.core.schemes import SCHEMES, find_scheme
from qde.core.settings import PIVOTS


class Variant(NamedTuple):
    scheme: str
    pivot: str = "origin"

    @property
    def name(self) -> str:
        return self.scheme if self.pivot == "origin" else f"{self.scheme}@{self.pivot}"

    @property
    def start(self) -> str:
        return self.name.partition("-")[0]

    @property
    def mutation(self) -> str:
        return self.name.partition("-")[2]


def takes_pivot(scheme: str) -> bool:
    return "pivot" in find_scheme(scheme).mutation.parameters


VARIANTS = {
    Variant(scheme, pivot).name: Variant(scheme, pivot)
    for scheme in SCHEMES
    for pivot in (PIVOTS if takes_pivot(scheme) else PIVOTS[:1])
}


def find_variant(name: object, pivot: str = "origin") -> Variant:
    """The variant of this name. A rotating scheme that names no pivot takes `pivot`."""
    if not isinstance(name, str):
        raise TypeError(f"scheme must be a string, not {checks.shown(name)}")
    head, at, tail = name.partition("@")
    scheme = find_scheme(head).name
    if not at:
        return Variant(scheme, pivot if takes_pivot(scheme) else "origin")
    if not takes_pivot(scheme):
        raise ValueError(f"{scheme} takes no pivot: only PM1, PM3, PM13 and RQ turn about one")
    return Variant(scheme, checks.choice("pivot", tail, PIVOTS))
