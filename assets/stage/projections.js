/** Ways to draw a unit quaternion in three dimensions. Mirrors tests/projections.py. */

import { imaginary } from "./quaternion.js";
import { length, scale } from "./vector.js";

/** @import { Quaternion } from "./quaternion.js" */
/** @import { Vector } from "./vector.js" */

/** A real part this close to zero is on the equator, whatever sign rounding gave it. */
export const ROUNDING = 1e-12;

/**
 * From the pole −1, so 1 is the centre and the equator w = 0 is the unit sphere.
 * @param {Quaternion} q @returns {Vector | null} null for the pole itself
 */
export function stereographic(q) {
  const { 0: w, 1: x, 2: y, 3: z } = q;
  // Near the pole 1 + w has lost its digits; on S³ it equals |Im q|² / (1 − w).
  const gap = w >= 0 ? 1 + w : (x * x + y * y + z * z) / (1 - w);
  return gap > 1e-24 ? [x / gap, y / gap, z / gap] : null;
}

/** The imaginary part: both hemispheres fill the unit ball. @param {Quaternion} q */
export function orthographic(q) {
  return imaginary(q);
}

/** The rotation's axis, times its angle as a share of 180°; q and −q meet. @param {Quaternion} q */
export function ball(q) {
  const sine = length(imaginary(q));
  const share = (2 * Math.atan2(sine, Math.abs(q[0]))) / Math.PI;
  return scale(imaginary(q), sine ? ((q[0] < -ROUNDING ? -1 : 1) * share) / sine : 0);
}

/** The Hopf map q k q̄: where the rotation sends k. @param {Quaternion} q */
export function hopf([w, x, y, z]) {
  return [2 * (x * z + w * y), 2 * (y * z - w * x), w * w - x * x - y * y + z * z];
}

/**
 * Turns 4-D space in the planes 1i, 1j and 1k, in that order.
 * @param {Quaternion} q @param {number[]} angles in radians
 */
export function turn(q, angles) {
  const turned = q.slice();
  angles.forEach((angle, k) => {
    if (!angle) return;
    const [cos, sin, w, v] = [Math.cos(angle), Math.sin(angle), turned[0], turned[k + 1]];
    turned[0] = cos * w - sin * v;
    turned[k + 1] = sin * w + cos * v;
  });
  return turned;
}
