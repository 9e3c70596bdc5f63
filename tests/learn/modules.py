"""Calls the functions of assets/ in Chromium, with no app around them."""

import json
from contextlib import contextmanager

import numpy as np

from qde.paths import ASSETS

# Every request is answered from assets/, so nothing needs to listen here.
_ADDRESS = "http://127.0.0.1"


@contextmanager
def javascript(browser):
    """Yields call(module, function, *columns), which maps a function over rows of arguments.

    The function is JavaScript source, in which `m` is the module.
    """

    def serve(route):
        path = route.request.url.removeprefix(f"{_ADDRESS}/")
        if path.endswith(".js"):
            route.fulfill(path=ASSETS / path, content_type="text/javascript")
        else:
            route.fulfill(body="", content_type="text/html")

    def call(module, function, *columns):
        rows = json.dumps(list(zip(*columns, strict=True)), default=np.ndarray.tolist)
        script = f"""async (rows) => {{
            const m = await import("/{module}.js");
            return JSON.stringify(JSON.parse(rows).map((row) => ({function})(...row)));
        }}"""
        return json.loads(page.evaluate(script, rows))

    with browser.new_context() as context:
        page = context.new_page()
        page.route("**/*", serve)
        page.goto(f"{_ADDRESS}/")
        yield call
