/** What several lessons draw: a room, an axis, and a flat plane with its unit circle. */

import { axes, floor } from "../../stage/guides.js";
import { DEGREE, ORIGIN, circle, normalise, sample, scale } from "../../stage/vector.js";
import { alongCurve, handle } from "./handles.js";

/** @import { Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */
/** @import { Vector } from "../../stage/vector.js" */

export const FLOOR = -1;
export const AXIS_REACH = 1.3;

/** A floor and axes for an object of radius 1. @param {Scene} scene @param {Theme} theme */
export function room(scene, theme) {
  floor(scene, theme, 0.95, FLOOR, 8);
  axes(scene, theme, 1.3);
}

/**
 * An axis of rotation, with a handle on its tip.
 * @param {Scene} scene @param {string} id @param {Vector} axis @param {string} colour @param {string} label
 */
export function spindle(scene, id, axis, colour, label, reach = AXIS_REACH) {
  const tip = scale(normalise(axis), reach);
  scene.path(
    sample(20, (t) => scale(tip, 1.8 * t - 0.8)),
    { colour, width: 2.6, piece: 1 },
  );
  handle(scene, id, tip, colour, label);
}

/** The star that a challenge aims for. @param {Scene} scene @param {{good: string}} theme @param {Vector} at */
export const goal = (scene, { good: colour }, at) =>
  scene.point(at, { colour, marker: "star", radius: 12, id: "star", onTop: true });

/** A place in a flat view. @param {number} right @param {number} up */
export const flat = (right, up) => [0, right, up];

/** A place in a flat view, anticlockwise from the right. @param {number} angle in degrees */
export const onDial = (angle, radius = 1) =>
  flat(radius * Math.cos(angle * DEGREE), radius * Math.sin(angle * DEGREE));

/** Drags a turn's quaternion round the dial, at half its angle. @param {{angle: number}} turn @param {number} most */
export const dragHalfAngle =
  (turn, most) => (/** @type {import("../types.js").Pointer} */ pointer) =>
    (turn.angle = alongCurve(pointer, (angle) => onDial(angle / 2), turn.angle, 0, most, 160));

/**
 * The unit circle in a flat view.
 * @param {Scene} scene @param {Theme} theme @param {string[]} names right, top, left and bottom
 */
export function dial(scene, theme, names) {
  scene.globe(ORIGIN, 0.985, theme.glass);
  scene.path(circle(flat(1, 0), flat(0, 1)), { colour: theme.glass, width: 2 });
  names.forEach((name, k) => {
    scene.path([ORIGIN, onDial(90 * k, 1.06)], { colour: theme.grid, width: 1, opacity: 0.7 });
    scene.label(onDial(90 * k, 1.2), name, {
      colour: theme.muted,
      size: 18,
      math: /[a-z]/.test(name),
    });
  });
}

/** A filled angle about the origin, with an arrow along its rim. @param {Scene} scene @param {Vector[]} rim @param {string} colour */
export function sector(scene, rim, colour, opacity = 0.16) {
  // In slices, so that it sorts in depth among the faces of a solid.
  for (let k = 0; k + 1 < rim.length; k += 6) {
    scene.face([ORIGIN, ...rim.slice(k, k + 7)], { colour, opacity });
  }
  scene.path(rim, { colour, width: 3, head: true, piece: 12 });
}
