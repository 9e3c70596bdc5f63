"""The player on the page.

The run goes first and starts playing. Its landscape and charts follow through invisible
components as they are finished, so neither delays it nor makes it travel twice.
"""

import uuid
from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from qde.scenario import limits, link
from qde.scenario.model import Scenario, View
from qde.ui.component import mount
from qde.ui.explore import state
from qde.ui.explore.courier import courier
from qde.ui.progress import ProgressBar
from qde.view.film import FORMATS
from qde.view.repeats import RepeatWorkers
from qde.view.show import Show
from qde.view.standalone import PLAYER_STYLES
from qde.workers import spare_cores

# Above this many evaluated coordinates, the curves are sent ahead of their bands.
_SLOW_REPEATS = 1_000_000


def stage(scenario: Scenario) -> None:
    """Raises ValueError if the scenario is too large, and then keeps the player, hidden."""
    progress = ProgressBar()
    try:
        show = Show(scenario, report=progress.report)
    except ValueError:
        _player({"refused": link.to_query(replace(scenario, view=View()))})
        raise
    view, racing = scenario.view, scenario.view.mode == "race"
    # The view as loaded, not as it is now: unchanged bytes are not sent again.
    content = show.stage(racing) | {"view": st.session_state["loaded_view"]}
    _player({"stage": content, "fileStem": scenario.file_stem})
    # The player waits for a new run, and hears nothing of one that has not changed.
    _feed("sent", content["run"], uuid.uuid4().hex)
    courier()
    slices = show.landscape(racing, cameras=(view.follow,))
    _feed("landscape", content["run"], {"slices": slices, "view": asdict(view)})
    if limits.staged(scenario) * scenario.task.dimension * scenario.repeats > _SLOW_REPEATS:
        _feed("firstCharts", content["run"], show.charts(with_bands=False))
    _feed("charts", content["run"], show.charts(workers=_workers()))
    progress.close()


@st.cache_resource(show_spinner=False, on_release=RepeatWorkers.close)
def _workers() -> RepeatWorkers:
    # At least two, so that one user's long repeats do not keep the others waiting.
    return RepeatWorkers(max(2, spare_cores()))


def _player(content: dict[str, Any]) -> None:
    films = {kind: film._asdict() for kind, film in FORMATS.items()}
    mount(
        "player/live.js",
        content | {"viewToken": st.session_state["view_token"], "films": films},
        key="player",
        styles=PLAYER_STYLES,
        events={"view": state.take_view},
    )


def _feed(part: str, run: str, content: Any) -> None:
    mount("player/feed.js", {"part": part, "run": run, "content": content}, key=f"feed-{part}")
