"""The thirteen schemes: a way to start, a mutation and a way to cross over."""

from dataclasses import dataclass

from qde.core import checks
from qde.core.blocks import block_count
from qde.core.mutations import MUTATIONS, REAL_DE, Mutation


@dataclass(frozen=True)
class Scheme:
    name: str
    start: str
    mutation: Mutation

    @property
    def crosses_coordinates(self) -> bool:
        """Real DE crosses over single coordinates; the others, whole quaternions."""
        return self.start == "Real"

    def crossover_units(self, dimension: int) -> int:
        return dimension if self.crosses_coordinates else block_count(dimension)

    def parameters(self, dimension: int) -> set[str]:
        """The settings that make a difference to this scheme."""
        used = {"population", "generations", "bounds", *self.mutation.parameters}
        if self.start != "Polar":
            used.add("start_fraction")
        if self.crossover_units(dimension) > 1:
            used.add("Cr")
        return used


_TABLE = {
    f"{start}-{mutation.name}": Scheme(f"{start}-{mutation.name}", start, mutation)
    for start, mutations in (
        ("E4", MUTATIONS.values()),
        ("Polar", MUTATIONS.values()),
        ("Real", [REAL_DE]),
    )
    for mutation in mutations
}

SCHEMES = tuple(_TABLE)


def find_scheme(name: object) -> Scheme:
    return _TABLE[checks.choice("scheme", name, SCHEMES)]
