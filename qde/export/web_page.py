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
    first = payloads[0]["main"]
    title = first["caption"] or f"{first['lanes'][0]['title']} on {first['subject']}"
    return _PAGE.format(
        title=html.escape(title),
        payloads=_base64(gzip.compress(pack({"payloads": payloads}), 3, mtime=0)),
        entry=_ENTRY,
        **_fixed_parts(),
    )


@cache
def _fixed_parts() -> dict[str, str]:
    sheets = ("stage/stage.css", "widgets/widgets.css", *PLAYER_STYLES)
    modules = {
        f"qde/{path}": f"data:text/javascript;base64,{_base64(sources()[path].encode())}"
        for path in sorted(needed_by(_ENTRY))
    }
    return {
        "icon": _base64((ASSETS / "icon.svg").read_bytes()),
        "styles": "".join(sources()[sheet] for sheet in sheets),
        "modules": json.dumps({"imports": modules}),
        "plotly": _base64(gzip.compress(plotly_js().read_bytes(), 6, mtime=0)),
    }


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
