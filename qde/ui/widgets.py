"""The one set of Streamlit widgets. An option's row decides which it gets."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from html import escape
from typing import Any, TypeVar

import streamlit as st

from qde.core import kinds
from qde.core.formula.tokens import FormulaError
from qde.core.options import Option
from qde.jobs.work import Work, without_progress
from qde.ui import jobs
from qde.ui.shell import plain

T = TypeVar("T")
# Told what the user chose, as the text that a link would hold.
OnChange = Callable[[str], None]

_CHARACTERS_IN_A_LINE = 28


def option_widget(option: Option, key: str, text: str, on_change: OnChange, **more: Any) -> None:
    """Shows `text`, which the caller keeps. So a value outlives a hidden widget."""
    kind, label, describe = option.kind, option.label, option.describe

    def tied(value: object) -> dict[str, Any]:
        return _tied(key, value, on_change) | {"help": option.help} | more

    if isinstance(kind, kinds.Choice) and not describe:
        buttons(label, {name: name.title() for name in kind.options}, **tied(text))
    elif isinstance(kind, kinds.Choice):
        st.selectbox(label, list(kind.options), format_func=describe or str, **tied(text))
    elif describe and option.slider:
        value = kind.read(label, text)
        stops = sorted(map(float, {*option.slider, value}))
        st.select_slider(label, stops, format_func=describe, **tied(value))
    elif describe and isinstance(kind, kinds.Whole):
        numbers = range(kind.low, kind.high + 1)
        st.selectbox(label, numbers, format_func=describe, **tied(int(text)))
    elif option.slider:
        # The useful range, stretched if a link went beyond it.
        low, high = min(*option.slider, float(text)), max(*option.slider, float(text))
        st.slider(label, float(low), float(high), step=0.01, format="%g", **tied(float(text)))
    elif isinstance(kind, kinds.Whole | kinds.Number):
        as_type, form = (int, "%d") if isinstance(kind, kinds.Whole) else (float, "%g")
        low, high, step = map(as_type, (kind.low, kind.high, option.step or 1))
        st.number_input(label, low, high, step=step, format=form, **tied(as_type(text)))
    elif isinstance(kind, kinds.Switch):
        st.toggle(label, **tied(kind.read(label, text)))
    elif isinstance(kind, kinds.Attachment):
        _attachment(option, kind, key, text, on_change)
    elif isinstance(kind, kinds.FormulaText):
        rows = sum(1 + len(line) // _CHARACTERS_IN_A_LINE for line in text.split("\n"))
        with st.container(key=f"formula-{key}"):
            st.text_area(label, height=52 + 22 * min(max(rows, 2), 9), **tied(text))
    else:
        st.text_input(label, **tied(text))


def side_by_side(options: Mapping[str, Option]) -> Iterator[tuple[str, Option]]:
    """Yields each option inside its place: a row of its own, or half of one."""
    halves: list[Any] = []
    for name, option in options.items():
        if not option.half_width:
            halves = []
            yield name, option
            continue
        halves = halves or list(st.columns(2, gap="xsmall", vertical_alignment="bottom"))
        with halves.pop(0):
            yield name, option


def buttons(label: str, options: Mapping[T, str], **more: Any) -> Any:
    more = {"width": "stretch"} | more
    names = options.__getitem__
    return st.segmented_control(label, list(options), format_func=names, required=True, **more)


def tied_to(key: str, value: object, on_change: OnChange, help_text: str) -> dict[str, Any]:
    """For a widget that no row describes: the arguments that tie it to a value, and its help."""
    return _tied(key, value, on_change) | {"help": help_text}


def examples(names: Iterable[str], key: str, on_pick: OnChange, help_text: str) -> None:
    """A menu of starting points, which shows no choice since the text may then be edited."""
    st.selectbox(
        "Start from",
        list(names),
        index=None,
        placeholder="Start from an example…",
        label_visibility="collapsed",
        **tied_to(key, None, on_pick, help_text),
    )


def fault(error: ValueError, consequence: str = "") -> None:
    """The cause and, for a formula, its text with the place marked."""
    if not isinstance(error, FormulaError) or not error.stop:
        st.error(plain(f"{sentence(str(error))} {consequence}"))
        return
    text, start, stop = error.text, error.start, error.stop
    before, inside, after = map(escape, (text[:start], text[start:stop], text[stop:]))
    st.html(
        f'<div class="formula-fault" role="alert"><code>{before}<mark>{inside}</mark>{after}</code>'
        f"<p>{escape(sentence(error.cause))} {escape(consequence)}</p></div>"
    )


def sentence(cause: str) -> str:
    """A name from a formula, such as x3 or sin, keeps its small letter."""
    is_name = re.match(r"\S+ (needs|takes|runs|is the whole) ", cause)
    opening = cause[0] if is_name else cause[0].upper()
    return opening + cause[1:] + "." * (cause[-1] not in ".?")


def row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom")


def choose(label: str, options: Mapping[T, str], key: str, help_text: str) -> T:
    """A row of buttons that keeps its own value, left out where there is no choice."""
    first = next(iter(options))
    if len(options) == 1:
        return first
    kept = {"default": first, "key": key, "persist_state": "session"}
    chosen = buttons(label, options, help=help_text, width="content", **kept)
    return chosen if chosen in options else first


def pick(
    label: str,
    options: Iterable[T],
    key: str,
    help_text: str,
    name: Callable[[T], str] = str,
    first: T | None = None,
    width: int = 220,
) -> T:
    """The same as a drop-down list."""
    listed = list(options)
    if len(listed) == 1:
        return listed[0]
    index = listed.index(first) if first in listed else 0
    return st.selectbox(
        label, listed, index, name, key, help_text, width=width, persist_state="session"
    )


def _attachment(
    option: Option, kind: kinds.Attachment, key: str, text: str, on_change: OnChange
) -> None:
    if text:
        st.button("Remove it", f"{key}-remove", option.help, partial(on_change, ""))
        return

    def opened() -> None:
        try:
            if upload := st.session_state[key]:
                work = Work(
                    None, without_progress, (kind.from_file, upload.name, upload.getvalue())
                )
                on_change(jobs.results([work._replace(is_long=True)])[0])
        except (ValueError, ChildProcessError) as error:
            st.session_state[f"{key}-fault"] = f"{error}."

    with st.popover(option.label, width="stretch", key=f"{key}-menu"):
        megabytes = kind.most_bytes // 10**6
        st.file_uploader(option.help, key=key, on_change=opened, max_upload_size=megabytes)
        if cause := st.session_state.pop(f"{key}-fault", None):
            st.error(plain(cause))


def _tied(key: str, value: object, on_change: OnChange) -> dict[str, Any]:
    if st.session_state.get(key) != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: on_change(kinds.write(st.session_state[key]))}
