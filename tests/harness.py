"""A real server and a real Chromium, for the browser tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
# A cold page takes half a minute on two busy cores. Only a test that fails waits this long.
PATIENCE_MILLISECONDS = int(os.environ.get("QDE_PATIENCE", 120)) * 1000
APP_COMMAND = (sys.executable, "-m", "qde", "app", "--no-browser")
FOLLOW_A_LINK = """(path) => {
  history.pushState({}, "", path);
  dispatchEvent(new PopStateEvent("popstate"));
}"""


class Server(NamedTuple):
    url: str
    process: subprocess.Popen
    log: Path


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running_app(command=APP_COMMAND, cwd=ROOT, port_flag="--port", env=None, port=None, base=""):
    port = port or free_port()
    url = f"http://127.0.0.1:{port}{base}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with tempfile.TemporaryDirectory() as folder, (path := Path(folder, "log")).open("w") as log:
        process = subprocess.Popen(
            [*command, port_flag, str(port)],
            cwd=cwd,
            env=os.environ | (env or {}),
            stdout=log,
            stderr=subprocess.STDOUT,
        )
        try:
            deadline = time.monotonic() + PATIENCE_MILLISECONDS / 1000
            while True:
                try:
                    direct.open(f"{url}/_stcore/health", timeout=2).close()
                    break
                except OSError:
                    if process.poll() is not None or time.monotonic() > deadline:
                        raise RuntimeError(f"the app did not start:\n{path.read_text()}") from None
                    time.sleep(0.1)
            yield Server(url, process, path)
        finally:
            process.kill()
            process.wait()


def system_chromium():
    """QDE_CHROMIUM, or one on PATH, the lightest first. None leaves Playwright to use its own."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return os.environ.get("QDE_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=system_chromium(), args=["--disable-gpu", "--disable-quic"]
        )
        try:
            yield browser
        finally:
            browser.close()


def watch(page, faults, tolerated=()):
    """Adds to `faults` whenever the page throws, logs an error or reaches outside."""
    page.set_default_timeout(PATIENCE_MILLISECONDS)

    def note_request(request):
        parts = urlsplit(request.url)
        if parts.scheme in ("http", "https", "ws", "wss") and parts.hostname != "127.0.0.1":
            faults.append(f"outside request: {request.url}")

    def note_console(message):
        text = f"{message.text} {message.location.get('url', '')}"
        # On a deep link Streamlit itself first looks for its server under the page's path.
        if message.type == "error" and not any(t in text for t in ("/_stcore/", *tolerated)):
            faults.append(f"console: {text}")

    page.on("console", note_console)
    page.on("pageerror", lambda error: faults.append(f"thrown: {error.stack or error}"))
    page.on("request", note_request)


def dress(page, width=1366, height=768, color_scheme="light", reduced_motion="no-preference"):
    page.set_viewport_size({"width": width, "height": height})
    page.emulate_media(color_scheme=color_scheme, reduced_motion=reduced_motion)


def access_faults(page, selector, impacts=("minor", "moderate", "serious", "critical")):
    """What axe finds. Its script is sent to a page once."""
    from axe_playwright_python.base import AXE_SCRIPT

    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    run = (
        "(selector) => axe.run(selector, { resultTypes: ['violations'] }).then((r) => r.violations)"
    )
    found = page.evaluate(run, selector)
    return [(v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in impacts]


def fits_a_small_projector_and_a_phone(page, ready):
    for width, height in ((390, 844), (1024, 768)):
        page.set_viewport_size({"width": width, "height": height})
        expect(page.locator(ready).filter(visible=True).first).to_be_visible()
        page.wait_for_function(
            "[...document.querySelectorAll('[data-testid=stMain]')]"
            ".some((main) => main.scrollWidth <= main.clientWidth)"
        )
    pages = ["Explore", "Learn", "Compare", "Gallery"]
    expect(page.get_by_test_id("stTopNavLink")).to_have_text(pages)
    page.set_viewport_size({"width": 1366, "height": 768})
