"""The one optimiser. A single run is a batch of one."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

import numpy as np

from qde.core import checks
from qde.core.blocks import block_count, to_points, to_quaternions
from qde.core.bounds import BOUNDS_RULES
from qde.core.draws import draws, starting_points
from qde.core.generation import Generation, Step, fittest
from qde.core.problem import Problem
from qde.core.quaternion import Array
from qde.core.schemes import Scheme, find_scheme
from qde.core.settings import Settings

SEEDS = (0, 2**128 - 1)


def evolve(
    problem: Problem, scheme: str, settings: Settings | None = None, seed: int = 0
) -> Iterator[Generation]:
    """Run `scheme` on `problem`, lazily yielding generation 0 and each one after it."""
    found, settings, seeds = _checked([problem], scheme, settings, [seed])
    return _generations([problem], found, settings, seeds, (settings.population,))


def evolve_many(
    problems: Sequence[Problem], scheme: str, settings: Settings | None, seeds: Sequence[int]
) -> Iterator[Generation]:
    """Advance one run for each problem and seed together. Arrays gain a first axis, the run.

    Each run is bit for bit the one that `evolve` makes. The problems must share one box;
    neighbours that are the same object are evaluated in one call.
    """
    found, settings, seeds = _checked(problems, scheme, settings, seeds)
    return _generations(problems, found, settings, seeds, (len(seeds), settings.population))


def _checked(
    problems: Sequence[Problem], scheme: str, settings: Settings | None, seeds: Sequence[int]
) -> tuple[Scheme, Settings, list[int]]:
    if not problems or len(problems) != len(seeds):
        raise ValueError("problems and seeds must be equally many, and at least one")
    for problem, _ in groupby(problems):
        if not isinstance(problem, Problem):
            raise TypeError(
                f"problem must come from qde.bbob or qde.Problem, not be {checks.shown(problem)}"
            )
        box, first_box = (problem.lower, problem.upper), (problems[0].lower, problems[0].upper)
        if not np.array_equal(box, first_box):
            raise ValueError("problems must share their dimension and bounds")
    if settings is not None and not isinstance(settings, Settings):
        raise TypeError(f"settings must be a qde.Settings, not {checks.shown(settings)}")
    return (
        find_scheme(scheme),
        settings or Settings(),
        [checks.whole_number("seed", seed, *SEEDS) for seed in seeds],
    )


def _generations(
    problems: Sequence[Problem],
    scheme: Scheme,
    settings: Settings,
    seeds: Sequence[int],
    shape: tuple[int, ...],
) -> Iterator[Generation]:
    problem, mutation = problems[0], scheme.mutation
    dimension, rows = problem.dimension, len(seeds) * settings.population
    blocks = block_count(dimension)
    generators = [np.random.default_rng(seed) for seed in seeds]
    evaluate = _evaluator(problems, settings.population)
    keep_inside = BOUNDS_RULES[settings.bounds]
    # Full-sized, since broadcasting along a short last axis is slow.
    lower, upper = np.tile(problem.lower, (rows, 1)), np.tile(problem.upper, (rows, 1))
    pivoted = mutation.sandwiches and settings.pivot != "origin"

    positions = keep_inside(starting_points(generators, problem, scheme, settings), lower, upper)
    fitness = evaluate(positions)
    yield Generation(0, shape, positions, fitness)

    for index, draw in enumerate(draws(generators, dimension, scheme, settings), start=1):
        # Without bounds, a population on a plateau may drift to infinity; such trials lose.
        with np.errstate(over="ignore", invalid="ignore"):
            quaternions = to_quaternions(positions)
            pivots = _pivots(quaternions, fitness, settings) if pivoted else None
            if pivots is not None:
                quaternions = quaternions - pivots
            donors = quaternions.take(draw.donors, axis=0).reshape(3, -1, 4)
            mutants, rotors = mutation.apply(
                donors[0], donors[1], donors[2], draw.uniform, settings
            )
            mutants = mutants.reshape(rows, blocks, 4)
            if pivots is not None:
                mutants = mutants + pivots
            trials = keep_inside(to_points(mutants, dimension), lower, upper)
        if draw.crossed is not None:
            trials = np.where(draw.crossed, trials, positions)

        trial_fitness = evaluate(trials)
        # A tie goes to the trial. A NaN trial loses, and a NaN target loses to any number.
        accepted = trial_fitness <= np.fmin(fitness, np.inf)
        positions = np.where(accepted[:, None], trials, positions)
        fitness = np.where(accepted, trial_fitness, fitness)
        step = Step(
            draw.donors, pivots, rotors, mutants, draw.crossed, trials, trial_fitness, accepted
        )
        yield Generation(index, shape, positions, fitness, step)


def _pivots(quaternions: Array, fitness: Array, settings: Settings) -> Array:
    """Each run's pivot, repeated for each of its individuals."""
    population = settings.population
    by_run = quaternions.reshape(-1, population, *quaternions.shape[1:])
    if settings.pivot == "mean":
        # A running sum adds in one fixed order, whatever the size of the batch.
        pivots = by_run.cumsum(axis=1)[:, -1] / population
    else:
        pivots = by_run[np.arange(len(by_run)), fittest(fitness.reshape(-1, population))]
    return pivots.repeat(population, axis=0)


def _evaluator(problems: Sequence[Problem], population: int) -> Callable[[Array], Array]:
    spans, start = [], 0
    for problem, runs in groupby(problems):
        stop = start + population * len(list(runs))
        spans.append((problem, slice(start, stop)))
        start = stop
    if len(spans) == 1:
        return problems[0]
    return lambda points: np.concatenate([problem(points[span]) for problem, span in spans])
