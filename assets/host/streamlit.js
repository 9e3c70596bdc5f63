/** Runs one of our modules as a Streamlit component. qde/ui/component.py is the other half. */

import { channels } from "../stage/colour.js";
import { resume } from "./address.js";
import { identify } from "./channel.js";
import { dismissConnectionErrors, whenReconnected } from "./connection.js";
import { element } from "../stage/dom.js";
import { unpack } from "./packing.js";
import { DARK, LIGHT } from "../stage/theme.js";

/** @import { Theme } from "../stage/theme.js" */

/**
 * A module exports `create(root, host)`, which returns a Mounted.
 * @typedef {object} Mounted
 * @property {(content: any, theme: Theme) => void} update on each rerun and change of theme
 * @property {() => void} destroy
 *
 * @typedef {object} Host
 * @property {(event: string, value: unknown) => void} send reruns the page, with this event
 * @property {() => Promise<any>} plotly
 */

/** @type {Set<string>} */
const styled = new Set();
/** @type {Promise<any> | null} */
let plotly = null;

/** @param {string} src */
function loadPlotly(src) {
  return (plotly ??= new Promise((resolve, reject) => {
    const onload = () => resolve(Reflect.get(window, "Plotly"));
    const onerror = () => {
      plotly = null;
      reject(new Error("Plotly could not be loaded"));
    };
    document.head.append(element("script", { src, onload, onerror }));
  }));
}

dismissConnectionErrors();
whenReconnected(resume);

export class Mount {
  /** @type {Promise<Mounted> | undefined} */
  #mounted;
  /** @type {any} */
  #component;
  #root = element("div", { class: "qde" });

  /** @param {Record<string, string>} sources @param {(path: string) => Promise<any>} load imports a module */
  constructor(sources, load) {
    this.sources = sources;
    this.load = load;
  }

  /** @param {any} component as Streamlit hands it over */
  async render(component) {
    this.#component = component;
    // A copy starts on a multiple of eight bytes, as Float64Array needs.
    const { content, tab, ...setup } = unpack(new Uint8Array(component.data).buffer);
    identify(tab);
    const mounted = await (this.#mounted ??= this.#create(setup));
    if (this.#component !== component) return;
    const page = getComputedStyle(this.#root).getPropertyValue("--st-background-color").trim();
    const theme = channels(page)[1] < 128 ? DARK : LIGHT;
    this.#root.dataset.theme = theme.dark ? "dark" : "light";
    mounted.update(content, theme);
  }

  async destroy() {
    this.#component = null;
    (await this.#mounted)?.destroy();
    this.#root.remove();
  }

  /** @param {{module: string, styles: string[], plotly: string}} setup */
  async #create({ module, styles, plotly: plotlyUrl }) {
    this.#component.parentElement.append(this.#root);
    for (const path of ["stage/stage.css", "widgets/widgets.css", ...styles]) {
      if (!styled.has(path)) document.head.append(element("style", {}, this.sources[path]));
      styled.add(path);
    }
    const { create } = await this.load(module);
    /** @type {Host} */
    const host = {
      send: (event, value) => this.#component?.setTriggerValue(event, value),
      plotly: () => loadPlotly(plotlyUrl),
    };
    return create(this.#root, host);
  }
}
