"""Individuals that are rotations, as the stage draws them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from scipy.spatial.transform import Rotation

from qde.scenario import link
from tests import projections
from tests.explorer import engine_run

SMALL = "problem=rotation&population=8&generations=3&paused=1&compare=none"


def scipy(q):
    return Rotation.from_quat(np.array(q), scalar_first=True)


@pytest.mark.parametrize("scheme", ["S3-Geodesic", "Euler-DE"])
def test_the_population_is_drawn_on_the_sphere_and_trials_leave_their_donors(bench, scheme):
    query = f"{SMALL}&scheme={scheme}&projection=ball&frame=2"
    explorer, (*_, second, third) = bench.player(query), engine_run(query)
    drawn = explorer.targets(1)
    assert_allclose(
        [drawn[id]["at"] for id in range(8)], projections.ball(second.positions), atol=1e-12
    )

    def places(time):
        trials = explorer.ask("(player.clock.seek(argument), state.moment(0).trials)", time)
        return np.array([trial["q"] for trial in trials])

    start, middle, end = map(places, (2 + 1e-9, 2.3, 2.8))
    assert_allclose(start, second.positions[third.donors[:, 2]], atol=1e-9)
    assert_allclose(end, third.trials, atol=1e-12)
    assert_allclose(np.linalg.norm(middle, axis=1), 1)
    # Three points of a great circle span only a plane.
    flatness = np.linalg.svd(np.stack((start, middle, end), axis=1), compute_uv=False)[:, 2]
    assert (flatness.max() < 1e-9) == (scheme == "S3-Geodesic")


def test_the_geodesic_walk_through_shows_the_turn_its_share_and_that_applied(bench):
    query = f"{SMALL}&scheme=S3-Geodesic&F=0.4&mode=mutation&frame=1"
    explorer, (start, first, *_) = bench.player(query, reduced_motion="reduce"), engine_run(query)
    for id in range(8):
        steps = explorer.ask(
            "(state.inspect(1, argument),"
            " state.construction.steps.map((s) => [s.name, s.tip?.(1), s.numbers]))",
            id,
        )
        names, tips, numbers = zip(*steps[1:5], strict=True)
        assert names == ("Turn", "Short way", "Share", "Apply")
        q1, q2, _ = scipy(start.positions[first.donors[id]])
        share = Rotation.from_rotvec(0.4 * (q2 * q1.inv()).as_rotvec())
        for tip, expected in zip(tips, (q2, q2, share * q1, scipy(first.trials[id])), strict=True):
            assert scipy(tip).approx_equal(expected, atol=1e-9)
        assert numbers[3][0][1] == f"{np.degrees(share.magnitude()):.3g}°"
    for _ in range(4):
        explorer.page.keyboard.press("ArrowRight")
    corners = link.read_whole(query).task.problem().points
    on_the_shape = explorer.targets(0)["tip"]["at"]
    assert np.linalg.norm(scipy(first.trials[7]).apply(corners) - on_the_shape, axis=1).min() < 1e-9
    assert "tip" in explorer.targets(1)


@pytest.mark.parametrize(
    ("more", "step"),
    [("scheme=Euler-DE&F=2", "Wrap"), ("scheme=S3-A&formula=q3-F*(q1-q2)", "Normalise")],
)
def test_other_walk_throughs_end_on_the_recorded_trial_without_a_jump(bench, more, step):
    query = f"{SMALL}&{more}&Cr=1&mode=mutation&frame=1"
    explorer, first = bench.player(query), engine_run(query)[1]
    told = explorer.ask(
        """state.runs[0].individuals.map((id) => (state.inspect(1, id), state.construction.steps
            .map(({ name, tip }) => [name, tip && state.runs[0].decode(tip(0))])))"""
    )
    assert step in {name for steps in told for name, _ in steps}
    assert_allclose([dict(steps)["Crossover"] for steps in told], first.trials, atol=1e-12)


def test_every_answer_is_marked_and_lies_in_the_haze(bench):
    query = f"{SMALL}&shape=table&paired=0&points=16&landscape=optimum&projection=ball"
    explorer, problem = bench.player(query), link.read_whole(query).task.problem()
    start = engine_run(query)[0]
    angle = problem.degrees_off(start.positions[start.best])
    expect(explorer.root).to_contain_text(f"{angle:.3g}° from the nearest of 4 answers")
    stars = explorer.ask(
        """await import("/stage/scene.js").then(({ Scene }) => {
          const [scene, { width, height, canvas }] = [new Scene(), views[1]];
          const looks = { theme: state.theme, weight: 1, pen: canvas.getContext("2d") };
          views[1].picture.subject.draw(scene, { ...looks, lens: views[1].lens(), width, height });
          return scene.points.filter(({ style }) => style.marker === "star").map(({ at }) => at);
        })"""
    )
    assert_allclose(stars, projections.ball(problem.answers), atol=1e-12)
    haze = np.reshape(explorer.ask("[...state.landscape.basins.rotations]"), (-1, 4))
    assert (np.diff(problem(haze)) >= 0).all()
    everywhere = Rotation.random(3000, rng=0).as_quat(scalar_first=True)
    assert (problem(everywhere) < problem(haze[-1])).mean() == pytest.approx(1 / 12, abs=0.02)
    assert np.abs(haze[:100] @ problem.answers.T).max(axis=0).min() > 0.99
    with_haze = explorer.pixels(1)
    explorer.button("Landscape").click()
    assert explorer.pixels(1) != with_haze
