/** Paths through the rotations, each a function of t from 0 to 1. */

import { ONE, multiply, slerp } from "../../stage/quaternion.js";
import { DEGREE, add, length, lerp, normalise, perpendicular, scale } from "../../stage/vector.js";
import { fromEuler } from "./euler.js";
import { degreesBetween, fromTurn, shortWay } from "./rotation.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Turn } from "./rotation.js" */
/** @typedef {(t: number) => Quaternion} Path */

/** Yaw, pitch and roll, in degrees. @param {number[]} angles */
export const fromAttitude = (angles) => fromEuler("ZYX", scale(angles, DEGREE));

/**
 * Three ways from rest to an attitude.
 * @param {number[]} attitude @param {boolean} long the quaternions head for the far one of ±q
 * @returns {Record<"slerp" | "linear" | "euler", Path>}
 */
export function interpolations(attitude, long) {
  const end = scale(shortWay(fromAttitude(attitude)), long ? -1 : 1);
  return {
    slerp: (t) => slerp(ONE, end, t),
    // The chord from 1 to −1 runs through 0, which is no rotation.
    linear: (t) => (length(lerp(ONE, end, t)) ? normalise(lerp(ONE, end, t)) : ONE),
    euler: (t) => fromAttitude(scale(attitude, t)),
  };
}

/** Degrees for a unit of t, in each of some equal steps. Their mean is the whole turn. @param {Path} path */
export function speeds(path, steps = 100) {
  return Array.from(
    { length: steps },
    (_, k) => steps * degreesBetween(path(k / steps), path((k + 1) / steps)),
  );
}

/**
 * The orientation along a belt from a fixed end to one that has made a turn. As `looped` goes
 * from 0 to 1, a 720° loop in it shrinks to a point of S³, and neither end turns.
 * @param {Turn} turn @param {number} looped @returns {Path}
 */
export function belt({ axis, angle }, looped) {
  const n = normalise(axis);
  const [cos, sin] = [Math.cos((looped * Math.PI) / 2), Math.sin((looped * Math.PI) / 2)];
  return (t) => {
    const [sag, swing] = [1 - Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)];
    const aside = add(scale(n, cos * swing), scale(perpendicular(n), sin * cos * sag));
    return multiply([1 - cos * cos * sag, ...aside], fromTurn({ axis, angle: angle - 720 }, t));
  };
}

/** The point of S³ whose stereographic image is v. @param {number[]} v @returns {Quaternion} */
export function fromStereographic(v) {
  const gap = 2 / (1 + length(v) ** 2);
  return [gap - 1, ...scale(v, gap)];
}
