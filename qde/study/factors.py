"""From a comparison of schemes to one of their mutations, or of their initialisations."""

from collections.abc import Iterable

import pandas as pd

FACTORS = ("scheme", "mutation", "initialisation")


def members(schemes: Iterable[str], factor: str) -> dict[str, list[str]]:
    """The schemes that stand for each mutation or initialisation; empty if there is no contest.

    Only complete crossings count, so that neither factor is credited with the other's effect.
    Real-DE has neither a quaternion mutation nor a choice of start, and stays out.
    """
    table: dict[str, dict[str, str]] = {}
    for name in schemes:
        start, _, mutation = name.partition("-")
        if start != "Real":
            level, other = (mutation, start) if factor == "mutation" else (start, mutation)
            table.setdefault(level, {})[other] = name
    shared = set.intersection(*map(set, table.values())) if len(table) > 1 else set()
    return {level: [row[key] for key in sorted(shared)] for level, row in table.items() if shared}


def scores_by(scores: pd.DataFrame, factor: str) -> pd.DataFrame:
    """In each block, the mean rank of each level's schemes. The blocks stay as they are."""
    if factor == "scheme":
        return scores
    levels = members(scores.columns, factor)
    if not levels:
        other = "initialisation" if factor == "mutation" else "mutation"
        raise ValueError(
            f"a ranking by {factor} needs quaternion schemes that differ in their {factor} "
            f"and share their {other}"
        )
    ranks = scores[[name for names in levels.values() for name in names]].rank(axis=1)
    return pd.DataFrame({level: ranks[names].mean(axis=1) for level, names in levels.items()})
