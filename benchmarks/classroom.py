"""A hundred users open one link together, and then each changes a setting every 2 to 6 seconds.

Each changes the seed, the function, the instance, the scheme and the dimension in turn. The seed
and the instance are their own, so no later run is shared. Nobody waits for the bands before the
next change. Every answer is checked. An argument gives another number of users.
"""

import asyncio
import random
import sys
import time
from collections.abc import Sequence
from urllib.parse import urlencode

import numpy as np
import psutil

from benchmarks.client import Answer, megabytes, user
from benchmarks.figures import report
from qde import SCHEMES
from tests.explorer import engine_run
from tests.harness import running_app

FIRST = {"seed": 0, "function": 15, "instance": 1, "scheme": "E4-PM13", "dimension": 3}
LINK = urlencode(FIRST)
SECONDS = 40


async def student(url: str, number: int, opened: asyncio.Barrier) -> list[tuple[str, Answer]]:
    chance, values = random.Random(number), dict(FIRST)
    choices: dict[str, Sequence[object]] = {
        "function": range(1, 25),
        "scheme": SCHEMES,
        "dimension": (3, 4),
    }
    async with user(url) as one:
        answers = [(LINK, await one.open(LINK))]
        await opened.wait()
        deadline = time.monotonic() + SECONDS
        await asyncio.sleep(chance.uniform(0, 4))
        while time.monotonic() < deadline:
            name = list(values)[(len(answers) - 1) % len(values)]
            offered = choices.get(name, [200 * number + len(answers)])
            values[name] = chance.choice([value for value in offered if value != values[name]])
            due = time.monotonic() + (pause := chance.uniform(2, 6))
            answers.append((urlencode(values), await one.change(name, values[name], pause)))
            await asyncio.sleep(due - time.monotonic())
    return answers


def workers_seconds(server: psutil.Process) -> float:
    return sum(sum(child.cpu_times()[:2]) for child in server.children())


async def classroom(url: str, server: psutil.Process, count: int) -> list[bool]:
    async with user(url) as first:
        for instance in range(90_001, 90_006):
            await asyncio.sleep(1)
            before = workers_seconds(server)
            await first.open(urlencode(FIRST | {"instance": instance}))
    one_link, before = workers_seconds(server) - before, workers_seconds(server)

    opened, memory = asyncio.Barrier(count + 1), []
    everyone = asyncio.gather(*(student(url, k + 1, opened) for k in range(count)))
    await opened.wait()
    shared = (workers_seconds(server) - before) / one_link
    while not everyone.done():
        memory.append(megabytes(server))
        await asyncio.sleep(1)

    asked = [pair for answers in everyone.result() for pair in answers]
    wrong = sum(not is_own_run(*pair) for pair in asked)
    opening = max(answers[0][1].to_bands for answers in everyone.result())
    changes = [answer for query, answer in asked if query != LINK]
    first, whole, curves = np.percentile([answer[:3] for answer in changes], 95, axis=0)
    banded = float(np.mean([answer.to_bands <= 2 for answer in changes]))
    return [
        report("work for the shared link", f"{shared:.1f} × one user's", shared < 2),
        report("until the last has opened it", f"{opening:.1f} s", True),
        report("wrong answers", f"{wrong} of {len(asked)}", not wrong),
        report("95th percentile, first frame", f"{first:.2f} s (target 2)", first <= 2),
        report("the same, whole run", f"{whole:.2f} s (target 2)", whole <= 2),
        report("the same, the chart's curves", f"{curves:.2f} s (target 2)", curves <= 2),
        report("bands within 2 s", f"{banded:.0%}", True),
        report("server and workers", f"{max(memory):.0f} MB (target 1,000)", max(memory) <= 1000),
    ]


def is_own_run(query: str, answer: Answer) -> bool:
    *_, end = engine_run(query)
    return end.trial_fitness is not None and end.trial_fitness.tobytes() == answer.last_trials


def main(count: int = 100) -> int:
    with running_app() as server:
        return int(
            not all(asyncio.run(classroom(server.url, psutil.Process(server.process.pid), count)))
        )


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
