/** The chart under the stage, with its menus. */

import { element, setText } from "../../stage/dom.js";
import { select } from "../../widgets/buttons.js";
import { live } from "../../widgets/live.js";
import { plot } from "../../widgets/plot.js";
import { axisValue, chartFigure, chartOf } from "../views/chart-figure.js";

/** @import { Clock } from "../model/clock.js" */
/** @import { State } from "../model/state.js" */

/** @param {State} state @param {Clock} clock */
export function chart(state, clock) {
  const note = element("span", { class: "qde-chart-note" });
  const refresh = () => setText(note, chartOf(state)?.note ?? "");
  const drawing = plot({
    inputs: () => chartOf(state) && [chartOf(state), state.theme, state.view.against],
    figure: (size) => chartFigure(state, size),
    cursor: () => axisValue(state, state.time),
    onPick(x) {
      const [first, second] = [0, 1].map((generation) => axisValue(state, generation));
      const time = (x - first) / (second - first);
      if (time >= 0 && time <= state.last) clock.seek(Math.round(time));
    },
  });
  const head = element(
    "div",
    { class: "qde-chart-head" },
    select("Chart", "Convergence, or a diagnostic", state.bound("chart"), () =>
      Object.entries(state.charts).map(([key, { title }]) => [key, title]),
    ),
    select("Horizontal axis", "What the horizontal axis counts", state.bound("against"), () => [
      ["generations", "by generation"],
      ["evaluations", "by evaluations"],
    ]),
    live(note, { refresh }),
  );
  return { root: element("div", { class: "qde-chart" }, head, drawing.root), move: drawing.move };
}
