"""Lesson 8's runs are the engine's, and show what the lesson says they do."""

import numpy as np
import pytest

import qde
from qde.payload import lessons as learn
from qde.payload.packing import pack

FAR = (0.0, 3.0, 2.0)


def final_distances(optimum, pivot, scheme):
    runs = (learn.content(learn.Experiment(optimum, pivot, seed))["runs"] for seed in range(7))
    return np.array(
        [run["distances"][-1] for both in runs for run in both if run["scheme"] == scheme]
    )


def test_the_runs_are_those_of_the_public_engine():
    bowl = qde.Problem(lambda x: ((x - FAR) ** 2).sum(), 3)
    for run in learn.content(learn.Experiment(FAR, "mean", 4))["runs"]:
        generations = qde.evolve(bowl, run["scheme"], qde.Settings(pivot="mean"), seed=4)
        positions = np.array([generation.positions for generation in generations])
        np.testing.assert_allclose(run["positions"], positions, atol=1e-6)
        np.testing.assert_allclose(
            run["distances"], np.linalg.norm(positions - FAR, axis=-1).min(axis=-1)
        )


def test_a_pivot_belongs_to_the_generation_that_it_is_drawn_with():
    pm3 = learn.content(learn.Experiment(FAR, "mean", 0))["runs"][0]
    np.testing.assert_allclose(pm3["pivots"], pm3["positions"][:-1].mean(axis=1), atol=1e-5)


def test_pm3_wins_at_the_origin_and_stalls_away_from_it_while_de_follows():
    assert final_distances((0, 0, 0), "origin", "E4-PM3").max() < 1e-8
    assert final_distances(FAR, "origin", "E4-PM3").min() > 0.1
    assert final_distances(FAR, "origin", "Real-DE").max() < 1e-3


def test_the_best_individual_is_a_pivot_that_meets_the_challenge_and_the_mean_is_not():
    assert np.median(final_distances(FAR, "best", "E4-PM3")) < 0.01
    assert np.median(final_distances(FAR, "mean", "E4-PM3")) > 0.01


def test_the_furthest_request_can_be_sent_to_the_browser():
    request = {"optimum": [4, -4, 4], "pivot": "best", "seed": 99}
    assert b'"optimum":[4.0,-4.0,4.0]' in pack(learn.content(learn.read_experiment(request)))


@pytest.mark.parametrize(
    ("fault", "named"),
    [
        ({"optimum": [0, 0]}, "optimum must be three numbers"),
        ({"optimum": [0, 0, 4.5]}, "optimum must be from -4 to 4, not 4.5"),
        ({"optimum": [0, None, 0]}, "optimum must be a number"),
        ({"optimum": [0, float("nan"), 0]}, "not nan"),
        ({"pivot": "moon"}, "pivot must be one of"),
        ({"seed": 100}, "seed must be from 0 to 99"),
    ],
)
def test_a_bad_request_is_refused_by_name(fault, named):
    with pytest.raises((TypeError, ValueError), match=named):
        learn.read_experiment({"optimum": [0, 0, 0], "pivot": "origin", "seed": 0} | fault)
