from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.harness import chromium, running_app

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def server():
    with running_app() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, server):
    """Opens a path of the app, or a whole URL, in a new browser context.

    The test fails if the page throws, logs an error, shows a traceback or reaches outside.
    """
    pages, faults = [], []

    def note_request(request):
        parts = urlsplit(request.url)
        if parts.scheme in ("http", "https", "ws", "wss") and parts.hostname != "127.0.0.1":
            faults.append(f"outside request: {request.url}")

    def open_page(path="/", *, width=1366, height=768, tolerate=(), **context_options):
        def note_console(message):
            text = f"{message.text} {message.location.get('url', '')}"
            # On a deep link Streamlit itself first looks for its server under the page's path.
            if message.type == "error" and not any(t in text for t in ("/_stcore/", *tolerate)):
                faults.append(f"console: {text}")

        size = {"width": width, "height": height}
        page = browser.new_context(viewport=size, **context_options).new_page()
        pages.append(page)
        page.on("console", note_console)
        page.on("pageerror", lambda error: faults.append(f"thrown: {error.stack or error}"))
        page.context.on("request", note_request)
        page.goto(path if "://" in path else server.url + path)
        return page

    yield open_page
    for page in pages:
        if not page.is_closed():
            faults += page.get_by_test_id("stException").all_inner_texts()
        page.context.close()
    assert not faults, "\n".join(faults)
