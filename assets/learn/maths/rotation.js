/** Rotations as unit quaternions, as an axis with an angle, and as matrices. */

import { conjugate, imaginary, multiply, polar, rotate, toPolar } from "../../stage/quaternion.js";
import { AXES, DEGREE, cross, dot, length, lerp, normalise, scale } from "../../stage/vector.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Vector } from "../../stage/vector.js" */
/** @typedef {{axis: Vector, angle: number}} Turn in degrees, about an axis of any length but 0 */
/** @typedef {Vector[]} Matrix three rows, acting on column vectors */

/** The quaternion of a turn, or of a share of it. @param {Turn} turn */
export const fromTurn = ({ axis, angle }, share = 1) =>
  polar((share * angle * DEGREE) / 2, normalise(axis));

/**
 * The angle is from 0° to 360°, so that q keeps its sign.
 * @param {Quaternion} q @param {Vector} spareAxis for ±1, which have none @returns {Turn}
 */
export function toTurn(q, spareAxis = AXES[0]) {
  const { angle, axis } = toPolar(q);
  return { axis: length(imaginary(q)) > 1e-12 ? axis : spareAxis, angle: (2 * angle) / DEGREE };
}

/** Whichever of q and −q turns by at most 180°. @param {Quaternion} q */
export const shortWay = (q) => (q[0] < -1e-15 ? scale(q, -1) : q);

/** From 0 to 180. @param {Quaternion} p @param {Quaternion} q */
export const degreesBetween = (p, q) => toTurn(shortWay(multiply(conjugate(p), q))).angle;

/**
 * Sets one component, and rescales the others to keep q on S³.
 * @param {Quaternion} q @param {number} index @param {number} value
 * @param {Quaternion} spare the direction of the others, should they all be zero
 */
export function withComponent(q, index, value, spare) {
  const others = length(q.with(index, 0)) > 1e-12 ? q : spare;
  return scale(normalise(others.with(index, 0)), Math.sqrt(1 - value * value)).with(index, value);
}

/** @param {Quaternion} q @returns {Matrix} */
export const toMatrix = (q) => AXES.map((axis) => rotate(conjugate(q), axis));

/** @param {Matrix} rows */
export const determinant = ([a, b, c]) => dot(a, cross(b, c));

/** The largest entry of |M Mᵀ − I|. @param {Matrix} rows */
export const skewness = (rows) =>
  Math.max(...rows.flatMap((a, m) => rows.map((b, n) => Math.abs(dot(a, b) - AXES[m][n]))));

/** The rotation nearest a matrix that is nearly one, with w ≥ 0. @param {Matrix} matrix */
export function fromMatrix(matrix) {
  let rows = matrix;
  // Averaging with the inverse transpose converges on the orthogonal factor, quadratically.
  for (let pass = 0; pass < 5; pass++) {
    const volume = determinant(rows);
    rows = rows.map((row, k, all) =>
      lerp(row, scale(cross(all[(k + 1) % 3], all[(k + 2) % 3]), 1 / volume), 0.5),
    );
  }
  const [[a, b, c], [d, e, f], [g, h, i]] = rows;
  // These are the rows of 4 q qᵀ. The longest keeps its digits, at 180° too.
  const multiples = [
    [1 + a + e + i, h - f, c - g, d - b],
    [h - f, 1 + a - e - i, b + d, c + g],
    [c - g, b + d, 1 - a + e - i, f + h],
    [d - b, c + g, f + h, 1 - a - e + i],
  ];
  return shortWay(normalise(multiples.reduce((p, q) => (length(q) > length(p) ? q : p))));
}
