/** A small Plotly chart under the views, with a cursor that moves without redrawing it. */

import { translucent } from "../stage/colour.js";
import { element, setText } from "../stage/dom.js";
import { FONT } from "../stage/theme.js";
import { live } from "../widgets/live.js";

/** @import { Page } from "./types.js" */

/**
 * @typedef {object} Chart
 * @property {string} title
 * @property {() => unknown} key changes when the lines do
 * @property {() => {name: string, colour: string, dash: string, x: number[], y: number[]}[]} lines
 * @property {() => number} cursor its place along the horizontal axis, from 0 to 1
 * @property {object} xaxis
 * @property {object} yaxis
 */

/** In ems. */
const MARGIN = { l: 3.8, r: 1.4, t: 1.9, b: 1.7 };

/** @param {Page} page @param {Chart} chart */
export function chart(page, { title, key, lines, cursor, xaxis, yaxis }) {
  const plot = element("div", { class: "learn-plot", role: "img", "aria-label": title });
  const needle = element("div", { class: "learn-needle" });
  const heading = element("b", {}, title);
  needle.style.insetBlock = `${MARGIN.t}em ${MARGIN.b}em`;
  /** @type {any} */
  let plotly;
  let drawn = "";
  let alive = true;
  let size = { width: 0, height: 0, em: 16 };

  function refresh() {
    needle.style.left = `calc(${MARGIN.l}em + ${cursor()} * (100% - ${MARGIN.l + MARGIN.r}em))`;
    const { theme } = page;
    const { width, height, em } = size;
    const wanted = `${key()} ${theme.dark} ${width} ${height}`;
    if (!plotly || !alive || !width || wanted === drawn) return;
    drawn = wanted;
    const axis = { gridcolor: translucent(theme.grid, 0.25), zeroline: false };
    const traces = lines().map(({ colour, dash, ...data }) => ({
      ...data,
      mode: "lines",
      line: { color: colour, dash, width: em / 5 },
    }));
    const layout = {
      width,
      height,
      margin: Object.fromEntries(Object.entries(MARGIN).map(([side, ems]) => [side, ems * em])),
      font: { family: FONT, size: 0.9 * em, color: theme.muted },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      // On a phone the title needs the room, and the views' captions name the colours.
      showlegend: width > 36 * em,
      legend: { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom" },
      xaxis: { ...axis, ...xaxis },
      yaxis: { ...axis, ...structuredClone(yaxis) },
    };
    plotly.react(plot, traces, layout, { staticPlot: true });
  }

  const sizes = new ResizeObserver(([{ contentRect }]) => {
    const em = parseFloat(getComputedStyle(plot).fontSize);
    size = { width: contentRect.width, height: contentRect.height, em };
    refresh();
  });
  sizes.observe(plot);
  page.host.plotly().then(
    (library) => {
      plotly = library;
      refresh();
    },
    () => setText(heading, "The chart needs the app's server, which did not answer."),
  );
  return live(element("div", { class: "learn-chart" }, heading, plot, needle), {
    refresh,
    destroy() {
      alive = false;
      sizes.disconnect();
      plotly?.purge(plot);
    },
  });
}
