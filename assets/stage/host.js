/** Runs one of our modules as a Streamlit component. qde/ui/component.py is the other half. */

import { channels } from "./colour.js";
import { dismissConnectionErrors } from "./connection.js";
import { element } from "./dom.js";
import { unpack } from "./packing.js";
import { DARK, LIGHT } from "./theme.js";

/** @import { Theme } from "./theme.js" */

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

/** @type {Map<string, Promise<unknown>>} */
const loading = new Map();

/** Adds a script or a style sheet to the page, once. @param {string} url */
function load(url) {
  const loaded =
    loading.get(url) ??
    new Promise((resolve, reject) => {
      const onerror = () => {
        loading.delete(url);
        reject(new Error(`could not load ${url}`));
      };
      document.head.append(
        url.endsWith(".css")
          ? element("link", { rel: "stylesheet", href: url, onload: resolve, onerror })
          : element("script", { src: url, onload: resolve, onerror }),
      );
    });
  loading.set(url, loaded);
  return loaded;
}

/** @param {string} path from assets/ */
const asset = (path) => new URL(`../${path}`, import.meta.url).href;

dismissConnectionErrors();

export class Mount {
  /** @type {Promise<Mounted> | undefined} */
  #mounted;
  /** @type {any} */
  #component;
  #root = element("div", { class: "qde" });

  /** @param {any} component as Streamlit hands it over */
  async render(component) {
    this.#component = component;
    const { content, ...setup } = unpack(component.data);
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
  async #create({ module, styles, plotly }) {
    this.#component.parentElement.append(this.#root);
    const plotlyUrl = new URL(plotly, asset("../")).href;
    const sheets = ["stage/stage.css", ...styles].map((path) => load(asset(path)));
    const [{ create }] = await Promise.all([import(asset(module)), ...sheets]);
    /** @type {any} */
    let library;
    /** @type {Host} */
    const host = {
      send: (event, value) => this.#component?.setTriggerValue(event, value),
      plotly: () => load(plotlyUrl).then(() => (library ??= Reflect.get(window, "Plotly"))),
    };
    return create(this.#root, host);
  }
}
