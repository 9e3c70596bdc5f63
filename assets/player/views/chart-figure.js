/** A chart from Python, dressed for a size, a theme and a horizontal axis. */

import { chartLayout } from "../../widgets/plot.js";

/** @import { Size } from "../../widgets/plot.js" */
/** @import { State } from "../model/state.js" */

/** @param {State} state */
export const chartOf = ({ charts, view }) => charts[view.chart] ?? charts.convergence;

/** A legend's entry may take this many characters on a line. */
const LONGEST_NAME = 34;

/** A generation's place on the horizontal axis. @param {State} state @param {number} generation */
export const axisValue = ({ view, runs }, generation, population = runs[0].population) =>
  view.against === "evaluations" ? (generation + 1) * population : generation;

/** @param {State} state @param {Size} size */
export function chartFigure(state, size) {
  const { theme, view } = state;
  const last = state.runs[0].settings.generations;
  const { title, figure } = chartOf(state);
  /** @type {any[]} */
  const traces = figure.data;
  const ends = traces.flatMap(({ meta }) => [0, last].map((g) => axisValue(state, g, meta)));
  const longest = Math.max(...traces.map((trace) => (trace.showlegend ? trace.name.length : 0)));
  const legendWidth = Math.max(9.4, 4.2 + 0.48 * Math.min(longest, LONGEST_NAME));
  const narrow = size.width < (26 + legendWidth) * size.type;
  // In a tall, narrow chart each entry gets a line of its own, above the curves.
  const stacked = narrow && size.height > 22 * size.type;
  const entries = traces.filter((trace) => trace.showlegend).length;
  const above = stacked ? Math.min(entries * (longest > LONGEST_NAME ? 2.7 : 1.5) + 0.8, 12) : 2;
  const margin = { l: 4.8, r: narrow ? 1 : legendWidth, t: narrow ? above : 0.4, b: 1.8 };
  const xaxis = { range: [Math.min(...ends), Math.max(...ends)] };
  return {
    description: `${title} of each scheme, by ${view.against}`,
    data: traces.map((trace) => ({
      ...trace,
      name: trace.name?.replace(
        new RegExp(`(?=.{${LONGEST_NAME + 1}})(.{1,${LONGEST_NAME}},) `, "g"),
        "$1<br>",
      ),
      x0: axisValue(state, trace.x0, trace.meta),
      dx: axisValue(state, 1, trace.meta) - axisValue(state, 0, trace.meta),
      line: { ...trace.line, width: (trace.line.width * size.type) / 14 },
    })),
    layout: {
      ...chartLayout(theme, size, margin, xaxis, figure.layout.yaxis),
      paper_bgcolor: theme.page,
      showlegend: true,
      legend: {
        font: { color: theme.ink },
        tracegroupgap: 0,
        ...(narrow
          ? { orientation: stacked ? "v" : "h", y: 1, yanchor: "bottom", x: 0 }
          : { x: 1.005 }),
      },
      hovermode: "x unified",
      hoverlabel: { bgcolor: theme.page, font: { color: theme.ink }, namelength: -1 },
      uirevision: "kept",
    },
  };
}
