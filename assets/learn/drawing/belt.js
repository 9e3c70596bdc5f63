/** The belt of the belt trick, from a fixed bar to an object that turns. */

import { blend } from "../../stage/colour.js";
import { rotate } from "../../stage/quaternion.js";
import {
  add,
  cross,
  dot,
  mix,
  normalise,
  perpendicular,
  sample,
  scale,
  subtract,
} from "../../stage/vector.js";

/** @import { Lens } from "../../stage/camera.js" */
/** @import { Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */
/** @import { Vector } from "../../stage/vector.js" */
/** @import { Path } from "../maths/paths.js" */

/** Distances from the object's centre: to the bar, to where the twist ends, and to the hull. */
export const BELT = { bar: 1.85, clear: 0.68, hull: 0.1 };
const HALF_WIDTH = 0.15;
const LINKS = 140;

/**
 * Each link lies on its own sphere about the object, turned as the path says. So the belt
 * stretches, but passes through neither itself nor the object.
 * @param {Scene} scene @param {Theme} theme @param {Lens} lens
 * @param {Vector} centre @param {Vector} axis from the bar to the centre @param {Path} path
 */
export function drawBelt(scene, theme, lens, centre, axis, path) {
  const across = scale(perpendicular(axis), HALF_WIDTH);
  /** One edge, the middle and the other edge. @param {number} t @param {number} radius */
  const rung = (t, radius, width = 1) =>
    [width, 0, -width].map((side) =>
      add(centre, rotate(path(t), add(scale(axis, -radius), scale(across, side)))),
    );
  const rungs = [
    ...sample(LINKS, (t) => rung(t, mix(BELT.bar, BELT.clear, t))),
    ...sample(6, (t) => rung(1, mix(BELT.clear, BELT.hull, t))).slice(1),
  ];
  scene.path(rung(0, BELT.bar, 1.8), { colour: theme.muted, width: 7 });
  rungs.slice(1).forEach((next, k) => {
    [theme.series[1], theme.series[0]].forEach((paint, half) => {
      const [a, b, c, d] = [rungs[k][half], rungs[k][half + 1], next[half + 1], next[half]];
      // Shaded here, so that an edge of the same colour can hide the seams between links.
      const facing = Math.abs(dot(normalise(cross(subtract(c, a), subtract(d, b))), lens.back));
      const colour = blend(paint, "#10102a", 0.4 * (1 - facing));
      scene.face([a, b, c, d], { colour, edge: colour });
    });
  });
}
