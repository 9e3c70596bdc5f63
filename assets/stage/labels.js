/** Text on the stage, with a halo so that it reads over anything. */

import { FONT, MATH_FONT } from "./theme.js";

/** @import { Frame } from "./painter.js" */
/** @import { LabelStyle, Scene } from "./scene.js" */

/** Where a label with a gap tries to stand, in order. */
const SIDES = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [1, -2.6],
  [-1, 2.6],
];

/** @param {Frame} frame @param {LabelStyle} style */
function setFont({ pen, weight }, { size = 14, math }) {
  pen.font = math ? `italic ${size * weight}px ${MATH_FONT}` : `600 ${size * weight}px ${FONT}`;
}

/**
 * Text at a place on the screen.
 * @param {Frame} frame @param {string} text @param {number} x @param {number} y
 * @param {LabelStyle & {align?: CanvasTextAlign}} style
 */
export function write(frame, text, x, y, style) {
  const { pen } = frame;
  setFont(frame, style);
  pen.textAlign = style.align ?? "center";
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  pen.lineWidth = 3.5 * frame.weight;
  pen.strokeStyle = frame.theme.sky[0];
  pen.globalAlpha = 0.75 * (style.opacity ?? 1);
  pen.strokeText(text, x, y);
  pen.fillStyle = style.colour;
  pen.globalAlpha = style.opacity ?? 1;
  pen.fillText(text, x, y);
  pen.globalAlpha = 1;
}

/** @param {Frame} frame @param {Scene["labels"]} labels */
export function paintLabels(frame, labels) {
  /** @type {{x: number, y: number, w: number, h: number}[]} centres and half sizes */
  const taken = [];
  for (const { at, text, style } of labels) {
    const seen = frame.lens.project(at);
    if (!seen) continue;
    setFont(frame, style);
    const w = frame.pen.measureText(text).width / 2;
    const h = ((style.size ?? 14) * frame.weight) / 2;
    const gap = 0.72 * (style.gap ?? 0) * frame.weight;
    const places = (gap ? SIDES : [[0, 0]]).map(([right, down]) => ({
      x: seen.x + right * (w + gap),
      y: seen.y + down * (0.5 * h + gap),
      w,
      h,
    }));
    const place =
      places.find(
        ({ x, y }) =>
          x > w &&
          x < frame.width - w &&
          y > h &&
          taken.every((t) => Math.abs(t.x - x) > t.w + w || Math.abs(t.y - y) > t.h + h),
      ) ?? places[0];
    taken.push(place);
    write(frame, text, place.x, place.y, style);
  }
}
