"""The shared widgets, tied to the scenario that is being explored."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from qde.core import kinds
from qde.scenario.options import OPTIONS
from qde.ui import widgets
from qde.ui.explore import shortcut, state
from qde.ui.shell import plain


def guarded(change: Callable[..., None], *first: Any) -> Callable[..., None]:
    """A callback that answers a refusal with its cause, and leaves the scenario as it was."""

    def callback(*more: Any) -> None:
        try:
            change(*first, *more)
        except ValueError as error:
            st.toast(plain(widgets.sentence(str(error))))

    return callback


def tied(name: str, value: object) -> dict[str, Any]:
    on_change = guarded(state.current().change, name)
    return widgets.tied_to(f"set-{name}", value, on_change, OPTIONS[name].help)


def option(name: str, value: object, **more: Any) -> None:
    shown, row = state.current(), OPTIONS[name]
    if not isinstance(row.kind, kinds.FormulaText):
        on_change = guarded(shortcut.change, name)
        widgets.option_widget(row, f"set-{name}", kinds.write(value), on_change)
        return
    text, fault = shown.drafts.get(name, (str(value), None))
    widgets.option_widget(row, f"set-{name}", text, partial(shown.draft, name), **more)
    if fault:
        widgets.fault(fault, "The last good run stays on stage.")


def editor_button(name: str, opening: str, closing: str, help_text: str) -> None:
    """Opens or closes one of the state's `editors`."""
    editors = state.current().editors
    label, icon = (closing, "close") if name in editors else (opening, "edit")
    flip = partial(editors.symmetric_difference_update, [name])
    st.button(label, f"edit-{name}", help_text, flip, type="tertiary", icon=f":material/{icon}:")
