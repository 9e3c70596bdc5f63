"""Waiting for studies that run in the background, with progress and a way to cancel."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from qde.jobs.orders import Order
from qde.study import background
from qde.study.design import Design, run_count
from qde.study.results import Study, assembled
from qde.study.tasks import Task
from qde.ui import jobs, shell

# Up to about three times the paper's design starts unasked.
_WORK_UNASKED = 60_000_000
# A page that is out of sight may ask only once a minute.
_PATIENCE_SECONDS = 90.0

# Draws what the finished parts show.
Preview = Callable[[Mapping[Task, bytes]], None]


@dataclass
class _Wish:
    designs: tuple[Design, ...]
    wanted: bool
    studies: list[Study] | None = None
    # Why it is not running, where that was not the user's choice.
    failure: str | None = None
    done: int | None = None
    parts: dict[Task, bytes] = field(default_factory=dict)
    ordered: list[Task] = field(default_factory=list)
    order: Order | None = None


def wish(slot: str, designs: tuple[Design, ...], asked: bool = False) -> _Wish:
    """What this tab wants in one place of the page. A new wish there ends the old one."""
    wishes: dict[str, _Wish] = st.session_state.setdefault("compare_wishes", {})
    if slot in wishes and wishes[slot].designs != designs:
        _stop(wishes.pop(slot))
    found = wishes.setdefault(slot, _Wish(designs, background.work(designs) <= _WORK_UNASKED))
    if asked:
        _start(found)
    return found


def studies_of(
    slot: str, designs: tuple[Design, ...], preview: Preview | None = None
) -> list[Study] | None:
    """The finished studies; until then None, and their progress is drawn in their place."""
    wanted = wish(slot, designs)
    try:
        background.check_size(designs)
    except ValueError as error:
        st.info(f"Too large: {error}. Make the study smaller, or use `qde study`.")
        return None
    if wanted.studies is None and wanted.wanted:
        _ask(wanted, seconds=0.2)
    if wanted.studies is None:
        with st.container(key=f"waiting-{slot}"):
            (_progress if wanted.wanted else _offer)(slot, wanted, preview)
    return wanted.studies


def shared_study(design: Design, parts: Mapping[Task, bytes]) -> Study:
    return jobs.service().shared(("study", design), partial(assembled, design, parts))


def _ask(wanted: _Wish, seconds: float = 0) -> None:
    if wanted.order is None:
        wanted.ordered = [t for t in background.tasks_of(wanted.designs) if t not in wanted.parts]
        wanted.order = jobs.order(list(map(background.as_work, wanted.ordered)), _PATIENCE_SECONDS)
    jobs.service().renew(wanted.order, _PATIENCE_SECONDS)
    try:
        is_finished = wanted.order.wait(seconds)
    except (ValueError, OSError) as error:
        is_finished, wanted.failure = False, str(error)
    _collect(wanted)
    if is_finished:
        wanted.studies = [shared_study(design, wanted.parts) for design in wanted.designs]
    if is_finished or wanted.failure:
        _stop(wanted)


def _collect(wanted: _Wish) -> None:
    assert wanted.order
    for task, job in zip(wanted.ordered, wanted.order.jobs, strict=True):
        if job.done() and not job.exception():
            wanted.parts[task] = job.result()
    wanted.done = sum(task.size for task in wanted.parts)


def _start(wanted: _Wish) -> None:
    wanted.wanted, wanted.failure = True, None


def _stop(wanted: _Wish) -> None:
    if wanted.order:
        wanted.order.withdraw()
        _collect(wanted)
    wanted.wanted, wanted.order = False, None


@st.fragment(run_every=0.8)
def _progress(slot: str, wanted: _Wish, preview: Preview | None) -> None:
    if wanted.wanted:
        _ask(wanted)
    if not wanted.wanted:
        st.rerun()
    done, total = wanted.done or 0, sum(map(run_count, wanted.designs))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(done / total, f"Running: {done:,} of {total:,} runs")
        help_text = "Stop now. The finished runs are kept."
        st.button("Cancel", f"cancel-{slot}", help_text, _stop, (wanted,), icon=":material/stop:")
    if preview:
        preview(wanted.parts)


def _offer(slot: str, wanted: _Wish, preview: Preview | None) -> None:
    total = sum(map(run_count, wanted.designs))
    with st.container(horizontal=True, vertical_alignment="center"):
        if wanted.failure:
            st.error(shell.plain(f"The study stopped: {wanted.failure}."))
        elif wanted.done is None:
            st.write(f"These {total:,} runs take a while, so they wait for you.")
        else:
            st.write(f"Cancelled after {wanted.done:,} of {total:,} runs.")
        st.button(
            "Run study" if wanted.done is None else "Resume",
            f"start-{slot}",
            "Make the runs that are still missing.",
            _start,
            (wanted,),
            type="primary",
            icon=":material/play_arrow:",
        )
    if preview and wanted.parts:
        preview(wanted.parts)
