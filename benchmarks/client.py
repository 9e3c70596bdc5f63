"""A user who speaks the app's protocols, as a hundred browsers would measure only browsers."""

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

_PATIENT: Any = {"open_timeout": 300, "ping_interval": None, "max_size": None, "proxy": None}


class Answer(NamedTuple):
    """In seconds from the request; infinite for what was not waited for."""

    to_first_frame: float
    to_whole_run: float
    to_curves: float
    to_bands: float
    last_trials: bytes


class User:
    def __init__(self, url: str, socket: Any) -> None:
        self._url, self._socket = url, socket
        self._channel: Any = None
        self._calls = self._edits = self._arrivals = 0
        self._link = ""

    async def load(self, page: str = "", query: str = "") -> None:
        """Has Streamlit run a page, and opens the channel."""
        request: Any = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_name, state.is_history_navigation = query, page, True
        await self._socket.send(request.SerializeToString())
        while True:
            message: Any = ForwardMsg.FromString(await self._socket.recv(False))
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            if element.bidi_component.id.endswith("feed-frame") and not self._channel:
                tab = _header(element.bidi_component.bytes)["tab"]
                self._channel = await connect(f"{self._url}/_channel?tab={tab}", **_PATIENT)
            if message.HasField("script_finished"):
                return

    async def open(self, query: str) -> Answer:
        """Follows a link to Explore. The first time, that includes loading the page."""
        start = time.monotonic()
        if not self._channel:
            await self.load()
        self._link, self._arrivals = query, self._arrivals + 1
        return await self._explore([], start, 600)

    async def change(self, name: str, value: object, patience: float) -> Answer:
        """Waits for the run and its curves, but for the bands only `patience` seconds."""
        self._edits += 1
        return await self._explore([[self._edits, name, str(value)]], time.monotonic(), patience)

    async def ask(self, request: Mapping[str, Any]) -> None:
        """For a file, which is thrown away."""
        self._calls += 1
        await self._send(request=request)
        while "done" not in (message := _header(await self._channel.recv())):
            if "error" in message:
                raise RuntimeError(message["error"])

    async def close(self) -> None:
        if self._channel:
            await self._channel.close()

    async def _explore(self, edits: list[Any], start: float, patience: float) -> Answer:
        await self._send()  # Cancels the last call.
        self._calls += 1
        request = {"arrival": self._arrivals, "query": self._link, "attachments": {}}
        await self._send(request=request | {"job": "explore", "edits": edits})
        seconds, trials = dict.fromkeys(("run", "whole", "curves", "bands"), np.inf), b""
        while seconds["bands"] == np.inf:
            left = start + (patience if seconds["curves"] < np.inf else 600) - time.monotonic()
            try:
                packed = await asyncio.wait_for(self._channel.recv(), max(left, 0.001))
            except TimeoutError:
                break
            if (message := _header(packed))["id"] != self._calls:
                continue
            if "error" in message:
                raise RuntimeError(message["error"])
            if "waits" in message:
                await self._send(shown=True)
            reply = message.get("reply", {})
            self._link = reply.get("about", {}).get("link", self._link)
            arrived = [*reply] + ["curves"] * ("bands" in reply)
            if "run" in reply and (trials := _last_trials(reply["run"], packed)):
                arrived.append("whole")
            for name in seconds.keys() & arrived:
                seconds[name] = min(seconds[name], time.monotonic() - start)
        first, whole, curves, bands = seconds.values()
        return Answer(first, whole, curves, bands, trials)

    async def _send(self, **message: Any) -> None:
        await self._channel.send(json.dumps(message | {"id": self._calls}))


@asynccontextmanager
async def user(url: str) -> AsyncIterator[User]:
    async with connect(f"ws{url[4:]}/_stcore/stream", **_PATIENT) as socket:
        one = User(f"ws{url[4:]}", socket)
        try:
            yield one
        finally:
            await one.close()


def megabytes(server: psutil.Process) -> float:
    """Of the server and its workers."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        try:
            total += process.memory_info().rss
        except psutil.NoSuchProcess:
            continue
    return total / 1e6


def _header(packed: bytes) -> Any:
    return json.loads(packed[4 : 4 + int.from_bytes(packed[:4], "little")])


def _last_trials(run: Mapping[str, Any], packed: bytes) -> bytes:
    """Empty if this is only the beginning of a run."""
    lane = run["lanes"][0]
    if lane["settings"]["generations"] < run["generations"]:
        return b""
    _, offset, count = lane["trialFitness"]["$array"]
    values = np.frombuffer(
        packed, np.float64, count, 4 + int.from_bytes(packed[:4], "little") + offset
    )
    return values[-lane["settings"]["population"] :].tobytes()
