from itertools import combinations, permutations, product

import numpy as np
import pandas as pd
import pytest
import scikit_posthocs
from scipy import stats

from qde.charts.study.critical import critical_difference_diagram
from qde.study import Design, factors, run, tables
from qde.study.ranking import nemenyi_p_values, rank, verdict


def table(rows):
    rows = np.array(rows, float)
    return pd.DataFrame(rows, columns=list("abcdefghijklm"[: rows.shape[1]]))


def test_thirteen_schemes_on_24_functions():
    scores = table(np.random.default_rng(0).random((24, 13)))
    assert round(rank(scores).critical_difference, 3) == 3.724


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.slow
def test_against_scikit_posthocs(seed):
    random = np.random.default_rng(seed)
    blocks, count = random.integers(6, 60), random.integers(3, 14)
    # Whole numbers, so that there are ties.
    scores = table((random.normal(0, 2, (blocks, count)) + np.arange(count)).round())
    ranking = rank(scores)
    theirs = scikit_posthocs.posthoc_nemenyi_friedman(scores)
    ours = nemenyi_p_values(ranking).loc[theirs.index, theirs.columns]
    friedman = stats.friedmanchisquare(*scores.T.values)
    assert ranking.statistic == pytest.approx(friedman.statistic)
    if ranking._chance is None:
        np.testing.assert_allclose(ours, theirs, atol=1e-9)
        assert ranking.p_value == pytest.approx(friedman.pvalue)
    assert (ours >= theirs - 1e-9).all(axis=None)
    for pair in combinations(scores, 2):
        joined = any(set(pair) <= set(clique) for clique in ranking.cliques)
        assert joined == (not ranking.rejects or ours.loc[pair] >= 0.05)
    assert not any(
        set(a) <= set(b) or set(b) <= set(a) for a, b in combinations(ranking.cliques, 2)
    )


def test_all_values_tied():
    ranking = rank(table(np.ones((10, 4))))
    assert (ranking.statistic, ranking.p_value) == (0, 1)
    assert set(ranking.mean_ranks) == {2.5}
    assert ranking.cliques == [tuple("abcd")]


def test_all_pairs_different():
    ranking = rank(table([[3, 1, 2]] * 30))
    assert ranking.statistic == pytest.approx(30 * 2)
    assert (ranking.cliques, ranking.best) == ([], ("b",))


def test_overlapping_cliques():
    ranking = rank(table([[1, 2, 3, 4]] * 10))
    assert ranking.cliques == [("a", "b"), ("b", "c"), ("c", "d")]
    assert ranking.best == ("a", "b")


def test_two_schemes_come_down_to_the_sign_test():
    ranking = rank(table([[0, 1]] * 15 + [[1, 0]] * 3 + [[1, 1]] * 2))
    assert ranking.p_value == pytest.approx(stats.binomtest(15, 18).pvalue)
    assert ranking.critical_difference == pytest.approx(1.95996 / np.sqrt(20), rel=1e-5)
    assert ranking.best == ("a",)


def test_four_wins_out_of_four_are_not_significant():
    ranking = rank(table([[0, 1]] * 4))
    assert "p = 0.125 (exact)" in verdict(ranking)
    assert ranking.best == ("a", "b")


def test_a_small_table_with_ties_gets_the_share_of_all_its_permutations():
    rows = [[1, 2, 3], [1, 1, 3], [1, 3, 2], [1, 2, 2]]
    shuffled = np.array(list(product(*(permutations(stats.rankdata(row)) for row in rows))))
    squares = (shuffled.sum(axis=1) ** 2).sum(axis=1)
    assert rank(table(rows)).p_value == pytest.approx((squares >= squares[0]).mean())


def test_a_table_with_too_many_permutations_gets_a_sample_of_them():
    scores = table(np.random.default_rng(3).normal(size=(5, 8)) + np.arange(8) / 4)
    theirs = stats.permutation_test(
        stats.rankdata(scores, axis=1).T,
        lambda *columns, axis: sum(column.sum(axis) ** 2 for column in columns),
        permutation_type="samples",
        alternative="greater",
        rng=0,
    )
    assert 0.01 < theirs.pvalue < 0.5
    assert rank(scores).p_value == pytest.approx(theirs.pvalue, abs=0.02)
    assert rank(scores.iloc[::-1, ::-1]).p_value == rank(scores).p_value
    assert "p < 0.0002 (20,000 permutations)" in verdict(rank(table([range(8)] * 5)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("blocks", "count", "levels"),
    [(4, 2, 10**9), (5, 2, 10**9), (8, 2, 10**9), (4, 3, 10**9), (5, 3, 3), (5, 13, 10**9)],
)
def test_with_no_true_difference_at_most_5_percent_are_significant(blocks, count, levels):
    """The χ² limit calls 12.5%, 6.3%, 7.0% and 6.9% of the first four significant."""
    tables_drawn = np.random.default_rng(0).integers(levels, size=(600, blocks, count))
    rejected = sum(rank(table(rows)).rejects for rows in tables_drawn)
    assert stats.binomtest(rejected, 600, 0.05, "greater").pvalue > 0.05


def test_a_single_function_has_ranks_but_no_test(small):
    ranking = small.ranking(functions=[15])
    assert (ranking.p_value, ranking.critical_difference) == (None, None)
    assert sorted(ranking.mean_ranks) == [1, 2, 3, 4]
    assert "without a test" in verdict(ranking)
    assert set(tables.best_table({tables.ALL: ranking}, "error", "scheme").frame[tables.ALL]) == {
        "no test"
    }
    assert small.ranking(functions=[15], blocks="runs").blocks == 6


def test_no_pair_differs_unless_friedman_rejects():
    # a is always first and m always last, but the eleven between them cancel out.
    middle = np.arange(1, 12)
    scores = table([[0, *middle, 12], [0, *middle[::-1], 12]] * 2)
    scores.iloc[0, [0, 1]] = scores.iloc[0, [1, 0]].to_numpy()
    ranking = rank(scores)
    assert np.ptp(ranking.mean_ranks.to_numpy()) > ranking.critical_difference
    assert not ranking.rejects
    assert ranking.cliques == [ranking.best]
    assert len(ranking.best) == 13
    assert "no significant difference" in verdict(ranking)


def test_errors_below_the_final_target_are_tied():
    study = run(Design.paper(schemes=["E4-PM3", "E4-RQ", "Real-DE"], functions=[1]))
    pm3, rq, real = study.summary()["median"]
    assert pm3 < real < 1e-8 < rq
    assert study.ranking().mean_ranks.to_dict() == {"E4-PM3": 1.5, "Real-DE": 1.5, "E4-RQ": 3}


def test_factors_pool_only_complete_crossings():
    names = ["E4-ESD", "Polar-ESD", "E4-RQ", "Polar-RQ", "E4-PM1", "Real-DE"]
    scores = pd.DataFrame([[1, 2, 4, 30, 0, 0]], columns=names)
    assert factors.scores_by(scores, "initialisation").loc[0].to_dict() == {"E4": 2, "Polar": 3}
    assert factors.scores_by(scores, "mutation").loc[0].to_dict() == {"ESD": 2, "RQ": 3, "PM1": 1}
    with pytest.raises(ValueError, match="share their initialisation"):
        factors.scores_by(scores[["E4-ESD", "Polar-RQ"]], "mutation")


@pytest.mark.parametrize(
    ("rows", "bars", "has_ruler"),
    [
        ([[1, 1, 1]] * 5, [(2, 2)], False),
        ([[1, 2, 3]] * 30, [], True),
        ([[1, 2, 3]] * 6, [(1, 2), (2, 3)], True),
        ([[1, 2], [2, 1]], [(1.5, 1.5)], False),
        ([[1, 2, 3]], [], False),
        ([[1]] * 3, [], False),
    ],
)
def test_the_diagram_draws_a_bar_for_each_clique(rows, bars, has_ruler):
    names = ["E4-ESD", "E4-RQ@mean", "Real-DE"][: len(rows[0])]
    traces = critical_difference_diagram(rank(pd.DataFrame(rows, columns=names))).data
    drawn = [trace.x for trace in traces if trace.name == "clique"]
    assert [tuple(np.round(ends, 1)) for ends in drawn] == bars
    assert all(left < right for left, right in drawn)
    assert any(trace.name == "CD" for trace in traces) == has_ruler
    assert {trace.name for trace in traces} >= set(names)
