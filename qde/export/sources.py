"""The stage's modules and style sheets as text, for pages that carry them along."""

import posixpath
import re
from functools import cache

from qde.paths import ASSETS

_RELATIVE_IMPORT = re.compile(r'(?<= from ")\.[^"]+(?=";$)', re.MULTILINE)
_IMPORT = re.compile(r'(?<= from "qde/)[^"]+(?=";$)', re.MULTILINE)


@cache
def sources() -> dict[str, str]:
    """By path from assets/. Imports are renamed to qde/<path>, as no path is relative in memory."""
    paths = (p.relative_to(ASSETS).as_posix() for p in sorted(ASSETS.rglob("*")))
    return {path: _renamed(path) for path in paths if path.endswith((".js", ".css"))}


def needed_by(path: str) -> set[str]:
    """A module, and all that it imports."""
    needed, waiting = set(), [path]
    while waiting:
        if (module := waiting.pop()) not in needed:
            needed.add(module)
            waiting += _IMPORT.findall(sources()[module])
    return needed


def _renamed(path: str) -> str:
    folder = posixpath.join("qde", posixpath.dirname(path))
    return _RELATIVE_IMPORT.sub(
        lambda match: posixpath.normpath(posixpath.join(folder, match[0])),
        (ASSETS / path).read_text("utf-8"),
    )
