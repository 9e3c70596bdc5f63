"""A default unpaired run on 200 points, against its bare evaluations."""

import sys
import time
from collections import deque
from statistics import median

import qde

ROUNDS = 9
TARGET = 1.3


def main() -> int:
    problem = qde.RotationFit(paired=False)
    assert len(problem.points) == len(problem.targets) == 200
    missed = False
    for scheme in ("S3-Geodesic", "Euler-DE", "E4-EGSD"):
        # The very points of the run, since a lookup takes longer the worse the fit is.
        evaluated = [
            g.positions if g.trials is None else g.trials for g in qde.evolve(problem, scheme)
        ]
        ratios = []
        for _ in range(ROUNDS):
            start = time.process_time()
            deque(qde.evolve(problem, scheme), maxlen=1)
            middle = time.process_time()
            deque(map(problem, evaluated), maxlen=1)
            ratios.append((middle - start) / (time.process_time() - middle))
        print(f"{scheme:12} {median(ratios):.2f} × its evaluations (target: at most {TARGET})")
        missed |= median(ratios) > TARGET
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
