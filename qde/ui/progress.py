"""A progress bar that appears only if the work takes a while."""

import time

import streamlit as st

_QUIET_SECONDS = 0.4
_UPDATE_SECONDS = 0.15


class ProgressBar:
    def __init__(self) -> None:
        self._place = st.container(key="progress").empty()
        self._due = time.monotonic() + _QUIET_SECONDS

    def report(self, work: str, share: float) -> None:
        # Each update is also Streamlit's chance to stop work that a newer setting has outdated.
        if time.monotonic() >= self._due:
            self._place.progress(min(share, 1.0), text=f"{work}…")
            self._due = time.monotonic() + _UPDATE_SECONDS

    def close(self) -> None:
        self._place.empty()
