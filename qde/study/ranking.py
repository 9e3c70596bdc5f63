"""The Friedman test and Nemenyi's post-hoc test.

As in J. Demšar, "Statistical Comparisons of Classifiers over Multiple Data Sets", JMLR 7, 2006.
Both hold only in the limit of many blocks, so a small table is tested against its permutations.
"""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy import stats

from qde.study.chance import PERMUTATIONS, Chance, by_chance

ALPHA = 0.05


@dataclass(frozen=True, eq=False)
class Ranking:
    """Mean ranks, best first, and which of them differ at α = 0.05.

    With one block or one contestant there is no test, and its three figures are None.
    """

    mean_ranks: pd.Series
    blocks: int
    statistic: float | None = None
    p_value: float | None = None
    critical_difference: float | None = None
    _chance: Chance | None = field(default=None, repr=False)

    @property
    def rejects(self) -> bool:
        """Whether the Friedman test finds any difference. If not, no pair counts as different."""
        return self.p_value is not None and self.p_value < ALPHA

    @property
    def cliques(self) -> list[tuple[str, ...]]:
        """The longest stretches of two or more contestants with no significant difference."""
        names, found, reached = tuple(self.mean_ranks.index), [], 0
        for first in range(len(names)):
            stop = self._first_worse_than(first)
            if stop > max(reached, first + 1):
                found.append(names[first:stop])
            reached = stop
        return found

    @property
    def best(self) -> tuple[str, ...]:
        """The best-ranked contestant, and all that do not differ significantly from it."""
        return tuple(self.mean_ranks.index[: self._first_worse_than(0)])

    def _first_worse_than(self, place: int) -> int:
        if not self.rejects:
            return len(self.mean_ranks)
        gaps = self.mean_ranks - self.mean_ranks.iloc[place]
        return int((gaps - 1e-9 <= self.critical_difference).sum())


def rank(scores: pd.DataFrame) -> Ranking:
    """Test a table with a row for each block and a column for each contestant. Lower is better."""
    blocks, count = scores.shape
    ranks = scores.rank(axis=1)
    mean_ranks = ranks.mean().sort_values(kind="stable")
    if blocks < 2 or count < 2:
        return Ranking(mean_ranks, blocks)
    centred = ranks.to_numpy(float) - (count + 1) / 2
    squares = float((centred.sum(axis=0) ** 2).sum())
    # This form has the correction for ties built in.
    statistic = (count - 1) * squares / float((centred**2).sum()) if squares else 0.0
    difference = float(_studentised_range(count) * _standard_error(count, blocks))
    if chance := by_chance(centred):
        p_value = chance.of_squares(squares) if squares else 1.0
        difference = max(difference, chance.widest_usual_range(ALPHA) / blocks)
    else:
        p_value = float(stats.chi2.sf(statistic, count - 1))
    return Ranking(mean_ranks, blocks, statistic, p_value, difference, chance)


def nemenyi_p_values(ranking: Ranking) -> pd.DataFrame:
    ranks, names = ranking.mean_ranks.to_numpy(), ranking.mean_ranks.index
    ranges = np.abs(ranks[:, None] - ranks) / _standard_error(len(ranks), ranking.blocks)
    distinct, places = np.unique(ranges, return_inverse=True)
    p_values = stats.studentized_range.sf(distinct, len(ranks), np.inf)
    if chance := ranking._chance:
        gaps = distinct * _standard_error(len(ranks), ranking.blocks) * ranking.blocks
        p_values = np.maximum(p_values, [chance.of_range(gap) for gap in gaps])
    return pd.DataFrame(p_values[places].reshape(ranges.shape), names, names)


def verdict(ranking: Ranking, blocks: str = "functions") -> str:
    if len(ranking.mean_ranks) < 2:
        return "There is nothing to compare it with, so there is no test."
    if ranking.p_value is None:
        return f"The Friedman test needs two or more {blocks}, so these are ranks without a test."
    p_value = _p_value(ranking.p_value, ranking._chance)
    test = f"Friedman χ² = {ranking.statistic:.1f}, {p_value}, over {ranking.blocks:,} {blocks}"
    if not ranking.rejects:
        return f"{test}: no significant difference, so no pair is tested."
    gap = f"CD = {ranking.critical_difference:.3f}"
    if len(ranking.best) == len(ranking.mean_ranks):
        return f"{test}, but no pair is further apart than Nemenyi's {gap}."
    return f"{test}. Mean ranks further apart than {gap} differ (Nemenyi, α = {ALPHA})."


def _p_value(p: float, chance: Chance | None) -> str:
    sampled = chance is not None and not chance.is_exact
    least = 4 / PERMUTATIONS if sampled else 1e-300
    how = f" ({PERMUTATIONS:,} permutations)" if sampled else " (exact)" if chance else ""
    return (f"p < {least:g}" if p < least else f"p = {p:.3g}") + how


def _standard_error(count: int, blocks: int) -> float:
    return float(np.sqrt(count * (count + 1) / (12 * blocks)))


@lru_cache(maxsize=64)
def _studentised_range(count: int) -> float:
    return float(stats.studentized_range.ppf(1 - ALPHA, count, np.inf))
