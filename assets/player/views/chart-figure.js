/** A chart from Python, dressed for a size, a theme and a horizontal axis. */

import { translucent } from "../../stage/colour.js";
import { FONT } from "../../stage/theme.js";

/** @import { State } from "../model/state.js" */

/** @param {State} state */
export const chartOf = ({ charts, view }) => charts[view.chart] ?? charts.convergence;

/**
 * Margins are fixed, so the axes never move and the cursor needs no measuring.
 * @param {State} state @param {number} width @param {number} height @param {number} type in pixels
 */
export function chartFigure(state, width, height, type) {
  const { theme, view, last, payload } = state;
  const { data, layout } = chartOf(state).figure;
  const byEvaluations = view.against === "evaluations";
  /** @param {number} generation */
  const x = (generation) =>
    byEvaluations ? (generation + 1) * payload.settings.population : generation;
  const narrow = width < 36 * type;
  const margin = {
    l: 4.8 * type,
    r: (narrow ? 1 : 9.4) * type,
    t: (narrow ? 2 : 0.4) * type,
    b: 1.8 * type,
    autoexpand: false,
  };
  const axis = { gridcolor: translucent(theme.grid, 0.2), zeroline: false, fixedrange: true };
  const plotWidth = width - margin.l - margin.r;
  return {
    data: data.map((/** @type {any} */ trace) => ({
      ...trace,
      x0: x(trace.x0),
      dx: x(1) - x(0),
      line: { ...trace.line, width: (trace.line.width * type) / 14 },
    })),
    layout: {
      width,
      height,
      margin,
      font: { family: FONT, size: type, color: theme.muted },
      paper_bgcolor: theme.page,
      plot_bgcolor: theme.page,
      xaxis: { ...axis, range: [x(0), x(last)] },
      yaxis: { ...axis, ...structuredClone(layout.yaxis) },
      showlegend: true,
      legend: {
        font: { color: theme.ink },
        tracegroupgap: 0,
        ...(narrow ? { orientation: "h", y: 1, yanchor: "bottom", x: 0 } : { x: 1.005 }),
      },
      hovermode: "x unified",
      hoverlabel: { bgcolor: theme.page, font: { color: theme.ink } },
      uirevision: "kept",
    },
    cursor: {
      top: margin.t,
      height: height - margin.t - margin.b,
      xAt: (/** @type {number} */ time) => margin.l + (plotWidth * time) / last,
      timeAt: (/** @type {number} */ pixel) => ((pixel - margin.l) / plotWidth) * last,
    },
  };
}
