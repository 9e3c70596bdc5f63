"""The kinds of value in a link: each reads itself from text, or says what is wrong with it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from qde.core import checks

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
_WHOLE = re.compile(r"[+-]?\d{1,30}(\.0*)?", re.ASCII)
_TRUTH = dict.fromkeys(("1", "true", "yes", "on"), True) | dict.fromkeys(
    ("0", "false", "no", "off"), False
)


def _plain(text: str) -> str:
    return text.strip().replace("\N{MINUS SIGN}", "-")


@dataclass(frozen=True)
class Whole:
    low: int
    high: int

    def read(self, name: str, text: str) -> int:
        if not _WHOLE.fullmatch(_plain(text)):
            raise ValueError(f"{name} must be a whole number, not {checks.shown(text)}")
        return checks.whole_number(name, int(_plain(text).partition(".")[0]), self.low, self.high)


@dataclass(frozen=True)
class Number:
    low: float
    high: float

    def read(self, name: str, text: str) -> float:
        if len(text) > 100 or not _NUMBER.fullmatch(_plain(text)):
            raise ValueError(f"{name} must be a number such as 0.5, not {checks.shown(text)}")
        return checks.number(name, float(_plain(text)), self.low, self.high)


@dataclass(frozen=True)
class Numbers:
    parts: tuple[Number, ...]

    def read(self, name: str, text: str) -> tuple[float, ...]:
        pieces = text.split(",")
        if len(pieces) != len(self.parts):
            raise ValueError(
                f"{name} must be {len(self.parts)} numbers with commas between them, "
                f"not {checks.shown(text)}"
            )
        return tuple(part.read(name, piece) for part, piece in zip(self.parts, pieces, strict=True))


class Switch:
    def read(self, name: str, text: str) -> bool:
        if text.strip().lower() not in _TRUTH:
            raise ValueError(f"{name} must be 1 or 0, not {checks.shown(text)}")
        return _TRUTH[text.strip().lower()]


@dataclass(frozen=True)
class Choice:
    options: Iterable[str]

    def read(self, name: str, text: str) -> str:
        return checks.choice(name, text.strip(), self.options)


@dataclass(frozen=True)
class Choices:
    options: Iterable[str]

    def read(self, name: str, text: str) -> tuple[str, ...]:
        if text.strip().lower() in ("", "none"):
            return ()
        names = (checks.choice(name, piece.strip(), self.options) for piece in text.split(","))
        return tuple(dict.fromkeys(names))


@dataclass(frozen=True)
class Text:
    longest: int

    def read(self, name: str, text: str) -> str:
        if len(text) > self.longest:
            raise ValueError(f"{name} may have {self.longest} characters, not {len(text):,}")
        if re.search(r"[\ud800-\udfff]", text):
            raise ValueError(f"{name} holds half of a Unicode character")
        return text


Kind = Whole | Number | Numbers | Switch | Choice | Choices | Text


def write(value: object) -> str:
    """The text that reads back as exactly this value."""
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, tuple | list):
        return ",".join(map(write, value)) or "none"
    return str(value)
