"""A scheme is a way to start and to cross over, and a mutation."""

from collections.abc import Iterable
from dataclasses import dataclass

from qde.core import checks
from qde.core.blocks import block_count
from qde.core.mutations import DEFAULT_NAME, MUTATIONS, PAPER_MUTATIONS, Mutation, typed_mutation
from qde.core.settings import SETTINGS

STARTS = {
    "E4": "Starts uniformly in the box.",
    "Polar": "Starts on unit quaternions.",
    "Real": "Starts in the box, and crosses over single coordinates.",
}


@dataclass(frozen=True, init=False, repr=False)
class Scheme:
    """A scheme with a mutation of your own. It goes wherever a scheme's name goes.

    text: the mutation's formula, such as "v = best + F*(q2 - q1)"; see docs/formulas.md.
    start: "E4" or "Polar"; or "Real", which is E4 with crossover coordinate by coordinate.
    name: the mutation's name. The scheme's `name` is the start and this, such as "E4-Mine".

    A fault in the text raises ValueError, naming its place.
    """

    start: str
    mutation: Mutation

    def __init__(self, text: str, start: str = "E4", name: str = DEFAULT_NAME) -> None:
        vars(self).update(
            start=checks.choice("start", start, STARTS), mutation=typed_mutation(name, text)
        )

    @classmethod
    def of(cls, start: str, mutation: Mutation) -> "Scheme":
        scheme = cls.__new__(cls)
        vars(scheme).update(start=start, mutation=mutation)
        return scheme

    def __repr__(self) -> str:
        return f"Scheme({self.text!r}, start={self.start!r}, name={self.mutation.name!r})"

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return f"{self.start}-{self.mutation.name}"

    @property
    def text(self) -> str:
        return self.mutation.text

    @property
    def is_typed(self) -> bool:
        return self.mutation.name not in MUTATIONS

    @property
    def crosses_coordinates(self) -> bool:
        """Real DE crosses over single coordinates; the others, whole quaternions."""
        return self.start == "Real"

    def crossover_units(self, dimension: int) -> int:
        return dimension if self.crosses_coordinates else block_count(dimension)

    def parameters(self, dimension: int | None = None) -> list[str]:
        """The settings that make a difference to it, in this dimension or in some."""
        matters = {
            "pivot": False,
            "start_fraction": self.start != "Polar",
            "Cr": dimension is None or self.crossover_units(dimension) > 1,
        } | dict.fromkeys(self.mutation.formula.settings, True)
        return [name for name, option in SETTINGS.items() if matters.get(name, not option.symbol)]


def schemes_of(mutations: Iterable[Mutation]) -> list[Scheme]:
    """Real DE has one start, the other built-in mutations two, and a typed one all three."""

    def starts(name: str) -> Iterable[str]:
        return ["Real"] if name == "DE" else ["E4", "Polar"] if name in MUTATIONS else STARTS

    listed = list(mutations)
    return [Scheme.of(start, m) for start in STARTS for m in listed if start in starts(m.name)]


BUILT_IN = {scheme.name: scheme for scheme in schemes_of(MUTATIONS.values())}

# The paper's thirteen, whatever else is built in.
SCHEMES = (*(f"{start}-{name}" for start in ("E4", "Polar") for name in PAPER_MUTATIONS), "Real-DE")
