"""The Friedman test and Nemenyi's post-hoc test.

As in J. Demšar, "Statistical Comparisons of Classifiers over Multiple Data Sets", JMLR 7, 2006.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy import stats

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
        return int((gaps <= self.critical_difference).sum())


def rank(scores: pd.DataFrame) -> Ranking:
    """Test a table with a row for each block and a column for each contestant. Lower is better."""
    blocks, count = scores.shape
    mean_ranks = scores.rank(axis=1).mean().sort_values(kind="stable")
    if blocks < 2 or count < 2:
        return Ranking(mean_ranks, blocks)
    statistic = _friedman_statistic(scores.to_numpy(float))
    p_value = float(stats.chi2.sf(statistic, count - 1))
    difference = float(_studentised_range(count) * _standard_error(count, blocks))
    return Ranking(mean_ranks, blocks, statistic, p_value, difference)


def nemenyi_p_values(ranking: Ranking) -> pd.DataFrame:
    ranks, names = ranking.mean_ranks.to_numpy(), ranking.mean_ranks.index
    ranges = np.abs(ranks[:, None] - ranks) / _standard_error(len(ranks), ranking.blocks)
    distinct, places = np.unique(ranges, return_inverse=True)
    p_values = stats.studentized_range.sf(distinct, len(ranks), np.inf)
    return pd.DataFrame(p_values[places].reshape(ranges.shape), names, names)


def verdict(ranking: Ranking, blocks: str = "functions") -> str:
    if len(ranking.mean_ranks) < 2:
        return "There is nothing to compare it with, so there is no test."
    if ranking.p_value is None:
        return f"The Friedman test needs two or more {blocks}, so these are ranks without a test."
    p_value = "p < 1e-300" if ranking.p_value < 1e-300 else f"p = {ranking.p_value:.2g}"
    test = f"Friedman χ² = {ranking.statistic:.1f}, {p_value}, over {ranking.blocks:,} {blocks}"
    if not ranking.rejects:
        return f"{test}: no significant difference, so no pair is tested."
    gap = f"CD = {ranking.critical_difference:.3f}"
    if len(ranking.best) == len(ranking.mean_ranks):
        return f"{test}, but no pair is further apart than Nemenyi's {gap}."
    return f"{test}. Mean ranks further apart than {gap} differ (Nemenyi, α = {ALPHA})."


def _friedman_statistic(scores: np.ndarray) -> float:
    if (scores == scores[:, :1]).all():
        return 0.0
    if scores.shape[1] > 2:
        return max(0.0, float(stats.friedmanchisquare(*scores.T).statistic))
    # SciPy wants three. For two, the statistic with its correction for ties comes down to this.
    wins, losses = (scores[:, 0] < scores[:, 1]).sum(), (scores[:, 0] > scores[:, 1]).sum()
    return float((wins - losses) ** 2 / (wins + losses))


def _standard_error(count: int, blocks: int) -> float:
    return float(np.sqrt(count * (count + 1) / (12 * blocks)))


@lru_cache(maxsize=64)
def _studentised_range(count: int) -> float:
    return float(stats.studentized_range.ppf(1 - ALPHA, count, np.inf))
