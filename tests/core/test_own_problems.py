"""Problems as people bring them from SciPy, pygmo, ioh and NumPy."""

import math
import pickle
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import Bounds, differential_evolution, rosen

import qde

pytestmark = pytest.mark.filterwarnings("error")
BRIEF = qde.Settings(population=10, generations=5)


def bowl(x, centre=(3, 2, 1)):
    return ((x - centre[: len(x)]) ** 2).sum()


def spoils_its_point(x):
    value = bowl(x)
    x[:] = 99
    return value


def reuses_its_answer(x, answer=np.empty(1)):  # noqa: B008
    answer[0] = bowl(x)
    return answer


def solved(problem, scheme="Real-DE", settings=None):
    *_, last = qde.evolve(problem, scheme, settings)
    return last.positions[last.best]


@pytest.mark.parametrize(
    ("function", "dimension", "bounds", "args"),
    [
        (bowl, 3, [(-5, 10), (0, 15), (2, 4)], ()),
        (bowl, 3, np.array([[-5, 5]] * 3), ((1, -1, 4),)),
        (bowl, 3, [[0, 5], [7, 7], [0, 5]], ()),
        (bowl, 2, [(0, 5), (0, 5)], ()),
        (bowl, 2, [(0, 10), (-5, 1)], ()),
        (bowl, 2, Bounds([-5, 0], [10, 15]), ()),
        (spoils_its_point, 2, Bounds([0, 0], 4), ()),
        (lambda x: np.array([bowl(x)]), 2, [(-4, 4)] * 2, ()),
        (lambda x: [bowl(x)], 2, [(-4, 4)] * 2, ()),
        (lambda x: Fraction(bowl(x)), 2, [(-4, 4)] * 2, ()),
        (lambda x: math.inf if x[0] < 0 else bowl(x), 2, [(-4, 4)] * 2, ()),
        (lambda x: sum(v - math.log(v) for v in x), 3, [(0.1, 5)] * 3, ()),
    ],
)
def test_the_same_function_and_bounds_give_scipys_answer(function, dimension, bounds, args):
    theirs = differential_evolution(function, bounds, args, popsize=8, rng=0).x
    assert_allclose(solved(qde.Problem(function, dimension, bounds, args=args)), theirs, atol=1e-3)


@pytest.mark.parametrize(
    ("bounds", "lower", "upper"),
    [
        ([(-5, 10), (0, 15)], [-5, 10], [0, 15]),
        (zip((-5, 0), (10, 15), strict=True), [-5, 10], [0, 15]),
        ([(0, 1), (0, 5)], [0, 0], [1, 5]),
    ],
)
def test_an_ambiguous_2_by_2_says_how_it_was_read_and_how_to_be_clear(bounds, lower, upper):
    with pytest.warns(UserWarning, match=rf"x1 from {lower[0]} to {upper[0]}.*Bounds\(") as caught:
        problem = qde.Problem(bowl, 2, bounds)
    assert (problem.lower.tolist(), problem.upper.tolist()) == (lower, upper)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "bounds", [(0, 1), ([0, 0], [1, 1]), (0, [1, 1]), SimpleNamespace(lb=[0, 0], ub=[1, 1])]
)
def test_lower_and_upper_need_no_warning_where_pairs_would_be_no_box(bounds):
    problem = qde.Problem(bowl, 2, bounds)
    assert (problem.lower.tolist(), problem.upper.tolist()) == ([0, 0], [1, 1])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([(0, 1)] * 3,), "dimension comes before the bounds"),
        ((3, [(0, 1)] * 4), "3 .min, max. pairs, not 4 pairs"),
        ((3, [(0, 1), (5, 2), (0, 1)]), "no lower bound above its upper"),
        ((3, [(0, None)] * 3), "finite"),
        ((3, Bounds()), "finite"),
        ((3, Bounds([0, 0], [1, 1])), "one number or 3"),
        ((3, (1, 1)), "room in some coordinate"),
    ],
)
def test_bounds_that_are_no_box_are_refused_with_the_cause(arguments, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        qde.Problem(bowl, *arguments)


@pytest.mark.parametrize("rule", ["clip", "reflect"])
@pytest.mark.parametrize("scheme", ["E4-RQ", "Polar-EGSD", "Real-DE"])
def test_a_fixed_coordinate_stays_fixed(scheme, rule):
    problem = qde.Problem(bowl, 3, [(-5, 5), (0.3, 0.3), (-5, 5)])
    _, *run = qde.evolve(problem, scheme, qde.Settings(generations=5, bounds=rule))
    assert all((generation.trials[:, 1] == 0.3).all() for generation in run)


@pytest.mark.parametrize(
    ("function", "vectorised"),
    [
        (lambda x: np.ma.sqrt(x[:, 0]), True),
        (lambda x: np.ma.sqrt(x[:, :1]), True),
        (lambda x: np.ma.sqrt(x[0]), False),
        (lambda x: np.ma.sqrt(x[:1]), False),
    ],
)
def test_a_masked_value_is_undefined(function, vectorised):
    problem = qde.Problem(function, 2, vectorised=vectorised)
    assert_array_equal(problem([[-4, 0], [9, 0], [1, 0]]), [np.nan, 3, 1])


def test_a_function_may_fill_one_buffer_again_and_again():
    assert qde.Problem(reuses_its_answer, 2)([[3, 2], [0, 2]]).tolist() == [0, 9]


@pytest.mark.parametrize("population", [4, 10, 11])
@pytest.mark.parametrize("function", [rosen, lambda x: (x**2).sum(), lambda x: x[0] + x[9]])
def test_a_function_that_reads_columns_is_refused_at_any_population(function, population):
    problem = qde.Problem(function, 10, vectorised=True)
    with pytest.raises((TypeError, IndexError), match="one point in each row"):
        solved(problem, settings=qde.Settings(population=population))


def test_finding_the_layout_costs_no_evaluation_and_changes_no_run():
    counts = []
    problem = qde.Problem(lambda x: counts.append(len(x)) or rosen(x.T), 10, vectorised=True)
    assert_array_equal(
        solved(problem, settings=BRIEF), solved(qde.Problem(rosen, 10), settings=BRIEF)
    )
    assert sum(counts) == 60


@pytest.mark.parametrize(
    "problem",
    [
        qde.bbob(15, 5, 2, centred=0.5),
        qde.Problem("sum(x^2)/log(7 + x1)", 3),
        qde.Problem(bowl, 3, args=((1, 2, 3),)),
        qde.RotationFit(paired=False, points=20),
    ],
)
def test_a_problem_can_be_sent_to_another_process(problem):
    copy = pickle.loads(pickle.dumps(problem))
    assert_array_equal(solved(copy, settings=BRIEF), solved(problem, settings=BRIEF))
    assert (copy.name, copy.fitness_name) == (problem.name, problem.fitness_name)


def test_a_start_or_a_run_outside_the_users_box_is_warned_of():
    problem = qde.Problem(bowl, 3, (2, 6))
    with pytest.warns(UserWarning, match="Polar-ESD starts on unit quaternions"):
        solved(problem, "Polar-ESD", BRIEF)
    with pytest.warns(UserWarning, match="leaves your box") as caught:
        assert solved(problem, "E4-ESD", qde.PAPER)[2] < 2
    assert len(caught) == 1
    solved(problem, "E4-ESD", BRIEF)
    solved(qde.bbob(5), "Polar-ESD", qde.PAPER)


def test_a_shape_that_hardly_fixes_a_rotation_is_refused_or_warned_of():
    with pytest.raises(ValueError, match="collinear"):
        qde.RotationFit([[0.33333333, 1, 2], [1, 3, 6]])
    with pytest.warns(UserWarning, match="nearly collinear"):
        qde.RotationFit([[0.333, 1, 2], [1, 3, 6]])
    surveyed = 3 * qde.RotationFit().points + (5e5, 4e6, 100)
    with pytest.warns(UserWarning, match=r"turns about the origin.*points - points\.mean"):
        qde.RotationFit(surveyed)
    centred = qde.RotationFit(surveyed - surveyed.mean(axis=0))
    assert centred.degrees_off(solved(centred, "S3-Geodesic")) < 0.01
    qde.RotationFit([[1, 0, 0], [0, 1, 0]])


def test_a_player_takes_no_caption_and_has_a_line_for_an_untrusted_notebook():
    shown = qde.Player(qde.Problem(bowl, 2), "E4-ESD", BRIEF, caption=None)._repr_html_()
    assert "&lt;title&gt;E4-ESD on bowl" in shown
    assert "not trusted" in shown.partition("</iframe>")[2]
