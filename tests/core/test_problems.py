import cocoex
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

import qde

SPHERE = qde.bbob(1)


@pytest.mark.parametrize("function", range(1, 25))
def test_bbob_is_cocos_less_its_optimal_value(function):
    points = np.random.default_rng(function).uniform(-5, 5, (4, 5))
    suite = cocoex.Suite("bbob", "instances: 3", f"function_indices: {function} dimensions: 5")
    theirs, ours = suite[0], qde.bbob(function, 5, 3)
    assert_allclose(ours(points), [theirs(x) - theirs(ours.optimum) for x in points], atol=1e-9)
    assert_array_equal(qde.bbob(function, 5, 3, centred=True)(points), ours(points + ours.optimum))
    for dimension in (2, 4, 40):
        for centred in (False, 0.5, True):
            problem = qde.bbob(function, dimension, 100_000, centred)
            assert abs(problem(problem.optimum)) < 1e-8
        assert not problem.optimum.any()


@pytest.mark.parametrize("scheme", qde.SCHEMES)
def test_every_scheme_runs_on_every_problem(scheme):
    problems = [qde.bbob(f, (2, 3, 5, 40)[f % 4]) for f in range(1, 25)]
    for problem in (*problems, qde.RotationFit()):
        first, *_, end = qde.evolve(problem, scheme, qde.Settings(population=5, generations=4))
        assert np.isfinite(end.fitness).all()
        assert (end.fitness <= first.fitness).all()


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("function", lambda: qde.bbob(0)),
        ("function", lambda: qde.bbob(25)),
        ("function", lambda: qde.bbob(True)),
        ("function", lambda: qde.bbob("1")),
        ("dimension", lambda: qde.bbob(10, 60)),
        ("dimension", lambda: qde.bbob(1, 0)),
        ("dimension", lambda: qde.bbob(1, 3.5)),
        ("instance", lambda: qde.bbob(1, 3, 0)),
        ("instance", lambda: qde.bbob(1, 3, 10**5000)),
        ("centred", lambda: qde.bbob(1, centred="yes")),
        ("points", lambda: SPHERE(np.zeros((2, 4)))),
        ("points", lambda: SPHERE("abc")),
        ("problem", lambda: qde.evolve(len, "Real-DE")),
        ("scheme", lambda: qde.evolve(SPHERE, "E4-PM2")),
        ("scheme", lambda: qde.evolve(SPHERE, None)),
        ("settings", lambda: qde.evolve(SPHERE, "Real-DE", {"population": 5})),
        ("seed", lambda: qde.evolve(SPHERE, "Real-DE", seed=-1)),
        ("seed", lambda: qde.evolve(SPHERE, "Real-DE", seed=0.5)),
        ("population", lambda: qde.Settings(population=3)),
        ("generations", lambda: qde.Settings(generations=-1)),
        ("alpha", lambda: qde.Settings(alpha=float("nan"))),
        ("Cr", lambda: qde.Settings(Cr=1.5)),
        ("bounds", lambda: qde.Settings(bounds="wrap")),
        ("pivot", lambda: qde.Settings(pivot="median")),
        ("function", lambda: qde.Problem(3, 3)),
        ("function", lambda: qde.Problem(lambda x: x, 3)([1, 2, 3])),
        ("function", lambda: qde.Problem(lambda x: None, 3)([1, 2, 3])),
        ("bounds", lambda: qde.Problem(sum, 3, (1, -1))),
        ("bounds", lambda: qde.Problem(sum, 3, ([0, 0], [1, 1]))),
        ("bounds", lambda: qde.Problem(sum, 3, (0, np.inf))),
        ("shape", lambda: qde.RotationFit("teapot")),
        ("shape", lambda: qde.RotationFit([[1, 0, 0], [2, 0, 0]])),
        ("axis", lambda: qde.RotationFit(axis=(0, 0, 0))),
        ("noise", lambda: qde.RotationFit(noise=-1)),
    ],
)
def test_a_bad_argument_is_named_at_the_call(name, call):
    with pytest.raises((ValueError, TypeError), match=name):
        call()


def test_a_python_function_with_its_own_box():
    problem = qde.Problem(lambda x: ((x - (12, -3)) ** 2).sum() - 7, 2, ((10, -4), (20, 0)))
    run = list(qde.evolve(problem, "real-de"))
    assert all(((g.positions >= (10, -4)) & (g.positions <= (20, 0))).all() for g in run)
    assert_allclose(run[-1].positions[run[-1].best], (12, -3), atol=1e-5)


@pytest.mark.parametrize("shape", ["chair", "plane", "spiral"])
@pytest.mark.parametrize("degrees", [0, 80, 180])
def test_rotation_fit_is_wahbas_problem(shape, degrees):
    problem = qde.RotationFit(shape, axis=(1, -2, 0.5), degrees=degrees, noise=0.1)
    answer, rssd = Rotation.align_vectors(problem.targets, problem.points)
    quaternions = np.random.default_rng(0).normal(size=(20, 4))
    rotations = Rotation.from_quat(quaternions, scalar_first=True)
    losses = [((r.apply(problem.points) - problem.targets) ** 2).sum() for r in rotations]
    assert_allclose(problem(quaternions), (np.array(losses) - rssd**2) / len(problem.points))
    assert_allclose(
        problem.degrees_off(quaternions), np.degrees((answer.inv() * rotations).magnitude())
    )
    assert problem(-problem.optimum) < 1e-25
    assert np.isnan(problem([0, 0, 0, 0]))


def test_without_noise_the_answer_is_the_true_rotation():
    truth = Rotation.from_rotvec([0, 0, 50], degrees=True).as_quat(scalar_first=True)
    assert_allclose(qde.RotationFit(axis=(0, 0, 2), degrees=50, noise=0).optimum, truth, atol=1e-12)


@pytest.mark.parametrize("scheme", ["E4-PM1", "Polar-PM3", "E4-RQ"])
def test_sandwiches_cannot_change_a_rotations_angle(scheme):
    first, *_, end = qde.evolve(qde.RotationFit(), scheme, qde.Settings(bounds="none"))
    before, after = (
        Rotation.from_quat(g.positions.copy(), scalar_first=True).magnitude() for g in (first, end)
    )
    assert not np.array_equal(first.positions, end.positions)
    assert np.abs(after[:, None] - before).min(axis=1).max() < 1e-9
