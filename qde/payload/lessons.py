"""What the lessons need from Python: the paper's mutations, and runs of the engine."""

from collections.abc import Callable, Iterable
from dataclasses import asdict
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from qde.charts.palette import LOOKS
from qde.core import checks
from qde.core.mutations import MUTATIONS, PAPER_MUTATIONS
from qde.core.settings import PIVOTS, Settings
from qde.payload import lesson_runs
from qde.payload.mutation import program

Recording = dict[str, Any]


class Experiment(NamedTuple):
    """Runs that a lesson asks for. assets/learn/experiment.js is the other half."""

    run: Callable[..., dict[str, Any]]
    # For each argument, the values that a site holds in every combination. The first opens.
    ahead: dict[str, list[Any]]


EXPERIMENTS = {
    "origin": Experiment(
        lesson_runs.origin,
        {
            "optimum": [[0, 0, 0], [0, 0.6, 0.6], [0, 3, 2], [2, -3, -1]],
            "pivot": list(PIVOTS),
            "seed": [0, 1, 2],
        },
    ),
    "race": Experiment(
        lesson_runs.race,
        {
            "formula": list(lesson_runs.RACE_EXAMPLES),
            "function": list(lesson_runs.RACE_FUNCTIONS),
        },
    ),
    "fit": Experiment(lesson_runs.fit, {"weight": [0.7, 0.3, 0.4, 0.5, 0.6, 0.8, 0.9, 1]}),
}


def record(message: object) -> Recording:
    """Answers the browser's {name, request}. Raises TypeError or ValueError, naming the fault."""
    if not isinstance(message, dict):
        raise TypeError(f"expected a name and a request, not {checks.shown(message)}")
    name = checks.choice("experiment", message.get("name"), EXPERIMENTS)
    request, (run, ahead) = message.get("request"), EXPERIMENTS[name]
    if not isinstance(request, dict) or set(request) != set(ahead):
        raise TypeError(f"{name} takes {', '.join(ahead)}, not {checks.shown(request)}")
    return {"name": name, "request": request, "result": run(**request)}


def live_content(latest: Recording | None = None) -> dict[str, Any]:
    """For a page that can ask for more: the runs that lessons open on, and the last asked for."""
    return _content([*_opening(), *([latest] if latest else [])], live=True)


def site_content() -> dict[str, Any]:
    """For a page with no server."""
    return _content(_recorded(slice(None)), live=False)


@cache
def _opening() -> tuple[Recording, ...]:
    return tuple(_recorded(slice(1)))


def _recorded(which: slice) -> Iterable[Recording]:
    for name, (_, ahead) in EXPERIMENTS.items():
        for values in product(*(options[which] for options in ahead.values())):
            yield record({"name": name, "request": dict(zip(ahead, values, strict=True))})


def _content(recordings: Iterable[Recording], live: bool) -> dict[str, Any]:
    return {
        "live": live,
        "mutations": [
            program(MUTATIONS[name], "origin") | {"colour": LOOKS[f"E4-{name}"].colour}
            for name in PAPER_MUTATIONS
        ],
        "settings": asdict(Settings()),
        "valley": lesson_runs.valley(),
        "recordings": list(recordings),
    }
