"""The user's playlist: order, captions, files. The page's link holds it, so a reload loses none."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from qde.export.web_page import playlist_payloads, web_page
from qde.scenario import file, limits, link
from qde.scenario.gallery import EXHIBITS
from qde.scenario.model import Scenario
from qde.scenario.options import OPTIONS
from qde.ui import playlist, shell
from qde.ui.explore.state import with_attachments


def read_link() -> None:
    read = [
        link.read(with_attachments(link.pairs_of(query)))
        for query in st.query_params.get_all("slide")[: limits.MOST_SCENARIOS]
    ]
    if len(st.query_params.get_all("slide")) > len(read):
        st.warning(
            f"A playlist may have {limits.MOST_SCENARIOS} scenarios; the rest were left out."
        )
    for number, (_, messages) in enumerate(read, start=1):
        if messages:
            st.warning(shell.plain(f"Left out of slide {number}: {'; '.join(messages[:5])}."))
    if read:
        playlist.scenarios()[:] = [scenario for scenario, _ in read]


def write_link() -> None:
    queries = [link.to_query(scenario) for scenario in playlist.scenarios()]
    if queries != st.query_params.get_all("slide"):
        st.query_params["slide"] = queries


def editor(present: Callable[[], None]) -> None:
    scenarios = playlist.scenarios()
    for index, scenario in enumerate(scenarios):
        _row(index, scenario)
    refusal = limits.playlist_refusal(scenarios)
    if refusal:
        st.error(refusal)
    with st.container(horizontal=True):
        if scenarios:
            _actions(list(scenarios), present, playable=not refusal)
        elif st.button(
            "Start from the gallery", help="Fill the playlist with the scenarios above."
        ):
            playlist.extend([exhibit.scenario for exhibit in EXHIBITS])
            st.rerun()
    playlist.uploader("Add the scenarios of a file", playlist.extend)


def _actions(scenarios: list[Scenario], present: Callable[[], None], playable: bool) -> None:
    st.button(
        "Present the playlist",
        type="primary",
        on_click=present,
        disabled=not playable,
        help="Loads every scenario first, then fills the screen.",
    )
    st.download_button(
        "Save (JSON)",
        file.dumps(scenarios),
        "qde-playlist.json",
        "application/json",
        on_click="ignore",
        help="A small file that opens this playlist again.",
    )
    st.download_button(
        "Web page (HTML)",
        lambda: web_page(playlist_payloads(scenarios)),
        "qde-playlist.html",
        "text/html",
        on_click="ignore",
        disabled=not playable,
        help="One file that plays the whole playlist offline.",
    )


def _row(index: int, scenario: Scenario) -> None:
    scenarios, number = playlist.scenarios(), index + 1
    key = f"caption-{index}"
    if st.session_state.get(key) != scenario.caption:
        st.session_state[key] = scenario.caption

    def retitle() -> None:
        scenarios[index] = replace(scenario, caption=st.session_state[key])

    def move(by: int) -> None:
        scenarios.insert(index + by, scenarios.pop(index))

    def remove() -> None:
        del scenarios[index]

    with st.container(horizontal=True, vertical_alignment="center"):
        st.page_link(
            shell.page("explore"),
            label=shell.plain(f"{number}. {scenario.title}"),
            query_params=link.to_parameters(scenario),
            help="Open it in Explore.",
            width=210,
        )
        st.text_input(
            f"Caption of scenario {number}",
            key=key,
            on_change=retitle,
            max_chars=limits.MOST_CAPTION,
            placeholder=OPTIONS["caption"].help,
            label_visibility="collapsed",
        )
        for label, help_text, action, disabled in (
            ("Up", "Show it earlier.", partial(move, -1), index == 0),
            ("Down", "Show it later.", partial(move, 1), number == len(scenarios)),
            ("Remove", "Take it off the playlist.", remove, False),
        ):
            st.button(label, f"{label}-{index}", help_text, on_click=action, disabled=disabled)
