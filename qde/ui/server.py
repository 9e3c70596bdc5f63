"""What the app adds to Streamlit's server: the channel's route, and starting and stopping."""

import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial

import streamlit as st
from starlette.routing import WebSocketRoute

from qde.ui import channel, jobs, requests


def routes() -> list[WebSocketRoute]:
    return [
        WebSocketRoute(f"{channel.base_path()}/_channel", partial(channel.serve, requests.answer))
    ]


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    service = jobs.service()
    # Streamlit opens no browser for an app with routes of its own.
    if not st.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=[_address()], daemon=True).start()
    yield
    service.close()


def _address() -> str:
    host = st.get_option("server.address")
    if host in (None, "0.0.0.0", "::"):
        host = st.get_option("browser.serverAddress")
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    host = f"[{host}]" if ":" in host else host
    return f"{scheme}://{host}:{st.get_option('server.port')}{channel.base_path()}"
