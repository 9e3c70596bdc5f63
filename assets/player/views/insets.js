/** Small pictures in a view's corners, which turn with its camera. */

import { Camera, Lens } from "../../stage/camera.js";
import { AXIS_NAMES } from "../../stage/guides.js";
import { write } from "../../stage/labels.js";
import { Scene } from "../../stage/scene.js";
import { AXES, ORIGIN, progress, scale } from "../../stage/vector.js";
import { number } from "../../widgets/format.js";
import { drawBodies, drawTrails, landmark, placed } from "./population.js";
import { placeIn } from "./room.js";

/** @import { Frame } from "../../stage/painter.js" */
/** @import { State } from "../model/state.js" */

/** The magnifier fades in as the population shrinks between these shares of the box. */
const MAGNIFIER_FROM = [0.13, 0.09];

/**
 * Adds a scene whose unit ball has a radius in pixels about a place on the screen.
 * @param {Scene} parent @param {Frame} frame @param {Camera} like @param {number} x @param {number} y @param {number} radius
 */
export function inset(parent, { width, height }, like, x, y, radius) {
  const half = Math.min(width, height) / 2;
  const camera = new Camera(like.bearing, like.elevation, radius / half);
  camera.pan((x - width / 2) / half, (y - height / 2) / half);
  const scene = new Scene();
  parent.insets.push({ scene, lens: new Lens(camera, width, height, 1) });
  return scene;
}

/** Which way the axes point, for a view that does not hold the origin. @param {Scene} parent @param {Frame} frame @param {Camera} camera */
export function compass(parent, frame, camera) {
  const { weight, theme } = frame;
  const scene = inset(
    parent,
    frame,
    camera,
    frame.width - 50 * weight,
    frame.height - 66 * weight,
    27 * weight,
  );
  AXES.forEach((axis, k) => {
    scene.arrow(ORIGIN, axis, { colour: theme.axes[k], width: 1.4 });
    scene.label(scale(axis, 1.35), AXIS_NAMES[k], { colour: theme.axes[k], size: 16, math: true });
  });
}

/** Once the population is a dot in the box, shows it magnified. @param {Scene} parent @param {Frame} frame @param {State} state @param {number} lane */
export function magnifier(parent, frame, state, lane) {
  const { theme, weight, width, height } = frame;
  const box = state.payload.problem.window;
  const window = state.runs[lane].window(state.time);
  const shown = progress(window.radius / box.radius, MAGNIFIER_FROM[0], MAGNIFIER_FROM[1]);
  const spot = frame.lens.project(placeIn(box)([0, ...window.centre]));
  const end = frame.lens.project(placeIn(box)([0, ...state.runs[lane].window(state.last).centre]));
  if (!shown || !spot || !end) return;

  const radius = shown * 0.21 * Math.min(width, height);
  const margin = 0.21 * Math.min(width, height) + 8 * weight;
  // It takes the corner that the population will not end in.
  const low = end.x > 0.55 * width && end.y < 0.55 * height;
  const [x, y] = [
    width - margin,
    low ? height - margin - 30 * weight : margin + 30 * weight * Number(state.lanes.length > 1),
  ];
  const camera = state.cameras[0];
  inset(parent, frame, camera, x, y, radius).overlays.push(({ pen }) => {
    const away = Math.hypot(x - spot.x, y - spot.y);
    const towards = Math.atan2(spot.y - y, spot.x - x);
    const spread = Math.acos(Math.min(1, radius / away));
    pen.beginPath();
    pen.moveTo(spot.x, spot.y);
    pen.arc(x, y, radius, towards - spread, towards + spread);
    Object.assign(pen, { fillStyle: theme.grid, globalAlpha: 0.16 });
    pen.fill();
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(pen, {
      fillStyle: theme.page,
      strokeStyle: theme.grid,
      lineWidth: 1.5 * weight,
      globalAlpha: 0.92,
    });
    pen.fill();
    pen.stroke();
  });

  const scene = inset(parent, frame, camera, x, y, 0.82 * radius);
  const placing = { place: placeIn(window), reach: 1.1, keepsLines: true, idPrefix: "magnified:" };
  const { optimum } = state.payload.problem;
  drawTrails(scene, state, lane, placing);
  drawBodies(scene, state, lane, placing, 0.62 * shown);
  if (optimum) landmark(scene, theme, "optimum", placed(placing, optimum), "");
  const times = (0.82 * radius * box.radius) / (window.radius * frame.lens.pixels);
  scene.overlays.push((f) =>
    write(f, `× ${number(times, 1)}`, x, y + radius - 11 * weight, {
      colour: theme.muted,
      size: 13,
      opacity: shown,
    }),
  );
}
