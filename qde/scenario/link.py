"""A scenario as the parameters of a link, and back."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, fields, replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from qde.core import checks, kinds
from qde.core.blocks import block_count
from qde.core.settings import PRESETS, Settings
from qde.scenario.fields import FIELDS
from qde.scenario.model import BbobTask, RotationTask, Scenario, View

_NAMES = {name.lower(): name for name in FIELDS} | {"centered": "centred"}
# Written even when they are the defaults, so that a link says at a glance what it shows.
_ALWAYS_WRITTEN = ("function", "scheme")


def read(pairs: Iterable[tuple[str, str]]) -> tuple[Scenario, list[str]]:
    """A valid scenario, and a message for each value that had to be left out of it."""
    values: dict[str, Any] = {}
    messages = []
    for key, text in pairs:
        name = _NAMES.get(key.strip().lower())
        try:
            if name is None:
                raise ValueError(f"{checks.shown(key)} is not a setting")
            value = FIELDS[name].kind.read(name, text)
            if values.setdefault(name, value) != value:
                raise ValueError(f"{name} is given a second time, as {checks.shown(text)}")
        except ValueError as error:
            messages.append(str(error))
    if "axis" in values and not any(values["axis"]):
        messages.append("axis must not be 0,0,0")
        del values["axis"]
    scenario = from_values(values)
    for name, most in _view_limits(scenario).items():
        if values.get(name, 0) > most:
            messages.append(f"{name} can be at most {most} in this run, not {values[name]}")
    return scenario, messages


def read_query(query: str) -> tuple[Scenario, list[str]]:
    return read(parse_qsl(query.removeprefix("?"), keep_blank_values=True))


def from_values(values: Mapping[str, Any]) -> Scenario:
    """The scenario of values that are each valid. A view that points past the run is pulled in."""

    def of(record: type) -> dict[str, Any]:
        return {field.name: values[field.name] for field in fields(record) if field.name in values}

    task = RotationTask if values.get("problem") == "rotation" else BbobTask
    scenario = Scenario(
        task=task(**of(task)),
        settings=replace(PRESETS[values.get("preset", "default")], **of(Settings)),
        **of(Scenario),
    )
    view = of(View)
    view |= {k: min(view[k], most) for k, most in _view_limits(scenario).items() if k in view}
    return replace(scenario, view=View(**view))


def to_values(scenario: Scenario) -> dict[str, Any]:
    """Every value that applies to the scenario, by its name in links."""
    values = asdict(scenario)
    values |= values["task"] | values["settings"] | values["view"]
    values["problem"] = "rotation" if isinstance(scenario.task, RotationTask) else "bbob"
    return {name: values[name] for name in FIELDS if name in values}


def changed_values(scenario: Scenario) -> dict[str, Any]:
    """The values that a link or a file has to hold."""
    plain = Scenario(task=type(scenario.task)(), settings=PRESETS[scenario.preset])
    defaults = to_values(plain) | {"problem": "bbob"}
    return {
        name: value
        for name, value in to_values(scenario).items()
        if value != defaults[name] or name in _ALWAYS_WRITTEN
    }


def to_parameters(scenario: Scenario) -> dict[str, str]:
    return {name: kinds.write(value) for name, value in changed_values(scenario).items()}


def to_query(scenario: Scenario) -> str:
    return urlencode(to_parameters(scenario), safe=",")


def _view_limits(scenario: Scenario) -> dict[str, int]:
    return {
        "block": block_count(scenario.task.dimension),
        "frame": scenario.settings.generations,
        "individual": scenario.settings.population - 1,
    }
