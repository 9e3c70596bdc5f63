/**
 * Euler angles in radians. An order is named as SciPy names it: "ZYX" is intrinsic, about the
 * body's moving axes, and "zyx" is extrinsic, about the fixed ones.
 */

import { multiply, polar } from "../../stage/quaternion.js";
import { AXES, cross, dot } from "../../stage/vector.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */

export const EXTRINSIC_ORDERS = "xyz xzy yxz yzx zxy zyx xyx xzx yxy yzy zxz zyz".split(" ");
export const INTRINSIC_ORDERS = EXTRINSIC_ORDERS.map((order) => order.toUpperCase());

/** Within this many radians of gimbal lock, rounding would decide the first and third angles. */
const LOCK = 1e-7;

/** @param {string} order */
export const isIntrinsic = (order) => order === order.toUpperCase();
/** @param {string} order */
const axesOf = (order) => [...order.toLowerCase()].map((letter) => AXES["xyz".indexOf(letter)]);
/** @param {number} angle */
const wrapped = (angle) =>
  Math.abs(angle) > Math.PI + 1e-12 ? angle - 2 * Math.PI * Math.sign(angle) : angle;

/** @param {string} order @param {number[]} angles @returns {Quaternion} */
export function fromEuler(order, angles) {
  const turns = axesOf(order).map((axis, k) => polar(angles[k] / 2, axis));
  return (isIntrinsic(order) ? turns : turns.toReversed()).reduce(multiply);
}

/**
 * At gimbal lock only the outer angles' sum or difference is fixed, and the third is set to zero.
 * @param {string} order @param {Quaternion} q
 */
export function toEuler(order, q) {
  const [first, second, third] = axesOf(order);
  // Reversing a product reverses every cross product in it.
  const normal = isIntrinsic(order) ? cross(first, second) : cross(second, first);
  // A quarter turn about the middle axis lays a third axis on the first, one way or the other.
  const threeAxes = first !== third;
  const quarter = polar(threeAxes ? Math.PI / 4 : 0, second);
  const [w, ...v] = isIntrinsic(order) ? multiply(q, quarter) : multiply(quarter, q);
  const sense = threeAxes ? -dot(normal, third) : 1;

  // For angles a, b, c: these four are cos(b/2) exp(i(a + c)/2) and sin(b/2) exp(i(a − c)/2).
  const [x, y, z] = [first, second, normal].map((axis) => dot(v, axis));
  const middle = 2 * Math.atan2(Math.hypot(y, z), Math.hypot(w, x));
  const [flat, folded] = [middle <= LOCK, middle >= Math.PI - LOCK];
  const halfSum = folded ? Math.atan2(z, y) : Math.atan2(x, w);
  const halfDifference = flat ? halfSum : Math.atan2(z, y);
  return {
    angles: [
      wrapped(halfSum + halfDifference),
      threeAxes ? middle - Math.PI / 2 : middle,
      wrapped(sense * (halfSum - halfDifference)),
    ],
    locked: flat || folded,
  };
}
