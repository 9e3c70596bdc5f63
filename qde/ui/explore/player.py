"""The player on the page.

The run goes first and starts playing. Its landscape and charts follow through invisible
components as they are finished, so neither delays it nor makes it travel twice.
"""

import uuid
from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from qde.export.film import FORMATS
from qde.export.web_page import PLAYER_STYLES
from qde.jobs.workers import spare_cores
from qde.payload.bands import BandWorkers
from qde.payload.player import Payload
from qde.scenario import limits, link
from qde.scenario.model import Scenario, View
from qde.ui.component import mount
from qde.ui.explore import state
from qde.ui.explore.export_requests import export_requests
from qde.ui.progress import ProgressBar

# Above this many evaluated coordinates, the curves are sent ahead of their bands.
_SLOW_REPEATS = 1_000_000


def player(scenario: Scenario) -> None:
    """Raises ValueError if the scenario is too large, and then keeps the player, hidden."""
    progress = ProgressBar()
    try:
        payload = Payload(scenario, report=progress.report)
    except ValueError:
        _mount({"refused": link.to_query(replace(scenario, view=View()))})
        raise
    view, racing = scenario.view, scenario.view.mode == "race"
    # The view as loaded, not as it is now: unchanged bytes are not sent again.
    content: dict[str, Any] = payload.main(racing) | {"view": state.current().loaded_view}
    _mount({"main": content, "fileStem": scenario.file_stem})
    # The player waits for a new run, and hears nothing of one that has not changed.
    _feed("sent", content["run"], uuid.uuid4().hex)
    export_requests()
    slices = payload.landscape(racing, cameras=(view.follow,))
    _feed("landscape", content["run"], {"slices": slices, "view": asdict(view)})
    if limits.staged(scenario) * scenario.task.dimension * scenario.repeats > _SLOW_REPEATS:
        _feed("firstCharts", content["run"], payload.charts(with_bands=False))
    _feed("charts", content["run"], payload.charts(workers=_workers()))
    progress.close()


@st.cache_resource(show_spinner=False, on_release=BandWorkers.close)
def _workers() -> BandWorkers:
    # At least two, so that one user's long repeats do not keep the others waiting.
    return BandWorkers(max(2, spare_cores()))


def _mount(content: dict[str, Any]) -> None:
    shown = state.current()
    films = {kind: film._asdict() for kind, film in FORMATS.items()}
    mount(
        "host/explore.js",
        content
        | {"viewToken": shown.view_token, "viewChanges": shown.view_changes, "films": films},
        key="player",
        styles=PLAYER_STYLES,
        events={"view": shown.take_view},
    )


def _feed(part: str, run: str, content: Any) -> None:
    mount("host/later-parts.js", {"part": part, "run": run, "content": content}, key=f"feed-{part}")
