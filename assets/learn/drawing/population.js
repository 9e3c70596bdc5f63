/** A recorded run at a moment between two generations. */

import { shadow } from "../../stage/guides.js";
import { ease, lerp } from "../../stage/vector.js";

/** @import { Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */

/**
 * As qde/payload/lesson_runs.py records it.
 * @typedef {object} Run
 * @property {string} colour
 * @property {string} dash
 * @property {number} size of the population
 * @property {Float32Array} positions by generation, individual and coordinate
 */

const TRAIL_GENERATIONS = 3;

/** @param {Float32Array | Float64Array} numbers @param {number} row */
const pointAt = (numbers, row) => Array.from(numbers.subarray(3 * row, 3 * row + 3));

/** @param {Float64Array} pivots by step and coordinate @param {number} time in generations */
export const pivotAt = (pivots, time) =>
  pointAt(pivots, Math.min(Math.floor(time), pivots.length / 3 - 1));

/** A small ring marks where each began. @param {Scene} scene @param {Theme} theme @param {Run} run @param {number} time @param {number} floor @param {number} opacity */
export function population(scene, theme, { positions, size, colour }, time, floor, opacity) {
  const [before, after] = [Math.floor(time), Math.ceil(time)];
  for (let k = 0; k < size; k++) {
    const place = (/** @type {number} */ generation) =>
      pointAt(positions, Math.max(generation, 0) * size + k);
    const at = lerp(place(before), place(after), ease(time - before));
    const trail = Array.from({ length: TRAIL_GENERATIONS }, (_, age) => place(before - age));
    scene.point(place(0), { colour, marker: "ring", radius: 3, opacity: 0.4 * opacity });
    scene.path([at, ...trail], { colour, width: 1.2, opacity: 0.35 * opacity });
    scene.point(at, { colour, radius: 4.5, opacity });
    shadow(scene, theme, at, floor, { radius: 4, line: 0 });
  }
}
