"""The paper's 6,240 runs against their bare cocoex evaluations; their memory; ten times as many.

Times are CPU seconds of one process. With --tabs, also how one browser tab answers while another
runs a study.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import cocoex
import numpy as np
import psutil

from qde.study import Design, run

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

PAPER = Design.paper()
ROUNDS = 7
LONG_STUDY = "/compare?preset=paper&runs=200"


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def bare_evaluations() -> None:
    """As many evaluations as the study makes, in calls of its size, at points in its start box."""
    settings = PAPER.settings
    shape = (settings.generations + 1, PAPER.runs * settings.population, PAPER.dimension)
    batches = np.random.default_rng(0).uniform(-2, 2, shape)
    for function in PAPER.functions:
        problem = cocoex.BareProblem("bbob", function, PAPER.dimension, 1)
        for _ in PAPER.schemes:
            for points in batches:
                problem(points)


def whole_command() -> tuple[float, float]:
    """Seconds and peak megabytes of `qde study --preset paper`, imports and tables included."""
    with tempfile.TemporaryDirectory() as out:
        start, peak = time.perf_counter(), 0
        command = [sys.executable, "-m", "qde", "study", "--preset", "paper", "--out", out]
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.01)
        if not (Path(out) / "summary.csv").exists():
            raise RuntimeError("qde study failed")
        return time.perf_counter() - start, peak / 1e6


def seconds_to_change_view() -> tuple[float, float]:
    """The median time for a tab to change its view: alone, and while another tab runs a study."""
    from tests.harness import chromium, running_app

    with running_app() as server, chromium() as browser:
        reader, runner = browser.new_context().new_page(), browser.new_context().new_page()
        reader.goto(f"{server.url}/compare")
        reader.locator(".st-key-chart-results").wait_for(timeout=120_000)

        def change_views() -> float:
            seconds = []
            for view in ("Ranks", "Results") * 6:
                start = time.perf_counter()
                reader.get_by_role("radio", name=view).click()
                reader.locator(f".st-key-chart-{view.lower()} .main-svg").first.wait_for()
                seconds.append(time.perf_counter() - start)
            return median(seconds[2:])

        alone = change_views()
        runner.goto(server.url + LONG_STUDY)
        runner.get_by_role("button", name="Run study").first.click()
        runner.get_by_role("button", name="Cancel").wait_for()
        beside = change_views()
        if not runner.get_by_role("button", name="Cancel").is_visible():
            raise RuntimeError("the other tab's study ended too soon")
        return alone, beside


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tabs", action="store_true", help="needs Playwright and Chromium")
    tabs = parser.parse_args().tabs

    # Taking turns spreads any disturbance over both.
    pairs = [
        (cpu_seconds(bare_evaluations), cpu_seconds(partial(run, PAPER))) for _ in range(ROUNDS)
    ]
    bare, study = (median(seconds) for seconds in zip(*pairs, strict=True))
    ratios = [runs / evaluations for evaluations, runs in pairs]
    tenfold = cpu_seconds(partial(run, Design.paper(runs=10 * PAPER.runs)))
    command, megabytes = whole_command()
    print(f"bare evaluations   {bare:6.2f} s")
    print(f"6,240 runs         {study:6.2f} s")
    print(f"their ratios       {min(ratios):6.2f} to {max(ratios):.2f}")
    print(f"62,400 runs        {tenfold:6.2f} s")
    print(f"the whole command  {command:6.2f} s by the clock")
    results = [
        ("runs / evaluations", median(ratios), 1.6),
        ("62,400 / 6,240 runs", tenfold / study, 11),
        ("peak memory, MB", megabytes, 500),
    ]
    if tabs:
        alone, beside = seconds_to_change_view()
        print(f"changing a view    {alone:6.2f} s alone, {beside:.2f} s beside a study")
        results.append(("beside a study / alone", beside / alone, 2))
    for name, value, target in results:
        print(f"{name:23} {value:6.2f}  (target: at most {target})")
    return int(any(value > target for _, value, target in results))


if __name__ == "__main__":
    sys.exit(main())
