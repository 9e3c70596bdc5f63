"""The stock Firefox, over WebDriver BiDi. Playwright drives only its own build reliably."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import psutil
from websockets.sync.client import connect

from tests.harness import PATIENCE_MILLISECONDS

PATIENCE = PATIENCE_MILLISECONDS // 1000
_PREFERENCES = {
    # It then reaches nothing but the test's own server.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    # A loaded machine is not a hung page.
    "dom.max_script_run_time": 0,
    "dom.ipc.processPrelaunch.enabled": False,
    "layout.frame_rate": 10,
}


def system_firefox():
    return os.environ.get("QDE_FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")


def until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, f"waited {PATIENCE} s for {what}"
        time.sleep(0.25)
    return found


class Tab:
    def __init__(self, socket):
        self._socket, self._numbers, self.errors = socket, count(), []
        self._ask("session.new", capabilities={})
        self._context = self._ask("browsingContext.create", type="tab")["context"]
        size = {"width": 1366, "height": 768}
        self._ask("browsingContext.setViewport", context=self._context, viewport=size)
        self._ask("session.subscribe", events=["log.entryAdded"], contexts=[self._context])

    def open(self, url):
        self._ask(
            "browsingContext.navigate", context=self._context, url="about:blank", wait="complete"
        )
        self._ask("browsingContext.navigate", context=self._context, url=url, wait="interactive")

    def wait_for(self, expression):
        def holds():
            code, target = f"Boolean({expression})", {"context": self._context}
            answer = self._ask(
                "script.evaluate", expression=code, target=target, awaitPromise=False
            )
            # What an earlier page throws as it is torn down does not count, however late it comes.
            thrown = [text for realm, text in self.errors if realm == answer["realm"]]
            assert not thrown, thrown
            return answer.get("result", {}).get("value")

        until(holds, expression)

    def _ask(self, method, **parameters):
        number = next(self._numbers)
        self._socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (message := json.loads(self._socket.recv(PATIENCE))).get("id") != number:
            entry = message.get("params", {})
            if (entry.get("type"), entry.get("level")) == ("javascript", "error"):
                self.errors.append((entry["source"].get("realm"), entry["text"]))
        assert message["type"] == "success", message
        return message["result"]


@contextmanager
def firefox():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        lines = (f'user_pref("{name}", {json.dumps(v)});\n' for name, v in _PREFERENCES.items())
        Path(profile, "user.js").write_text("".join(lines))
        log = Path(profile, "log.txt")
        flags = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
        with log.open("w") as file:
            process = psutil.Popen(
                [system_firefox(), *flags],
                env=os.environ | {"HOME": profile},
                stdout=file,
                stderr=subprocess.STDOUT,
            )

        def address():
            text = log.read_text(errors="replace")
            assert process.poll() is None, f"Firefox did not start:\n{text}"
            return re.search(r"BiDi listening on (\S+)\s", text)

        try:
            url = f"{until(address, 'Firefox to start')[1]}/session"
            how = {"proxy": None, "open_timeout": PATIENCE, "ping_interval": None, "max_size": None}
            with connect(url, **how) as socket:
                yield Tab(socket)
        finally:
            with suppress(psutil.NoSuchProcess):
                for each in (*process.children(recursive=True), process):
                    with suppress(psutil.NoSuchProcess):
                        each.kill()
            process.wait()
