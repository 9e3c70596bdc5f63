/** Starts the player in an exported page, from the data that qde/export/web_page.py put in it. */

import { element } from "../stage/dom.js";
import { unpack } from "./packing.js";
import { DARK, LIGHT } from "../stage/theme.js";
import { create } from "../player/playlist.js";

/** @param {string} id of an element that holds gzipped bytes in base64 */
function embedded(id) {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

const plotly = embedded("plotly")
  .text()
  .then((source) => {
    document.head.append(element("script", {}, source));
    return Reflect.get(window, "Plotly");
  });
const content = unpack(new Uint8Array(await embedded("payloads").arrayBuffer()));
const root = /** @type {HTMLElement} */ (document.querySelector("main"));
const player = create(root, { plotly: () => plotly, send() {} });

// ?theme=dark or light matches a slide; otherwise the page follows the system.
const asked = new URLSearchParams(location.search).get("theme");
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
function show() {
  const dark = asked === "dark" || (asked !== "light" && systemIsDark.matches);
  root.dataset.theme = dark ? "dark" : "light";
  player.update(content, dark ? DARK : LIGHT);
}
systemIsDark.addEventListener("change", show);
show();
