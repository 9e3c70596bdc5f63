/** The colour legend and the scale bar, drawn on the canvas so that exports have them too. */

import { fitnessColour } from "../../stage/colour.js";
import { write } from "../../stage/labels.js";
import { number } from "../../widgets/format.js";

/** @import { Frame } from "../../stage/painter.js" */
/** @import { State } from "../model/state.js" */

/** @param {Frame} frame @param {State} state */
export function legend(frame, { scale, payload, lanes }) {
  const { pen, theme, weight } = frame;
  const [x, width] = [13 * weight, 9 * weight];
  const height = Math.min(130 * weight, 0.36 * frame.height);
  // In a race, a lane's heading has a second line for what differs.
  const top = (lanes.length > 1 && lanes[0].lane.detail ? 92 : 70) * weight;
  const colours = pen.createLinearGradient(0, top + height, 0, top);
  for (let k = 0; k <= 10; k++) colours.addColorStop(k / 10, fitnessColour(k / 10));
  pen.fillStyle = colours;
  pen.beginPath();
  pen.roundRect(x, top, width, height, width / 2);
  pen.fill();
  const style = { colour: theme.muted, size: 14, align: /** @type {const} */ ("left") };
  write(frame, payload.problem.measure, x, top - 18 * weight, style);
  for (const { share, text } of scale.ticks()) {
    write(frame, text, x + width + 6 * weight, top + (1 - share) * height, style);
  }
}

/** @param {Frame} frame @param {number} radius the length that one unit of the scene stands for */
export function scaleBar(frame, radius, belowHeading = false) {
  const { pen, theme, weight, lens } = frame;
  const longest = (Math.min(100 * weight, frame.width / 4) / lens.pixels) * radius;
  const decade = 10 ** Math.floor(Math.log10(longest));
  const length = decade * ([5, 2].find((lead) => lead * decade <= longest) ?? 1);
  const [right, y] = [frame.width - 16 * weight, (belowHeading ? 76 : 36) * weight];
  const left = right - (length / radius) * lens.pixels;
  pen.strokeStyle = theme.ink;
  pen.lineWidth = 2 * weight;
  pen.beginPath();
  for (const [x, rise] of [
    [left, 5],
    [left, 0],
    [right, 0],
    [right, 5],
  ])
    pen.lineTo(x, y - rise * weight);
  pen.stroke();
  write(frame, number(length, 1), right, y - 17 * weight, {
    colour: theme.ink,
    size: 15,
    align: "right",
  });
}
