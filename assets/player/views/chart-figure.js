/** A chart from Python, dressed for a size, a theme and a horizontal axis. */

import { legendBeside } from "../../widgets/legend.js";

/** @import { Figure, Size } from "../../widgets/line-chart.js" */
/** @import { State } from "../model/state.js" */

/** @param {State} state */
export const chartOf = ({ charts, view }) => charts[view.chart] ?? charts.convergence;

const MARGIN = { l: 4.8, r: 1.4, t: 0.6, b: 1.8 };

/** A generation's place on the horizontal axis. @param {State} state @param {number} generation */
export const axisValue = ({ view, runs }, generation, population = runs[0].population) =>
  view.against === "evaluations" ? (generation + 1) * population : generation;

/** @param {State} state @param {Size} size @returns {Figure} */
export function chartFigure(state, size) {
  const { theme, view } = state;
  const last = state.payload.generations;
  const { title, figure } = chartOf(state);
  /** @type {any[]} */
  const traces = figure.data;
  const ends = traces.flatMap(({ meta }) => [0, last].map((g) => axisValue(state, g, meta)));
  const names = traces.flatMap(({ showlegend, name }) => (showlegend ? name : []));
  return {
    description: `${title} of each scheme, by ${view.against}`,
    theme,
    size,
    margin: MARGIN,
    xaxis: { range: [Math.min(...ends), Math.max(...ends)] },
    yaxis: figure.layout.yaxis,
    data: traces.map((trace) => ({
      ...trace,
      x0: axisValue(state, trace.x0, trace.meta),
      dx: axisValue(state, 1, trace.meta) - axisValue(state, 0, trace.meta),
      line: { ...trace.line, width: (trace.line.width * size.type) / 14 },
    })),
    legend: legendBeside(names, size),
  };
}
