"""One HTML file that holds the player, Plotly and the payloads, and needs nothing else."""

import base64
import gzip
import html
import json
from collections.abc import Sequence
from functools import cache
from typing import Any

from qde.export.sources import needed_by, sources
from qde.paths import ASSETS, plotly_js
from qde.payload.packing import pack
from qde.payload.player import Payload, Report
from qde.scenario import limits
from qde.scenario.model import Scenario

PLAYER_STYLES = ("player/player.css", "player/walkthrough.css", "player/presenter.css")

_ENTRY = "host/web-page.js"

# Users' text is only in the title, escaped, and inside base64.
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:image/svg+xml;base64,{icon}">
<title>{title}</title>
<style>{styles}</style>
<script type="importmap">{modules}</script>
</head>
<body class="qde-standalone">
<main class="qde"></main>
<noscript>This player needs JavaScript.</noscript>
<script type="text/plain" id="payloads">{payloads}</script>
<script type="text/plain" id="plotly">{plotly}</script>
<script type="module">import "qde/{entry}";</script>
</body>
</html>
"""


def playlist_payloads(scenarios: Sequence[Scenario], report: Report | None = None) -> list[Any]:
    """Every part of every payload, made ahead. Raises ValueError, at once, if that is too much."""
    if refusal := limits.playlist_refusal(scenarios):
        raise ValueError(refusal)
    return [Payload(scenario, report=report).whole() for scenario in scenarios]


def web_page(payloads: Sequence[dict[str, Any]]) -> str:
    return _PAGE.format(
        title=html.escape(title_of(payloads[0])),
        payloads=embedded(pack({"payloads": payloads}), 3),
        entry=_ENTRY,
        **_fixed_parts(),
    )


def title_of(payload: dict[str, Any]) -> str:
    main = payload["main"]
    return str(main["caption"] or f"{main['lanes'][0]['title']} on {main['subject']}")


def embedded(data: bytes, effort: int = 6) -> str:
    """As assets/host/standalone.js reads it."""
    return _base64(gzip.compress(data, effort, mtime=0))


@cache
def embedded_plotly() -> str:
    return embedded(plotly_js().read_bytes())


def import_map(*entries: str) -> str:
    """Holds these modules and all that they import. A page on disk may not fetch modules."""
    modules = {
        f"qde/{path}": f"data:text/javascript;base64,{_base64(sources()[path].encode())}"
        for path in sorted(set().union(*map(needed_by, entries)))
    }
    return json.dumps({"imports": modules})


def styles(*sheets: str) -> str:
    return "".join(sources()[s] for s in ("stage/stage.css", "widgets/widgets.css", *sheets))


@cache
def _fixed_parts() -> dict[str, str]:
    return {
        "icon": _base64((ASSETS / "icon.svg").read_bytes()),
        "styles": styles(*PLAYER_STYLES),
        "modules": import_map(_ENTRY),
        "plotly": embedded_plotly(),
    }


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
