"""The 24 BBOB functions, through cocoex."""

import cocoex
import numpy as np

from qde.core import checks
from qde.core.bbob_catalogue import FUNCTIONS
from qde.core.problem import DIMENSIONS, Problem
from qde.core.quaternion import Array

# COCO seeds an instance with 10,000 times its number, in a generator made for 32 bits.
INSTANCES = (1, 100_000)
# COCO's final target: errors at or below it count as solved.
TARGET = 1e-8


def bbob(
    function: int, dimension: int = 3, instance: int = 1, centred: bool | float = False
) -> Problem:
    """BBOB function 1 to 24 on [−5, 5]^dimension, valued as the error f − f_opt.

    `centred=True` moves the optimum from its official place to the origin. A number between
    0 and 1 moves it that share of the way.
    """
    # cocoex answers a bad number by ending the process, so nothing reaches it unchecked.
    function = checks.whole_number("function", function, 1, len(FUNCTIONS))
    dimension = checks.whole_number("dimension", dimension, *DIMENSIONS)
    instance = checks.whole_number("instance", instance, *INSTANCES)
    is_switch = isinstance(centred, bool | np.bool_)
    share = float(centred) if is_switch else checks.number("centred", centred, 0, 1)

    bare = cocoex.BareProblem("bbob", function, dimension, instance)
    official = np.array(bare.best_parameter())
    best_value = bare.best_value()
    shift = share * official

    def error(points: Array) -> Array:
        return bare(points + shift if share else points) - best_value

    return Problem(
        error,
        dimension,
        vectorised=True,
        optimum=official - shift,
        name=f"f{function} {FUNCTIONS[function].name}",
    )
