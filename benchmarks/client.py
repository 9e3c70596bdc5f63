"""A user who speaks Streamlit's own protocol, as a hundred browsers would measure only browsers."""

import asyncio
import json
import time
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from typing import Any, NamedTuple

import numpy as np
import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

_FINISHED = ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY


class Answer(NamedTuple):
    """In seconds from the request; infinite for what was not waited for."""

    to_first_frame: float
    to_whole_run: float
    to_curves: float
    to_end: float
    last_trials: bytes


class User:
    def __init__(self, socket: Any) -> None:
        self._socket = socket
        self._widgets: dict[str, str] = {}
        self._kept: set[str] = set()
        self._page_hashes: dict[str, str] = {}
        self._query = ""

    async def ask(
        self, query: str, numbers: Mapping[str, float] = {}, page: str = "", patience: float = 600
    ) -> Answer:
        """Reruns the page, with the sidebar's number boxes set to these.

        It always waits for the run and its curves, but for the bands only `patience` seconds.
        """
        request: Any = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_name = query, page
        state.is_history_navigation, self._query = query != self._query, query
        state.page_script_hash = self._page_hashes.get(page, "")
        state.cached_message_hashes.extend(self._kept)
        for label, value in numbers.items():
            state.widget_states.widgets.add(id=self._widgets[label], double_value=value)
        start, first, whole, trials = time.monotonic(), np.inf, np.inf, b""
        await self._socket.send(request.SerializeToString())
        has_begun, curves = False, np.inf
        while True:
            left = start + (patience if curves < np.inf else 600) - time.monotonic()
            try:
                received = await asyncio.wait_for(self._socket.recv(False), max(left, 0.001))
            except TimeoutError:
                return Answer(first, whole, curves, np.inf, trials)
            message: Any = ForwardMsg.FromString(received)
            # Until then the messages are those of the run that this one interrupts.
            if not (has_begun := has_begun or message.HasField("new_session")):
                continue
            if message.HasField("navigation"):
                self._page_hashes[page] = message.navigation.page_script_hash
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            self._widgets[element.number_input.label.lower()] = element.number_input.id
            packed = element.bidi_component.bytes
            if element.bidi_component.id.endswith("feed-library"):
                self._kept.add(message.hash)  # A browser keeps it, and says so.
            elif element.bidi_component.id.lower().endswith("charts"):
                curves = min(curves, time.monotonic() - start)
            elif packed and (found := _last_trials(packed)) is not None:
                first = min(first, time.monotonic() - start)
                if found:
                    whole, trials = time.monotonic() - start, found
            if message.HasField("script_finished") and message.script_finished in _FINISHED:
                return Answer(first, whole, curves, time.monotonic() - start, trials)


@asynccontextmanager
async def user(url: str) -> AsyncIterator[User]:
    address = f"ws{url[4:]}/_stcore/stream"
    patient: Any = {"open_timeout": 300, "ping_interval": None}
    async with connect(address, max_size=None, proxy=None, **patient) as socket:
        yield User(socket)


def megabytes(server: psutil.Process) -> float:
    """Of the server and its workers."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        try:
            total += process.memory_info().rss
        except psutil.NoSuchProcess:
            continue
    return total / 1e6


def _last_trials(packed: bytes) -> bytes | None:
    """None if this is no run, and empty if it is only the beginning of one."""
    length = int.from_bytes(packed[:4], "little")
    content = json.loads(packed[4 : 4 + length])["content"]
    run = content.get("main") or content.get("content")
    if not isinstance(run, dict) or "lanes" not in run:
        return None
    lane = run["lanes"][0]
    if lane["settings"]["generations"] < run["generations"]:
        return b""
    _, offset, count = lane["trialFitness"]["$array"]
    values = np.frombuffer(packed, np.float64, count, 4 + length + offset)
    return values[-lane["settings"]["population"] :].tobytes()
