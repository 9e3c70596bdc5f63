"""The Explore page: the player and the sidebar.

A run's first generations go first and start playing. The rest, the landscape and the charts follow
through invisible components as they are finished, so none delays another or travels twice.
"""

import time
import uuid
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import streamlit as st

from qde.export.film import FORMATS
from qde.export.web_page import PLAYER_STYLES
from qde.payload import slides
from qde.payload.player import Payload
from qde.scenario import limits, link
from qde.scenario.model import Scenario, View
from qde.ui import shell
from qde.ui.component import mount
from qde.ui.explore import state
from qde.ui.explore.sidebar import sidebar
from qde.ui.jobs import ProgressBar

# Without it the browser builds the player and the sidebar in one go, and the run shows later.
_HEAD_START_SECONDS = 0.1
# Above this many evaluated coordinates, the curves are sent ahead of their bands.
_SLOW_REPEATS = 1_000_000


def show(arrived: bool) -> None:
    if arrived:
        state.arrive(shell.link_pairs())
    scenario = state.current().scenario
    with st.container(gap=None):
        messages = st.container(key="messages")
        if left_out := state.current().link_messages:
            messages.warning(shell.plain(f"Left out of this link: {'; '.join(left_out)}."))
        progress = ProgressBar()
        parts = _send(scenario, progress)

        def send(everything: bool) -> None:
            try:
                while next(parts, False) and everything:
                    pass
            except (ValueError, ChildProcessError) as refusal:
                messages.error(shell.plain(str(refusal)))

        # A new sidebar takes the browser a while, in which a playing run would stand still.
        if not arrived:
            send(everything=False)
            time.sleep(_HEAD_START_SECONDS)
        with st.sidebar:
            sidebar(scenario)
        send(everything=True)
        progress.close()


def _send(scenario: Scenario, progress: ProgressBar) -> Iterator[bool]:
    """Yields once there is a picture. A scenario that is too large keeps the player, hidden."""
    view, racing = scenario.view, scenario.view.mode == "race"
    query = link.to_query(replace(scenario, view=View()))
    try:
        payload = Payload(scenario, ask=progress.results)
    except ValueError:
        _mount(scenario, {"link": query})
        raise
    # Parts that share this are of the same runs.
    batch = repr((query, view.block, racing))
    # The view as loaded, not as it is now: unchanged bytes are not sent again.
    loaded = {"view": state.current().loaded_view}
    for number, part in enumerate(payload.parts(racing)):
        if number:
            _feed(f"run-{number}", batch, part | loaded)
        else:
            _mount(scenario, {"link": query, "batch": batch, "main": part | loaded})
            yield True
    # The player waits for a new run, and hears nothing of one that has not changed.
    _feed("sent", batch, uuid.uuid4().hex)
    slices = payload.landscape(racing, cameras=(view.follow,))
    _feed("landscape", batch, {"slices": slices, "view": dict(vars(view))})
    if limits.staged(scenario) * scenario.task.dimension * scenario.repeats > _SLOW_REPEATS:
        _feed("firstCharts", batch, payload.charts(with_bands=False))
    _feed("charts", batch, payload.charts())


def _mount(scenario: Scenario, content: dict[str, Any]) -> None:
    shown = state.current()
    about = {
        "arrival": shell.arrival(),
        "viewToken": shown.view_token,
        "viewChanges": shown.view_changes,
        "films": {kind: film._asdict() for kind, film in FORMATS.items()},
        "fileStem": scenario.file_stem,
        "attachments": link.left_out(scenario),
        "opened": [shown.opened_token, list(map(slides.listing, shown.opened))],
    }
    events = {"view": shown.take_view, "attachments": state.restore}
    mount("host/explore.js", content | about, key="player", styles=PLAYER_STYLES, events=events)
    shown.opened = []


def _feed(part: str, batch: str, content: Any) -> None:
    delivery = {"part": part, "batch": batch, "content": content}
    mount("host/later-parts.js", delivery, key=f"feed-{part}")
