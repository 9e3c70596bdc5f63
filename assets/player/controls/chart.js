/** The Plotly chart. Its cursor is a plain element on top, so a frame costs Plotly nothing. */

import { element, setText } from "../../stage/dom.js";
import { chartFigure, chartOf } from "../views/chart-figure.js";
import { group, select } from "./widgets.js";

/** @import { Clock } from "../model/clock.js" */
/** @import { State } from "../model/state.js" */

export class Chart {
  #plot = element("div", { class: "qde-plot", role: "img" });
  #line = element("div", { class: "qde-cursor", hidden: true });
  #note = element("span", { class: "qde-chart-note" });
  #sizes = new ResizeObserver(() => this.sync());
  /** @type {any} */
  #plotly;
  /** @type {ReturnType<typeof chartFigure>["cursor"] | undefined} */
  #cursor;
  /** @type {unknown[]} */
  #drawn = [];
  #alive = true;
  #due = false;

  /** @param {State} state @param {Clock} clock @param {() => Promise<any>} loadPlotly */
  constructor(state, clock, loadPlotly) {
    this.state = state;
    this.head = group(
      "qde-chart-head",
      select(state, "chart", "Chart", "Convergence, or a diagnostic", () =>
        Object.entries(state.charts).map(([key, { title }]) => [key, title]),
      ),
      select(state, "against", "Horizontal axis", "What the horizontal axis counts", () => [
        ["generations", "by generation"],
        ["evaluations", "by evaluations"],
      ]),
      this.#note,
    );
    /** @param {PointerEvent} event */
    const onpointerdown = ({ clientX }) => {
      const time = this.#cursor?.timeAt(clientX - this.area.getBoundingClientRect().left) ?? -1;
      if (time >= 0 && time <= state.last) clock.seek(Math.round(time));
    };
    // Plotly covers the page while a button is down, so the press is what reaches us.
    this.area = element("div", { class: "qde-chart-area", onpointerdown }, this.#plot, this.#line);
    this.root = element("div", { class: "qde-chart" }, this.head.root, this.area);
    this.#sizes.observe(this.area);
    loadPlotly().then(
      (plotly) => {
        this.#plotly = plotly;
        this.sync();
      },
      () => setText(this.#note, "The chart could not be loaded. Reload the page to try again."),
    );
  }

  /** Plotly takes a few frames' time, so the stage is drawn first. */
  sync() {
    this.head.sync();
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => setTimeout(() => this.#draw()));
  }

  #draw() {
    const { state, area } = this;
    const chart = chartOf(state);
    this.#due = false;
    if (!chart || !this.#plotly || !this.#alive) return;
    const box = area.getBoundingClientRect();
    const [width, height] = [box.width, box.height].map(Math.floor);
    const type = Math.round(0.93 * parseFloat(getComputedStyle(area).fontSize));
    const inputs = [chart, state.theme, state.view.against, width, height, type];
    if (!width || !height || inputs.every((input, k) => input === this.#drawn[k])) return;
    this.#drawn = inputs;
    const { data, layout, cursor } = chartFigure(state, width, height, type);
    this.#plotly.react(this.#plot, data, layout, { displayModeBar: false, showTips: false });
    this.#plot.ariaLabel = `${chart.title} of each scheme, by ${state.view.against}`;
    setText(this.#note, chart.note);
    this.#cursor = cursor;
    this.#line.hidden = false;
    Object.assign(this.#line.style, { top: `${cursor.top}px`, height: `${cursor.height}px` });
    this.move();
  }

  move() {
    if (this.#cursor)
      this.#line.style.transform = `translateX(${this.#cursor.xAt(this.state.time).toFixed(1)}px)`;
  }

  destroy() {
    this.#alive = false;
    this.#sizes.disconnect();
    this.#plotly?.purge(this.#plot);
  }
}
