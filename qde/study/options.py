"""A design as text: the flags of `qde study` and the parameters of the Compare page's link."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import groupby
from typing import Any, NamedTuple, Protocol

from qde.core import checks, kinds
from qde.core.bbob_catalogue import FUNCTIONS
from qde.core.problems.bbob import INSTANCES
from qde.core.schemes import SCHEMES
from qde.core.settings import PRESETS, REAL_RANGES, Settings
from qde.scenario.fields import FIELDS
from qde.study.design import GENERATIONS, MOST_LISTED, OPTIMA, RUNS, SEEDS, Design


class Reader(Protocol):
    def read(self, name: str, text: str) -> Any: ...


class Option(NamedTuple):
    kind: Reader
    help: str


def _pieces(text: str) -> list[str]:
    return [piece for piece in re.split(r"[\s,;]+", text) if piece]


@dataclass(frozen=True)
class _Ranges:
    each: kinds.Whole

    def read(self, name: str, text: str) -> list[int]:
        numbers: list[int] = []
        for piece in _pieces(re.sub(r" ?[-–−] ?", "-", text)):
            ends = re.fullmatch(r"f?(\d+)(?:-f?(\d+))?", piece, re.ASCII | re.IGNORECASE)
            if not ends:
                raise ValueError(f"{name} must be a list such as 1-5,8, not {checks.shown(text)}")
            low, high = (self.each.read(name, end) for end in (ends[1], ends[2] or ends[1]))
            if low > high:
                raise ValueError(f"{name} must count upwards: {high}-{low}, not {low}-{high}")
            numbers += range(low, high + 1)
            if len(numbers) > MOST_LISTED:
                raise ValueError(f"{name} may hold {MOST_LISTED:,} entries at most")
        return numbers


class _Schemes:
    def read(self, name: str, text: str) -> list[str]:
        return [s for p in _pieces(text) for s in (SCHEMES if p.lower() == "all" else [p])]


class _Optimum:
    def read(self, name: str, text: str) -> str | float:
        is_word = text.strip()[:1].isalpha()
        return text.strip() if is_word else kinds.Number(0, 1).read(name, text)


def _as_in_links(*names: str) -> dict[str, Option]:
    return {name: Option(*FIELDS[name]) for name in names}


# fmt: off
OPTIONS: dict[str, Option] = {
    **_as_in_links("preset"),
    "schemes": Option(_Schemes(), "Such as E4-ESD,Real-DE, or all,E4-PM13@mean to add a variant."),
    "functions": Option(_Ranges(kinds.Whole(1, len(FUNCTIONS))), "BBOB functions, such as 1-5,8."),
    "instances": Option(_Ranges(kinds.Whole(*INSTANCES)), "Each function's instances, as 1-15."),
    "runs": Option(kinds.Whole(*RUNS), "Runs of each scheme on each instance."),
    **_as_in_links("dimension"),
    "optimum": Option(_Optimum(), f"One of {', '.join(OPTIMA)}, or the share of the way from "
                      "official to centred. paper centres 16 functions, and is that preset's own."),
    "seed": Option(kinds.Whole(*SEEDS), "One seed gives one study."),
    **_as_in_links("population"),
    "generations": Option(kinds.Whole(*GENERATIONS), FIELDS["generations"].help),
    **_as_in_links(*REAL_RANGES, "bounds", "pivot"),
}
# fmt: on


def preset_design(preset: str) -> Design:
    return Design.paper() if preset == "paper" else Design(settings=PRESETS[preset])


def read_design(texts: Mapping[str, str], preset: str = "default") -> Design:
    values = {name: OPTIONS[name].kind.read(name, text) for name, text in texts.items()}
    base = preset_design(values.pop("preset", preset))
    settings = {name: values.pop(name) for name in asdict(base.settings) if name in values}
    return replace(base, settings=replace(base.settings, **settings), **values)


def nearest_preset(settings: Settings) -> str:
    values = asdict(settings).items()
    return min(PRESETS, key=lambda name: sum(getattr(PRESETS[name], k) != v for k, v in values))


def write_design(design: Design) -> dict[str, str]:
    """The preset and what differs from it, as texts that `read_design` reads back."""
    preset = nearest_preset(design.settings)
    texts, plain = _texts(design), _texts(preset_design(preset))
    return {"preset": preset} | {name: text for name, text in texts.items() if text != plain[name]}


def write_ranges(numbers: Iterable[int]) -> str:
    stretches = (
        [number for _, number in stretch]
        for _, stretch in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    )
    return ",".join(f"{s[0]}-{s[-1]}" if len(s) > 1 else str(s[0]) for s in stretches)


def _write_schemes(schemes: Sequence[str]) -> str:
    if set(schemes) >= set(SCHEMES):
        return ",".join(["all", *(name for name in schemes if name not in SCHEMES)])
    return ",".join(schemes)


def _texts(design: Design) -> dict[str, str]:
    values = asdict(design) | asdict(design.settings)
    return {name: kinds.write(values[name]) for name in OPTIONS if name in values} | {
        "schemes": _write_schemes(design.schemes),
        "functions": write_ranges(design.functions),
        "instances": write_ranges(design.instances),
    }
