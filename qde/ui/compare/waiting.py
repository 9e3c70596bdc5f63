"""Waiting for studies that run in the background, with progress and a way to cancel."""

import uuid
from dataclasses import dataclass, field

import streamlit as st

from qde.jobs.workers import spare_cores
from qde.study import background
from qde.study.design import Design, run_count
from qde.study.results import Study
from qde.ui import shell

# Up to about three times the paper's design starts unasked.
_WORK_UNASKED = 60_000_000


@dataclass
class _Wish:
    designs: tuple[Design, ...]
    wanted: bool
    studies: list[Study] | None = None
    # Why it is not running, where that was not the user's choice.
    failure: str | None = None
    done: int | None = None
    watcher: str = field(default_factory=lambda: uuid.uuid4().hex)


@st.cache_resource(show_spinner=False, on_release=background.Board.close)
def _board() -> background.Board:
    return background.Board(spare_cores())


def wish(slot: str, designs: tuple[Design, ...], asked: bool = False) -> _Wish:
    """What this tab wants in one place of the page. A new wish there ends the old one."""
    wishes: dict[str, _Wish] = st.session_state.setdefault("compare_wishes", {})
    if slot in wishes and wishes[slot].designs != designs:
        _stop(wishes.pop(slot))
    found = wishes.setdefault(slot, _Wish(designs, background.work(designs) <= _WORK_UNASKED))
    if asked:
        _start(found)
    return found


def studies_of(slot: str, designs: tuple[Design, ...]) -> list[Study] | None:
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
        with st.container(border=True):
            (_progress if wanted.wanted else _offer)(slot, wanted)
    return wanted.studies


def _ask(wanted: _Wish, seconds: float = 0) -> None:
    try:
        job = _board().ask(wanted.designs, wanted.watcher)
    except ValueError as error:
        wanted.wanted, wanted.failure = False, str(error)
        return
    job.idle.wait(seconds)
    wanted.done, wanted.studies, wanted.failure = job.done, job.studies, job.failure
    if wanted.studies or wanted.failure:
        _stop(wanted)


def _start(wanted: _Wish) -> None:
    wanted.wanted, wanted.failure = True, None


def _stop(wanted: _Wish) -> None:
    wanted.wanted = False
    _board().leave(wanted.designs, wanted.watcher)


@st.fragment(run_every=0.4)
def _progress(slot: str, wanted: _Wish) -> None:
    if wanted.wanted:
        _ask(wanted)
    if not wanted.wanted:
        st.rerun()
    done, total = wanted.done or 0, sum(map(run_count, wanted.designs))
    st.progress(done / total, f"Running: {done:,} of {total:,} runs")
    st.button(
        "Cancel",
        f"cancel-{slot}",
        "Stop now. The finished runs are kept for a while.",
        _stop,
        (wanted,),
        icon=":material/stop:",
    )


def _offer(slot: str, wanted: _Wish) -> None:
    total = sum(map(run_count, wanted.designs))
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
