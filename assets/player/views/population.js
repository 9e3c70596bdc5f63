/** Draws a moment's individuals, trials and trails, wherever a view places them. */

import { blend } from "../../stage/colour.js";
import { insideBall } from "../../stage/guides.js";
import { distance, length } from "../../stage/vector.js";
import { CROWD } from "../model/moment.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { PointStyle, Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */
/** @import { Vector } from "../../stage/vector.js" */
/** @import { State } from "../model/state.js" */

/**
 * @typedef {object} Placing
 * @property {(q: Quaternion) => Vector | null} place null for what has no place in the view
 * @property {number} reach nothing further from the centre is drawn
 * @property {boolean} [keepsLines] a straight trail stays straight, so its ends are enough
 * @property {(curve: Quaternion[]) => Quaternion[]} [refine] adds points where a trail needs them
 * @property {number} [longestStride] a longer one is a jump of the projection, not a path
 * @property {(q: Quaternion) => boolean} [hollow]
 * @property {(at: Vector) => boolean} [faint] for what is hidden behind something
 * @property {(offset: Vector) => Vector} [towards] where the scene's axes are not i, j and k
 * @property {boolean} [small] an inset, whose points are drawn as a crowd's are
 * @property {string} [idPrefix]
 */

/** More would bury the floor. */
const MOST_SHADOWS = 60;

/** Lanes that are laid over each other differ in shape too. @type {{marker: PointStyle["marker"], sign: string}[]} */
export const LANE_MARKERS = [
  { marker: "ball", sign: "●" },
  { marker: "diamond", sign: "◆" },
  { marker: "ring", sign: "○" },
  { marker: "cross", sign: "×" },
];

/** @type {Map<string, string>} */
const darkened = new Map();

/** A projector washes a thin bright line out of a light sky. @param {Theme} theme @param {string} colour */
function lineColour(theme, colour) {
  if (theme.dark) return colour;
  if (!darkened.has(colour)) darkened.set(colour, blend(colour, "#3a1200", 0.24));
  return /** @type {string} */ (darkened.get(colour));
}

/** @param {number} population */
export const ballRadius = (population) =>
  Math.max(2.4, 7.2 * Math.min(1, (30 / population) ** 0.33));

/** @param {Placing} placing @param {Quaternion} q */
export function placed({ place, reach }, q) {
  const at = place(q);
  return at && at[0] * at[0] + at[1] * at[1] + at[2] * at[2] <= reach * reach ? at : null;
}

/** A curve of quaternions as points, with the pen lifted where it leaves the view. @param {Placing} placing @param {Quaternion[]} curve */
export function placedCurve({ place, reach, longestStride }, curve) {
  const points = insideBall(curve.map(place), reach);
  if (!longestStride) return points;
  for (let k = points.length - 1; k > 0; k--) {
    const [at, before] = [points[k], points[k - 1]];
    if (at && before && distance(at, before) > longestStride) points.splice(k, 0, null);
  }
  return points;
}

/** @param {Scene} scene @param {State} state @param {number} lane @param {Placing} placing */
export function drawTrails(scene, state, lane, placing, withLosers = true) {
  const colourOf = state.colouring(lane);
  for (const { points, curved, fitness, opacity, boldness, loses } of state.moment(lane).trails) {
    if (loses && !withLosers) continue;
    const ends = placing.keepsLines && !curved ? [points[0], points[points.length - 1]] : points;
    // A trail thins as it fades.
    const style = {
      colour: lineColour(state.theme, colourOf(fitness)),
      width: opacity < 0.45 ? 1 : 1 + (0.5 + 0.9 * boldness) * opacity,
      opacity: Math.min(0.9, (1 + 0.5 * boldness) * opacity),
      smooth: true,
    };
    scene.path(placedCurve(placing, placing.refine?.(ends) ?? ends), style);
  }
}

/**
 * Returns how many individuals were drawn, and those that cast shadows.
 * @param {Scene} scene @param {State} state @param {number} lane @param {Placing} placing
 */
export function drawBodies(scene, state, lane, placing, magnified = 1) {
  const { individuals, trials } = state.moment(lane);
  const { theme, hovered } = state;
  const colourOf = state.colouring(lane);
  const radius = magnified * ballRadius(individuals.length);
  const solid = LANE_MARKERS[state.overlaid ? lane : 0].marker;
  const crowded = placing.small || individuals.length > CROWD;
  /** @type {{at: Vector, size: number}[]} */
  const shadowed = [];
  let drawn = 0;
  /** @type {PointStyle} */
  const style = { colour: "", radius, opacity: 0.5, marker: solid, rough: false, id: undefined };
  for (const bodies of [individuals, trials]) {
    const named = bodies === individuals;
    for (const body of bodies) {
      const { id, q, size } = body;
      const at = placed(placing, q);
      if (!at) continue;
      style.colour = body.colour ??= colourOf(body.fitness);
      style.radius = radius * size;
      style.opacity = placing.faint?.(at) ? 0.4 * body.opacity : body.opacity;
      style.marker = placing.hollow?.(q) ? "ring" : solid;
      style.rough = !named && body.opacity < 1;
      style.id = !named ? undefined : placing.idPrefix ? placing.idPrefix + id : id;
      scene.member(at, style, crowded);
      if (!named) continue;
      drawn++;
      if (individuals.length <= MOST_SHADOWS) shadowed.push({ at, size });
      if (id === hovered?.id) highlight(scene, theme, at, radius);
    }
  }
  return { drawn, shadowed };
}

/** @param {Scene} scene @param {Theme} theme @param {Vector} at @param {number} radius */
export function highlight(scene, theme, at, radius) {
  const style = { colour: theme.accent, onTop: true };
  scene.point(at, { ...style, marker: "glow", radius: 3.4 * radius, opacity: 0.4 });
  scene.point(at, { ...style, marker: "ring", radius: 1.7 * radius });
}

/** @type {Record<string, (theme: Theme) => PointStyle>} */
const LANDMARKS = {
  optimum: (theme) => ({ marker: "star", colour: theme.good, radius: 8.5, onTop: true }),
  best: (theme) => ({ marker: "halo", colour: theme.ink, radius: 12, onTop: true }),
  origin: (theme) => ({ marker: "cross", colour: theme.muted, radius: 4.5 }),
  pivot: (theme) => ({ marker: "cross", colour: theme.accent, radius: 6, onTop: true }),
};

/** @param {Scene} scene @param {Theme} theme @param {string} kind @param {Vector | null} at @param {string} [colour] */
export function landmark(scene, theme, kind, at, label = kind, colour = undefined) {
  if (!at) return;
  const style = { ...LANDMARKS[kind](theme), ...(colour && { colour }), landmark: true };
  scene.point(at, style);
  if (label) scene.label(at, label, { colour: style.colour, gap: 17, size: 15, optional: true });
}

/** An arrow at the edge of the view, towards an optimum beyond it. @param {Scene} scene @param {Theme} theme @param {Vector} at @param {number} edge @param {string} label */
export function signpost(scene, theme, at, edge, label) {
  const [from, to] = [0.76, 1].map((share) => at.map((x) => (x / length(at)) * share * edge));
  scene.arrow(from, to, { colour: theme.good, width: 2 });
  scene.label(to, label, { colour: theme.good, gap: 8, optional: true });
}
