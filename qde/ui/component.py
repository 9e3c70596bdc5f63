"""Puts a module from assets/ on the page. assets/stage/host.js is the other half."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import Any

import plotly
import streamlit as st
import streamlit.components.v1 as components_v1
import streamlit.components.v2 as components_v2

from qde.paths import ASSETS, PLOTLY_JS
from qde.view.packing import pack

_LOADER = """
const mounts = new WeakMap();
export default function (component) {
  const { parentElement } = component;
  if (!mounts.has(parentElement)) {
    mounts.set(parentElement, import(new URL(HOST, location.href)).then((m) => new m.Mount()));
  }
  const mount = mounts.get(parentElement);
  mount.then((it) => it.render(component));
  return () => {
    mounts.delete(parentElement);
    mount.then((it) => it.destroy());
  };
}
"""


def mount(
    module: str,
    content: Any,
    *,
    key: str,
    styles: Sequence[str] = (),
    events: Mapping[str, Callable[[Any], None]] | None = None,
) -> None:
    """Show `module` (a path from assets/) with `content`, which may hold NumPy arrays.

    The module keeps its state across reruns while `key` stays the same. When it calls
    `host.send(name, value)`, `events[name](value)` runs before the page does.
    """
    # Declaring a folder as a component makes Streamlit serve it, with no setting to get wrong.
    assets = components_v1.declare_component(f"assets-{_assets_version()}", path=ASSETS)
    charts = components_v1.declare_component(f"plotly-{plotly.__version__}", path=PLOTLY_JS.parent)
    setup = {"module": module, "styles": styles, "plotly": f"{charts.name}/{PLOTLY_JS.name}"}
    callbacks: dict[str, Any] = {
        f"on_{name}_change": partial(_deliver, key, name, handler)
        for name, handler in (events or {}).items()
    }
    _renderer(assets.name)(key=key, data=pack(setup | {"content": content}), **callbacks)


def _deliver(key: str, name: str, handler: Callable[[Any], None]) -> None:
    value = st.session_state[key].get(name)
    if value is not None:
        handler(value)


@cache
def _renderer(assets_name: str) -> Any:
    base = st.get_option("server.baseUrlPath").strip("/")
    host = f"{f'/{base}/' if base else ''}component/{assets_name}/stage/host.js"
    loader = _LOADER.replace("HOST", json.dumps(host))
    return components_v2.component("qde", js=loader, isolate_styles=False)


@cache
def _assets_version() -> str:
    """Part of each asset's address, so that no browser mixes the files of two releases."""
    return f"{max(path.stat().st_mtime_ns for path in ASSETS.rglob('*')):x}"
