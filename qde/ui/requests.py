"""Answers the browser's requests for slides and files. assets/host/requests.js is the other half.

The browser keeps the playlist, and sends the slides that a request is about. Long work is answered
with its progress, and the browser asks again. If it stops asking, the work is cancelled.
"""

import base64
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from qde.export.film import Film
from qde.export.web_page import web_page
from qde.jobs.orders import Order
from qde.jobs.work import Work
from qde.payload import slides as payloads
from qde.scenario import file, link, slides
from qde.ui import jobs
from qde.ui.component import mount

_ANSWER_SECONDS = 0.5
_PATIENCE_SECONDS = 2.0
# A rerun that comes within this time repeats the reply, which it may have overtaken.
_REPEATED_SECONDS = 5.0


class _PendingError(Exception):
    """Holds the share of the work that is done."""


@dataclass
class _Underway:
    """What a request has so far, between two askings."""

    due: float = 0.0
    orders: dict[tuple[object, ...], Order] = field(default_factory=dict)
    made: list[dict[str, Any]] = field(default_factory=list)

    def ask(self, works: Sequence[Work]) -> list[Any]:
        keys = tuple(work.key for work in works)
        if keys not in self.orders:
            self.orders[keys] = jobs.order(works)
        jobs.service().renew(order := self.orders[keys], _PATIENCE_SECONDS)
        if not order.wait(max(0, self.due - time.monotonic())):
            raise _PendingError(order.progress()[1])
        return order.results()


@st.fragment
def listen(page: str) -> None:
    """A fragment, so that a request does not rerun the page."""
    # Not in the event's callback, which a rerun would cut short and forget.
    if isinstance(request := st.session_state.get("request"), dict):
        st.session_state["reply"] = _answer(request), time.monotonic() + _REPEATED_SECONDS
        del st.session_state["request"]
    reply, until = st.session_state.get("reply", (None, 0))
    if time.monotonic() > until:
        st.session_state["reply"] = reply, until = None, 0
    events = {"request": partial(st.session_state.__setitem__, "request")}
    content = {"page": page, "reply": reply}
    mount("host/frame.js", content, key="feed-frame", styles=["host/frame.css"], events=events)


def _answer(request: dict[str, Any]) -> dict[str, Any]:
    ticket, waiting = str(request.get("ticket")), st.session_state.setdefault("underway", {})
    underway = waiting.pop(ticket, None) or _Underway()
    for forgotten in [key for key, old in waiting.items() if old.due < time.monotonic() - 10]:
        del waiting[forgotten]
    underway.due = time.monotonic() + _ANSWER_SECONDS
    try:
        reply = _fulfil(request, underway)
    except _PendingError as pending:
        waiting[ticket], reply = underway, {"pending": pending.args[0]}
    except (TypeError, ValueError, OSError) as error:
        reply = {"error": str(error)}
    return reply | {"id": request.get("id")}


def _fulfil(request: dict[str, Any], underway: _Underway) -> dict[str, Any]:
    match request:
        case {"job": "describe", "slide": dict(sent)}:
            slide, messages = slides.read(_pairs(sent))
            return {"slide": payloads.listing(slide), "messages": messages[:5]}
        case {"job": "read", "file": str(data)}:
            return {"slides": _numbered(payloads.listing, file.loads(base64.b64decode(data)))}
        case {"job": "show", "slide": dict(sent)}:
            return {"payload": payloads.payload(_slide(sent), underway.ask)}
        case {"job": "preview", "slide": dict(sent)}:
            return {"payload": payloads.preview(_slide(sent), underway.ask)}
        case {"job": "json", "slides": list(sent)}:
            return _file(file.dumps(_numbered(_slide, sent)).encode())
        case {"job": "html", "slides": list(sent)} if sent:
            return _file(_web_page(_numbered(_slide, sent), underway).encode())
    return _film(request)


def _film(request: dict[str, Any]) -> dict[str, Any]:
    match request:
        case {"job": "film-start", "kind": str(kind)}:
            st.session_state["film"] = Film(kind, jobs.results)
            return {}
        case {"job": "film-frames", "frames": list(frames)} if "film" in st.session_state:
            st.session_state["film"].add([base64.b64decode(str(frame)) for frame in frames])
            return {}
        case {"job": "film-finish"} if "film" in st.session_state:
            return _file(st.session_state.pop("film").finish())
        case {"job": "film-cancel"}:
            st.session_state.pop("film", None)
            return {}
    raise ValueError("the server has lost track of this export; start it again")


def _web_page(playlist: list[slides.Slide], underway: _Underway) -> str:
    if refusal := slides.refusal(playlist):
        raise ValueError(refusal)
    for slide in playlist[len(underway.made) :]:
        try:
            underway.made.append(payloads.payload(slide, underway.ask))
        except _PendingError as pending:
            raise _PendingError((len(underway.made) + pending.args[0]) / len(playlist)) from None
        underway.orders.clear()
    return web_page(underway.made)


def _numbered(make: Callable[[Any], Any], sources: Sequence[Any]) -> list[Any]:
    made = []
    for number, source in enumerate(sources, start=1):
        try:
            made.append(make(source))
        except ValueError as error:
            raise ValueError(f"slide {number}: " * (len(sources) > 1) + str(error)) from None
    return made


def _pairs(sent: Any) -> link.Pairs:
    """With what its link has no room for put back."""
    kept = dict(dict(sent).get("attachments") or {})
    return [(key, str(kept.get(text, text))) for key, text in link.pairs_of(str(sent.get("query")))]


def _slide(sent: Any) -> slides.Slide:
    return slides.read_whole(_pairs(sent))


def _file(data: bytes) -> dict[str, Any]:
    return {"file": np.frombuffer(data, np.uint8)}
