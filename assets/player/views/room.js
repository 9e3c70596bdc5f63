/** The room in which (i, j, k) is shown. A window of it fills the cube from −1 to 1. */

import { axes, floor } from "../../stage/guides.js";
import { AXES, clamp } from "../../stage/vector.js";
import { number } from "../../widgets/format.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */
/** @import { Window } from "../model/payload.js" */

export const FLOOR = -1;
export const ROOM_REACH = 3;

/** Subtracts in double precision before anything is drawn, so any zoom stays sharp. @param {Window} window */
export function placeIn({ centre, radius }) {
  return (/** @type {Quaternion} */ q) => [
    (q[1] - centre[0]) / radius,
    (q[2] - centre[1]) / radius,
    (q[3] - centre[2]) / radius,
  ];
}

/** The whole search box. @param {Scene} scene @param {Theme} theme @param {Window} window */
export function drawBox(scene, theme, window) {
  floor(scene, theme, 1, FLOOR);
  const edge = { colour: theme.grid, width: 1, opacity: 0.26 };
  const corners = [
    [1, 1],
    [1, -1],
    [-1, -1],
    [-1, 1],
    [1, 1],
  ];
  corners.slice(1).forEach(([x, y]) =>
    scene.path(
      [
        [x, y, -1],
        [x, y, 1],
      ],
      edge,
    ),
  );
  scene.path(
    corners.map(([x, y]) => [x, y, 1]),
    edge,
  );
  axes(scene, theme, 1.22);
  AXES.forEach((axis, k) => {
    const style = { colour: theme.axes[k], size: 12, gap: 7, opacity: 0.9 };
    scene.point(axis, { marker: "dot", colour: theme.axes[k], radius: 2 });
    scene.label(axis, number(window.centre[k] + window.radius), style);
  });
}

/** Part of the room, seen closely: the grid is fixed in space, so it shows the zoom. @param {Scene} scene @param {Theme} theme @param {Window} window */
export function drawCloseUp(scene, theme, { centre, radius }) {
  floor(scene, theme, 1, FLOOR, 1);
  // Each halving of the view brings in the lines halfway between the last.
  const level = Math.log2(radius / 3);
  const spacing = 2 ** Math.floor(level);
  const fresh = 1 - (level - Math.floor(level));
  for (const k of [0, 1]) {
    const first = Math.ceil((centre[k] - radius) / spacing);
    for (let n = 0; n < 14; n++) {
      const along = ((first + n) * spacing - centre[k]) / radius;
      if (!(Math.abs(along) < 1)) continue;
      const opacity = 0.3 * ((first + n) % 2 ? fresh : 1) * clamp(8 * (1 - Math.abs(along)), 0, 1);
      const ends = [-1, 1].map((end) => (k ? [end, along, FLOOR] : [along, end, FLOOR]));
      scene.path(ends, { colour: theme.grid, width: 1, opacity });
    }
  }
}
