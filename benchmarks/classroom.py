"""Thirty users at once on loopback, each changing a setting every 2 to 6 seconds.

The users speak Streamlit's own protocol, since thirty browsers would measure this machine's
browsers. Each has a problem of their own and changes the seed, the instance and the dimension
(3 or 4) in turn, so no run is ever shared or repeated. Every answer is checked.
"""

import asyncio
import json
import random
import sys
import time
from typing import Any, NamedTuple
from urllib.parse import urlencode

import numpy as np
import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

import qde
from tests.explorer import engine_run
from tests.harness import running_app

USERS, SECONDS = 30, 120


class Answer(NamedTuple):
    query: str
    to_run: float
    to_end: float
    last_trials: bytes


def last_trials(packed: bytes) -> bytes | None:
    length = int.from_bytes(packed[:4], "little")
    content = json.loads(packed[4 : 4 + length])["content"] or {}
    if "main" not in content:
        return None
    _, offset, count = content["main"]["lanes"][0]["trialFitness"]["$array"]
    return np.frombuffer(packed, np.float64, count, 4 + length + offset)[-30:].tobytes()


async def user(url: str, number: int, deadline: float) -> list[Answer]:
    pauses = random.Random(number)
    values = {"seed": 1000 * number, "instance": 1 + 1000 * number, "dimension": 3}
    answers: list[Answer] = []
    widgets: dict[str, str] = {}
    library: list[str] = []
    await asyncio.sleep(pauses.uniform(0, 4))
    async with connect(f"ws{url[4:]}/_stcore/stream", max_size=None, proxy=None) as socket:
        while time.monotonic() < deadline:
            name = list(values)[len(answers) % 3]
            values[name] = 7 - values[name] if name == "dimension" else values[name] + 1
            query = urlencode(
                {"function": 1 + number % 24, "scheme": qde.SCHEMES[number % 12], **values}
            )
            request: Any = BackMsg()
            state = request.rerun_script
            state.query_string = query
            state.cached_message_hashes.extend(library)
            for label, widget in widgets.items():
                if label in values:
                    state.widget_states.widgets.add(id=widget, double_value=values[label])
            start, to_run, trials = time.monotonic(), float("inf"), b""
            await socket.send(request.SerializeToString())
            while True:
                message: Any = ForwardMsg.FromString(await asyncio.wait_for(socket.recv(False), 60))
                element = message.delta.new_element
                if element.HasField("exception"):
                    raise RuntimeError(element.exception.message)
                widgets[element.number_input.label.lower()] = element.number_input.id
                packed = element.bidi_component.bytes
                if packed.startswith(b'{"sources"'):
                    library = [message.hash]  # A browser keeps it, and says so.
                elif packed and (found := last_trials(packed)):
                    to_run, trials = time.monotonic() - start, found
                if message.HasField("script_finished") and message.script_finished == 0:
                    break
            to_end = time.monotonic() - start
            answers.append(Answer(query, to_run, to_end, trials))
            await asyncio.sleep(max(0, pauses.uniform(2, 6) - to_end))
    return answers


async def classroom(url: str, server: Any) -> tuple[list[Answer], list[float]]:
    alone = await user(url, USERS + 8, time.monotonic() + 20)
    print(f"one user alone, median      {np.median([a.to_end for a in alone[1:]]):.2f} s")
    deadline = time.monotonic() + SECONDS
    everyone = asyncio.gather(*(user(url, number, deadline) for number in range(USERS)))
    megabytes = []
    while not everyone.done():
        megabytes.append(sum(p.memory_info().rss for p in (server, *server.children())) / 1e6)
        await asyncio.sleep(1)
    return [answer for answers in everyone.result() for answer in answers], megabytes


def is_own_run(answer: Answer) -> bool:
    *_, end = engine_run(answer.query)
    return end.trial_fitness is not None and end.trial_fitness.tobytes() == answer.last_trials


def main() -> int:
    with running_app() as server:
        answers, megabytes = asyncio.run(classroom(server.url, psutil.Process(server.process.pid)))
    wrong = sum(not is_own_run(answer) for answer in answers)
    to_run, to_end = np.percentile([(a.to_run, a.to_end) for a in answers], 95, axis=0)
    earlier = max(megabytes[: 2 * len(megabytes) // 3])
    print(f"answers                     {len(answers)}, of which {wrong} wrong")
    print(f"95th percentile, new run    {to_run:.2f} s")
    print(f"95th percentile, with bands {to_end:.2f} s (target 2)")
    print(f"server memory               {max(megabytes):.0f} MB at most")
    print(f"growth in the last third    {max(megabytes) / earlier:.2f} × (target 1.1)")
    return int(wrong > 0 or to_end > 2 or max(megabytes) > 1.1 * earlier)


if __name__ == "__main__":
    sys.exit(main())
