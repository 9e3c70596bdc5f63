"""What the app adds to Streamlit's server: the channel's guards, and starting and stopping."""

import json
import os
import signal
import sys

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from qde.ui.channel import MOST_CHARACTERS
from tests.explorer import Explorer
from tests.harness import running_app

SMALL = "/?generations=3&repeats=1&paused=1"


def answer_to(socket, number, request):
    socket.send(json.dumps({"id": number, "request": request}))
    packed = socket.recv()
    return json.loads(packed[4 : 4 + int.from_bytes(packed[:4], "little")])


def test_the_channel_names_what_is_wrong_and_serves_only_its_own_pages(visit):
    explorer = Explorer(visit(SMALL))
    address = explorer.page.evaluate("channel.url")
    explore = {"job": "explore", "arrival": 1, "query": "", "attachments": {}}
    faulty = [
        (None, "does not know this request"),
        ({"job": "explore"}, "does not know this request"),
        (explore | {"edits": [[1]]}, "not enough values"),
        ({"job": "attachment", "option": "seed", "name": "a", "file": ""}, "does not know"),
        ({"job": "csv", "slide": {"query": "dimension=40&generations=10000"}}, "CSV"),
        ({"job": "film-finish"}, "lost track"),
    ]
    with connect(address, proxy=None) as socket:
        for number, (request, cause) in enumerate(faulty):
            assert cause in answer_to(socket, number, request)["error"]

    refused = [
        (address, "{", "must be JSON"),
        (address, " " * (MOST_CHARACTERS + 1), "30 MB"),
        (address[:-1], "{}", "does not know this tab"),
    ]
    for place, text, reason in refused:
        with connect(place, proxy=None) as socket, pytest.raises(ConnectionClosed, match=reason):
            socket.send(text), socket.recv()


@pytest.mark.skipif(os.name == "nt", reason="its browser is a shell script")
def test_it_opens_a_browser_works_under_a_base_path_and_ends_quietly_on_ctrl_c(browser, tmp_path):
    opened = tmp_path / "opened"
    (script := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    script.chmod(0o700)
    env = {
        "BROWSER": str(script),
        "STREAMLIT_SERVER_HEADLESS": "false",
        "STREAMLIT_SERVER_BASE_URL_PATH": "lectures/qde",
    }
    command = (sys.executable, "-m", "qde", "app")
    with running_app(command, env=env, base="/lectures/qde") as server, browser.new_page() as page:
        page.goto(server.url + SMALL)
        Explorer(page).chart_is_drawn()
        assert opened.read_text().strip() == server.url
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(30) == 0
        assert "Traceback" not in server.log.read_text()
