/** The whole stage as one 16:9 picture, with its title, notes and chart, at any resolution. */

import { translucent } from "../../stage/colour.js";
import { Picture, fitCanvas } from "../../stage/picture.js";
import { FONT, MATH_FONT } from "../../stage/theme.js";
import { number } from "../../widgets/format.js";
import { isLit } from "../../widgets/typeset.js";
import { axisValue } from "../views/chart-figure.js";
import { panelsOf } from "../views/panels.js";
import { chartBitmap } from "./chart-image.js";

/** @import { State } from "../model/state.js" */
/** @import { Source } from "./chart-image.js" */
/** @typedef {CanvasRenderingContext2D} Pen */

const [WIDTH, HEIGHT, MARGIN] = [1280, 720, 16];
const STAGE = { top: 60, height: 480 };
const CHART = { top: 548, height: 164 };
const BOARD_WIDTH = 440;

/** @param {Pen} pen @param {string} text @param {number} width */
function wrap(pen, text, width) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** @param {Pen} pen @param {string} colour @param {number} size @param {CanvasTextAlign} align */
function setType(pen, colour, size, weight = 400, align = "left") {
  Object.assign(pen, {
    fillStyle: colour,
    font: `${weight} ${size}px ${FONT}`,
    textAlign: align,
    textBaseline: "middle",
  });
}

/** @param {Pen} pen @param {State} state */
function paintHeading(pen, { theme, payload, runs, lanes, generation, subject }) {
  const room = WIDTH - 2 * MARGIN - 250;
  const { caption } = payload;
  setType(pen, theme.ink, caption.length > 200 ? 14 : caption.length > 85 ? 19 : 23, 600);
  const lines = wrap(pen, caption || subject, room);
  const rows = caption ? Math.max(2, lines.length) : 1;
  const rowAt = (/** @type {number} */ k) => 31 + (k - (rows - 1) / 2) * (rows > 2 ? 17 : 24);
  lines.forEach((line, k) => pen.fillText(line, MARGIN, rowAt(k), room));
  setType(pen, theme.muted, 16);
  if (lines.length < rows) pen.fillText(subject, MARGIN, rowAt(1), room);
  setType(pen, theme.ink, 18, 600, "right");
  pen.fillText(`generation ${generation}`, WIDTH - MARGIN, 21);
  setType(pen, theme.muted, 16, 400, "right");
  if (lanes.length === 1)
    pen.fillText(
      `best ${payload.problem.measure} ${number(runs[0].bestFitness(generation))}`,
      WIDTH - MARGIN,
      42,
    );
}

/** @param {Pen} pen @param {State} state */
function paintBoard(pen, { theme, construction, view }) {
  const { terms, title, text, numbers } = construction.steps[view.step - 1];
  const left = WIDTH - BOARD_WIDTH + 8;
  let y = STAGE.top + 30;
  const { formula } = construction;
  /** @param {number} size */
  const setMathematics = (size) =>
    (pen.font = `italic ${size}px ${MATH_FONT.replace("KaTeX_Math, ", "")}`);
  setType(pen, theme.ink, 26);
  setMathematics(26);
  const widest = Math.max(
    ...formula.map((line) => pen.measureText(line.map((p) => p.text).join("")).width),
  );
  const size = 26 * Math.min(1, (BOARD_WIDTH - 30) / widest, 4.5 / formula.length);
  for (const line of formula) {
    let x = left;
    for (const piece of line) {
      const raised = piece.raised ?? 0;
      setMathematics(size * 0.72 ** raised);
      pen.fillStyle = isLit(piece, terms) ? theme.accent : theme.muted;
      pen.fillText(piece.text, x, y - 0.35 * size * raised);
      x += pen.measureText(piece.text).width;
    }
    y += 1.5 * size;
  }
  setType(pen, theme.ink, 24, 600);
  pen.fillText(`${view.step}. ${title}`, left, (y += 14), BOARD_WIDTH - 30);
  setType(pen, theme.ink, 19);
  y += 8;
  for (const line of wrap(pen, text, BOARD_WIDTH - 30)) pen.fillText(line, left, (y += 26));
  y += 12;
  for (const [name, value] of numbers)
    pen.fillText(`${name}:  ${value}`, left, (y += 28), BOARD_WIDTH - 30);
}

/** A function that paints the state as it then is, and returns the canvas. @param {Source} source @param {number} pixels across */
export async function poster(source, pixels) {
  const { state } = source;
  const density = pixels / WIDTH;
  const canvas = document.createElement("canvas");
  const scratch = document.createElement("canvas");
  const chart = await chartBitmap(source, WIDTH, CHART.height, density);
  const panels = panelsOf(state);
  const pictures = panels.map((panel) => new Picture(panel, state.cameras[panel.camera]));
  const columns = panels.length;
  const room = WIDTH - MARGIN - (state.walking ? BOARD_WIDTH : 0);
  const size = {
    width: Math.floor(room / columns / 4) * 4 - MARGIN,
    height: STAGE.height,
    density,
  };

  return () => {
    const { theme } = state;
    const pen = fitCanvas(canvas, { width: WIDTH, height: HEIGHT, density });
    pen.fillStyle = theme.page;
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    paintHeading(pen, state);
    panels.forEach((panel, k) => {
      const left = MARGIN + k * (size.width + MARGIN);
      pictures[k].paint({
        ...size,
        pen: fitCanvas(scratch, size),
        weight: columns > 2 ? 1 : 1.15,
        theme,
      });
      pen.drawImage(scratch, left, STAGE.top, size.width, size.height);
      setType(pen, panel.colour ?? theme.ink, 19, 600);
      pen.fillText(panel.title(), left + 14, STAGE.top + 22);
      setType(pen, theme.ink, 17, 600);
      pen.fillText(panel.detail ?? "", left + 14, STAGE.top + 45, size.width - 28);
      setType(pen, theme.muted, 16, 400, "right");
      if (panel.colour) pen.fillText(panel.score?.() ?? "", left + size.width - 14, STAGE.top + 22);
      setType(pen, theme.muted, 15);
      const lines = wrap(pen, panel.note(), size.width - 28).reverse();
      const band = panel.note() ? 18 * lines.length + 13 : 0;
      pen.fillStyle = translucent(theme.page, 0.62);
      pen.fillRect(left, STAGE.top + size.height - band, size.width, band);
      pen.fillStyle = theme.muted;
      lines.forEach((line, up) =>
        pen.fillText(line, left + 14, STAGE.top + size.height - 16 - 18 * up),
      );
    });
    if (state.walking) paintBoard(pen, state);
    pen.drawImage(chart.canvas, 0, CHART.top, WIDTH, CHART.height);
    pen.fillStyle = theme.accent;
    pen.fillRect(
      chart.frame.pixelAt(axisValue(state, state.time)) - 1,
      CHART.top + chart.frame.top,
      2,
      chart.frame.height,
    );
    return canvas;
  };
}

/** @param {Source} source @returns {Promise<Blob>} */
export async function stillPicture(source) {
  const canvas = (await poster(source, 3 * WIDTH))();
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("the browser ran out of memory")),
    ),
  );
}
