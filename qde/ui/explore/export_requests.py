"""Answers the player's requests for files. assets/host/export-requests.js is the other half."""

import base64
from typing import Any

import numpy as np
import streamlit as st

from qde.export.film import Film
from qde.export.web_page import playlist_payloads, web_page
from qde.scenario import file, link
from qde.scenario.model import Scenario
from qde.ui import playlist
from qde.ui.component import mount
from qde.ui.explore import state


@st.fragment
def export_requests() -> None:
    """A fragment, so that a film's many requests do not rerun the page."""
    reply = st.session_state.pop("export_reply", None)
    mount("host/export-requests.js", reply, key="feed-exports", events={"request": _answer})


def _answer(request: Any) -> None:
    if not isinstance(request, dict):
        return
    try:
        reply = _fulfil(request)
    except (ValueError, OSError) as error:
        reply = {"error": str(error)}
    st.session_state["export_reply"] = reply | {"id": request.get("id")}


def _fulfil(request: dict[str, Any]) -> dict[str, Any]:
    match request:
        case {"job": "playlist", "query": str(query)}:
            playlist.extend([_scenario(query)])
            return {"count": len(playlist.scenarios())}
        case {"job": "json", "query": str(query)}:
            return _file(file.dumps([_scenario(query)]).encode())
        case {"job": "html", "query": str(query)}:
            return _file(web_page(playlist_payloads([_scenario(query)])).encode())
        case {"job": "film-start", "kind": str(kind)}:
            st.session_state["film"] = Film(kind)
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


def _scenario(query: str) -> Scenario:
    return link.read_whole(state.with_attachments(link.pairs_of(query)))


def _file(data: bytes) -> dict[str, Any]:
    return {"file": np.frombuffer(data, np.uint8)}
