"""A user's playlist, and opening scenario files."""

from collections.abc import Callable, Sequence

import streamlit as st

from qde.scenario import file, limits
from qde.scenario.model import Scenario
from qde.ui.shell import plain


def scenarios() -> list[Scenario]:
    return st.session_state.setdefault("playlist", [])


def extend(more: Sequence[Scenario]) -> None:
    if len(scenarios()) + len(more) > limits.MOST_SCENARIOS:
        raise ValueError(
            f"a playlist may have {limits.MOST_SCENARIOS} scenarios; remove some first"
        )
    scenarios().extend(more)


def uploader(label: str, on_open: Callable[[list[Scenario]], None]) -> None:
    """Calls `on_open` with a file's scenarios, or says what is wrong and changes nothing."""

    def opened() -> None:
        upload = st.session_state["scenario-file"]
        st.session_state["file_message"] = None
        try:
            if upload is not None:
                on_open(file.loads(upload.getvalue()))
        except ValueError as error:
            st.session_state["file_message"] = f"{upload.name} was not opened: {error}."

    upload = st.file_uploader(
        label,
        key="scenario-file",
        on_change=opened,
        max_upload_size=1,
        help="A JSON file saved from Share or from the playlist.",
    )
    if upload is not None and st.session_state.get("file_message"):
        st.error(plain(st.session_state["file_message"]))
