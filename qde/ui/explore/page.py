"""The Explore page: the player and the sidebar.

A run's first generations go first and start playing. The rest, the landscape and the charts follow
through invisible components as they are finished, so none delays another or travels twice.
"""

import time
import uuid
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
from qde.ui.explore import shortcut, state
from qde.ui.explore.sidebar import sidebar
from qde.ui.jobs import ProgressBar, service

# Above this many trials, the rest of a run is megabytes.
_HEAVY = 50_000
# Above this many evaluated coordinates, or beside other work, curves go ahead of their bands.
_SLOW_REPEATS = 1_000_000


def show(arrived: bool) -> None:
    if arrived:
        state.arrive(shell.link_pairs())
    shown = state.current()
    shown.drawn = None
    with st.sidebar:
        sidebar(shown.scenario)
    with st.container(gap=None):
        # Outside the fragment, whose own events would have to wait for its bands.
        events = {"view": shown.take_view, "attachments": state.restore}
        mount("host/explore-events.js", {}, key="feed-events", events=events)
        _player()
    shown.drawn = shortcut.outline()


@st.fragment(key=shortcut.PLAYER)
def _player() -> None:
    shown = state.current()
    with st.container(gap=None):
        messages = st.container(key="messages")
        if left_out := shown.link_messages:
            messages.warning(shell.plain(f"Left out of this link: {'; '.join(left_out)}."))
        progress = ProgressBar()
        try:
            _send(shown.scenario, progress)
        except (ValueError, ChildProcessError) as refusal:
            messages.error(shell.plain(str(refusal)))
        progress.close()


def _send(scenario: Scenario, progress: ProgressBar) -> None:
    """A scenario that is too large keeps the player, hidden."""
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
            _give_a_head_start(scenario)
    # The player waits for a new run, and hears nothing of one that has not changed.
    _feed("sent", batch, uuid.uuid4().hex)
    slices = payload.landscape(racing, cameras=(view.follow,))
    _feed("landscape", batch, {"slices": slices, "view": dict(vars(view))})
    repeated = limits.staged(scenario) * scenario.task.dimension * scenario.repeats
    if repeated > _SLOW_REPEATS or service().is_busy:
        _feed("firstCharts", batch, payload.charts(with_bands=False))
    _feed("charts", batch, payload.charts())


def _give_a_head_start(scenario: Scenario) -> None:
    """The browser may share these cores, and needs them to show the first frame."""
    is_loading = not st.session_state.get("has_played")
    for _ in range(18 if is_loading and limits.staged(scenario) > _HEAVY else 1):
        # Touching the session is also Streamlit's chance to stop the script.
        st.session_state["has_played"] = True
        time.sleep(0.08)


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
    mount("host/explore.js", content | about, key="player", styles=PLAYER_STYLES)
    shown.opened = []


def _feed(part: str, batch: str, content: Any) -> None:
    delivery = {"part": part, "batch": batch, "content": content}
    mount("host/later-parts.js", delivery, key=f"feed-{part}")
