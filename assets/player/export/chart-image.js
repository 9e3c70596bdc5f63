/** The chart as a picture. */

import { frameOf } from "../../widgets/plot.js";
import { chartFigure, chartOf } from "../views/chart-figure.js";

/** @import { Player } from "../player.js" */
/** @typedef {Pick<Player, "state" | "loadPlotly">} Source */

/** With its axis named, as the page's controls are not there to name it. @param {Source} source @param {number} width @param {number} height @param {number} type */
async function drawn({ state, loadPlotly }, width, height, type) {
  if (!chartOf(state)) throw new Error("the chart is not ready yet");
  const { data, layout } = chartFigure(state, { width, height, type });
  const frame = frameOf(layout);
  const beside = {
    xref: "paper",
    yref: "paper",
    x: 1,
    y: 0,
    xanchor: "left",
    yanchor: "top",
    xshift: 1.6 * type,
  };
  // A narrow chart has no margin at its side, and names the axis inside.
  const inside = { xanchor: "right", yanchor: "bottom", xshift: 0 };
  const place = layout.margin.r > 4 * type ? beside : { ...beside, ...inside };
  const annotations = [{ ...place, text: state.view.against, showarrow: false }];
  // The page's font does not travel with the picture, and labels are clipped to their measure.
  const font = { ...layout.font, family: "Arial, Helvetica, sans-serif" };
  const figure = { data, layout: { ...layout, font, annotations } };
  /** @type {string} */
  const url = await (await loadPlotly()).toImage(figure, { format: "svg", width, height });
  return { url, frame };
}

/** @param {Source} source */
export async function chartSvg(source) {
  const { url } = await drawn(source, 1100, 520, 18);
  return decodeURIComponent(url.slice(url.indexOf(",") + 1));
}

/** Drawn once, to be copied into every frame. @param {Source} source @param {number} width @param {number} height @param {number} density */
export async function chartBitmap(source, width, height, density) {
  const { url, frame } = await drawn(source, width, height, 16);
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: width * density,
    height: height * density,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return { canvas, frame };
}
