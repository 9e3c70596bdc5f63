"""The largest input of each kind: how long it keeps a neighbour and Ctrl-C waiting, and its memory.

The server is ended if it and its workers pass the cap, and that input is marked.
"""

import asyncio
import signal
import sys
import time
from contextlib import suppress
from itertools import count

import psutil
from websockets.exceptions import ConnectionClosed

from benchmarks.client import megabytes, user
from benchmarks.figures import report
from tests.harness import running_app

CAP_MEGABYTES = 1000
SECONDS = 15
KATSUURA = "function=23&dimension=40"
# name: (page, link)
INPUTS = {
    "1,000 × 500 in 40-D": ("", f"{KATSUURA}&population=1000&generations=500&repeats=2"),
    "1,000 × 500, rotors": ("", "scheme=E4-RQ&dimension=4&population=1000&generations=500"),
    "50 × 10,000, landscape": ("", "population=50&generations=10000&landscape=best&repeats=31"),
    "a race of four": (
        "",
        "mode=race&compare=E4-PM3,E4-RQ,Real-DE&population=250&generations=500&landscape=best",
    ),
    "101 repeats": ("", f"{KATSUURA}&repeats=101"),
    "unpaired points": ("", "paired=0&points=500&scheme=S3-Geodesic&landscape=best&repeats=3"),
    "one long run in a study": (
        "compare",
        "schemes=E4-PM13&functions=1&runs=1&population=4&dimension=2&generations=1000000",
    ),
    "the paper's study": ("compare", "runs=60"),
}


async def beside(url: str, server: psutil.Process, page: str, query: str) -> tuple[float, float]:
    """The neighbour's longest wait for a new run with its bands, and the most memory."""
    memory, waits = [0.0], []

    async def watch() -> None:
        while memory[-1] <= CAP_MEGABYTES:
            memory.append(megabytes(server))
            await asyncio.sleep(0.1)
        server.kill()

    async with user(url) as neighbour, user(url) as heavy:
        await neighbour.open("")
        await heavy.load(page, "runs=1&functions=1&schemes=Real-DE" if page else "")
        await asyncio.sleep(2)
        watching = asyncio.create_task(watch())
        asking = asyncio.create_task(heavy.load(page, query) if page else heavy.open(query))
        deadline, seeds = time.monotonic() + SECONDS, count(1)
        with suppress(ConnectionClosed):
            while time.monotonic() < deadline:
                waits.append((await neighbour.open(f"instance={next(seeds) + 1}")).to_bands)
                await asyncio.sleep(0.3)
        start = time.monotonic()
        server.send_signal(signal.SIGINT)
        while server.status() != psutil.STATUS_ZOMBIE and time.monotonic() < start + 60:
            await asyncio.sleep(0.02)
        waits.append(time.monotonic() - start)
        for task in (asking, watching):
            task.cancel()
        await asyncio.gather(asking, watching, return_exceptions=True)
    print(f"  neighbour {max(waits[:-1]):.1f} s, Ctrl-C {waits[-1]:.1f} s")
    return max(waits), max(memory)


def main(wanted: list[str]) -> int:
    # A shell's background job inherits SIGINT as ignored, and would pass that on.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    met = []
    for name, (page, query) in INPUTS.items():
        if not wanted or any(word in name for word in wanted):
            with running_app() as server:
                process = psutil.Process(server.process.pid)
                wait, memory = asyncio.run(beside(server.url, process, page, query))
            figure = f"{wait:.1f} s (target 2), {memory:.0f} MB (target {CAP_MEGABYTES:,})"
            met.append(report(name, figure, wait <= 2 and memory <= CAP_MEGABYTES))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
