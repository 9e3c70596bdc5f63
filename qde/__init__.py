"""Quaternion-valued Differential Evolution.

After Altamirano-Gomez, Gallardo and Hernández Castellanos, "A Family of Quaternion-Valued
Differential Evolution Algorithms for Numerical Function Optimization".

The names in `__all__` here and in `qde.study` are public. Everything else may change.
"""

from qde.core.engine import evolve
from qde.core.generation import Generation
from qde.core.problem import Problem
from qde.core.problems.bbob import bbob
from qde.core.rotation_fit import RotationFit
from qde.core.schemes import SCHEMES, Scheme
from qde.core.settings import PAPER, Settings
from qde.export.notebook import Player

__version__ = "0.1.0"

__all__ = [
    "PAPER",
    "SCHEMES",
    "Generation",
    "Player",
    "Problem",
    "RotationFit",
    "Scheme",
    "Settings",
    "bbob",
    "evolve",
]
