"""A WebSocket beside Streamlit's, for what cannot wait for a rerun.

assets/host/channel.js is the other half. The browser sends JSON: {id, request} starts a call,
{id, shown} lets it go on, and {id} alone cancels it. Each call has a thread, and sends any number
of packed replies. Its last message is {id, done} or {id, error}.
"""

import asyncio
import json
import logging
import secrets
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any
from weakref import WeakValueDictionary

import streamlit as st
from starlette.websockets import WebSocket, WebSocketDisconnect

from qde.jobs.orders import Order
from qde.jobs.work import Work
from qde.payload.packing import pack
from qde.ui import jobs

MOST_CHARACTERS = 30_000_000
MOST_CALLS = 16
UNKNOWN_REQUEST = "the server does not know this request; reload the page"
_HOLDING_SECONDS = 0.05
_QUIET_SECONDS = 0.4
_SHOWING_SECONDS = 2.0


class Tab:
    """What the server keeps for one browser tab, for as long as Streamlit keeps its session."""

    def __init__(self) -> None:
        # Only Streamlit's own socket carries it to the page, so no other site can use the channel.
        self.token = secrets.token_urlsafe()
        self.kept: dict[str, Any] = {}
        self.lock = threading.Lock()
        _tabs[self.token] = self


_tabs: WeakValueDictionary[str, Tab] = WeakValueDictionary()


def token() -> str:
    """Of the tab whose page is being run."""
    if "tab" not in st.session_state:
        st.session_state["tab"] = Tab()
    return str(st.session_state["tab"].token)


def base_path() -> str:
    """What the server's paths begin with: empty, or such as /lectures/qde."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


class CancelledError(Exception):
    """Nobody waits for this call's replies any more."""


class Call:
    def __init__(self, tab: Tab, number: int, socket: WebSocket) -> None:
        self.tab, self._number, self._socket = tab, number, socket
        self._loop = asyncio.get_running_loop()
        self._is_cancelled, self._shown = False, threading.Event()
        self._reported: tuple[float, str] | None = None
        self._held: dict[str, Any] = {}
        self._afterwards: Callable[[], dict[str, Any]] | None = None
        self._order: Order | None = None
        self._quiet_until = time.monotonic() + _QUIET_SECONDS

    def send(self, reply: dict[str, Any], **marks: bool) -> None:
        reply, self._held = self._held | reply, {}
        self._reported = None
        self._send({"reply": reply} | marks)
        if make := self._afterwards:
            self._afterwards = None
            self._send({"reply": make()})

    def send_with_the_next(self, reply: dict[str, Any]) -> None:
        """As one reply, which the browser paints once. If the next takes a while, it goes alone."""
        self._held |= reply

    def send_after_the_next(self, make: Callable[[], dict[str, Any]]) -> None:
        """For a reply that should not be made while that one is waited for."""
        self._afterwards = make

    def send_ahead(self, reply: dict[str, Any]) -> None:
        """Waits until it is on screen, as the browser may need these cores to put it there."""
        self._shown.clear()
        self.send(reply, waits=True)
        self._shown.wait(_SHOWING_SECONDS)

    def report(self, share: float, label: str = "") -> None:
        """The browser hears of progress only if the call takes a while."""
        self.check()
        if time.monotonic() >= self._quiet_until and self._reported != (share, label):
            self._reported = share, label
            self._send({"progress": self._reported})

    def ask(self, works: Sequence[Work], step: int = 0, steps: int = 1) -> list[Any]:
        """Waits for their results. They are cancelled if the call is."""

        def look(order: Order) -> None:
            label, share = order.progress()
            self.report((step + share) / steps, label)

        self.check()
        if all(work.is_instant for work in works):
            return list(map(jobs.service().at_once, works))
        self._order = jobs.service().order(works, self.tab)
        if self._held and not self._order.wait(_HOLDING_SECONDS):
            self.send({})
        return jobs.wait_for(self._order, look)

    def check(self) -> None:
        if self._is_cancelled:
            raise CancelledError

    def go_on(self) -> None:
        self._shown.set()

    def cancel(self) -> None:
        self._is_cancelled = True
        self._shown.set()
        if self._order:
            self._order.withdraw()

    def run(self, answer: "Answer", request: Any) -> None:
        with suppress(CancelledError):
            last: dict[str, Any] = {"done": True}
            try:
                self._answer(answer, request)
            except (TypeError, ValueError, OSError) as error:
                last = {"error": str(error)}
            except Exception as error:
                self.check()
                logging.getLogger(__name__).exception("A call failed")
                last = {"error": f"the server failed with {type(error).__name__}: {error}"}
            self._send(last)

    def _answer(self, answer: "Answer", request: Any) -> None:
        try:
            answer(self, request)
        finally:
            if self._held:
                self.send({})

    def _send(self, message: dict[str, Any]) -> None:
        self.check()
        packed = pack(message | {"id": self._number})
        try:
            # Waiting keeps a slow connection from piling up replies.
            asyncio.run_coroutine_threadsafe(self._socket.send_bytes(packed), self._loop).result()
        except (WebSocketDisconnect, RuntimeError):
            self.cancel()
            raise CancelledError from None


Answer = Callable[[Call, Any], None]


async def serve(answer: Answer, socket: WebSocket) -> None:
    """Anything but our own page's messages closes the socket, with the reason."""
    await socket.accept()
    calls: dict[int, Call] = {}

    def run(call: Call, number: int, request: Any) -> None:
        call.run(answer, request)
        calls.pop(number, None)

    try:
        if (tab := _tabs.get(socket.query_params.get("tab", ""))) is None:
            raise ValueError("the server does not know this tab")
        while (received := await socket.receive())["type"] == "websocket.receive":
            match _read(received.get("text") or ""):
                case {"id": int(number), "request": request} if number not in calls:
                    if len(calls) >= MOST_CALLS:
                        raise ValueError(f"a tab may have {MOST_CALLS} requests under way")
                    calls[number] = new = Call(tab, number, socket)
                    threading.Thread(target=run, args=(new, number, request), daemon=True).start()
                case {"id": int(number), "shown": _}:
                    if call := calls.get(number):
                        call.go_on()
                case {"id": int(number)} if call := calls.pop(number, None):
                    call.cancel()
    except ValueError as error:
        with suppress(WebSocketDisconnect, RuntimeError):
            await socket.close(1008, str(error))
    finally:
        for call in list(calls.values()):
            call.cancel()


def _read(text: str) -> Any:
    if len(text) > MOST_CHARACTERS:
        raise ValueError(f"a request may have {MOST_CHARACTERS // 10**6} MB")
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise ValueError("a request must be JSON") from None
