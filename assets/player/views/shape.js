/** Fitting a rotation: each individual is a ghost of the shape, turned by its quaternion. */

import { axes, floor } from "../../stage/guides.js";
import { conjugate, multiply, rotate, slerp, toPolar } from "../../stage/quaternion.js";
import { dot, ease, length, mix, normalise, scale } from "../../stage/vector.js";
import { degrees } from "../../widgets/format.js";
import { legend } from "./legend.js";

/** @import { Scene } from "../../stage/scene.js" */
/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Vector } from "../../stage/vector.js" */
/** @import { State } from "../model/state.js" */
/** @import { Panel } from "./panels.js" */
/** @typedef {{name: string, points: Vector[], targets: Vector[], edges: number[][], faces: number[][]}} Shape */

const MOST_GHOSTS = 30;

/** Of q and −q, the one nearer p. @param {Quaternion} p @param {Quaternion} q */
const nearer = (p, q) => (dot(p, q) < 0 ? scale(q, -1) : q);

/** @param {State} state @param {number} lane @returns {Panel} */
export function shapePanel(state, lane) {
  const shape = () => /** @type {Shape} */ (state.payload.problem.picture);

  /** @param {Scene} scene @param {Vector[]} points @param {{colour: string, width: number, opacity: number}} style */
  function drawShape(scene, points, style, fill = 0) {
    const { edges, faces } = shape();
    if (fill)
      for (const face of faces)
        scene.face(
          face.map((k) => points[k]),
          { colour: style.colour, opacity: fill },
        );
    // Edges that join up are drawn as one line.
    const line = edges.flatMap(([from, to], k) =>
      edges[k - 1]?.[1] === from ? [points[to]] : [null, points[from], points[to]],
    );
    scene.path(line, style);
    if (!edges.length)
      for (const at of points)
        scene.point(at, { ...style, marker: "dot", radius: 1.5 + style.width / 2 });
  }

  function angleOff() {
    const run = state.runs[lane];
    const answer = /** @type {Quaternion} */ (run.problem.optimum);
    const best = normalise(run.position(state.generation, run.best(state.generation)));
    return degrees(2 * toPolar(multiply(conjugate(answer), nearer(answer, best))).angle);
  }

  return {
    lane,
    camera: 0,
    title: () => "Each individual is a rotation",
    note: () => `Target in green. The best ghost is ${angleOff()} from the closed-form answer.`,
    score: () => `${angleOff()} off`,
    extent: 1.3,
    backdropKey: () => [state.scale.low, state.scale.high],

    backdrop(scene, { theme }) {
      floor(scene, theme, 0.9, -0.95, 6);
      axes(scene, theme, 1.12);
      if (!lane) scene.overlays.push((frame) => legend(frame, state));
    },

    draw(scene, { theme }) {
      const run = state.runs[lane];
      const [before, after] = [Math.floor(state.time), Math.ceil(state.time)];
      const t = ease(state.time % 1);
      const best = run.best(t > 0.5 ? after : before);
      const colours = state.scale;
      const { points, targets } = shape();
      for (const id of run.individuals) {
        const lit = id === state.hovered?.id;
        if (id >= MOST_GHOSTS / Math.sqrt(state.lanes.length) && id !== best && !lit) continue;
        const [from, to] = [before, after].map((g) => normalise(run.position(g, id)));
        if (!length(from)) continue;
        const q = t ? slerp(from, nearer(from, to), t) : from;
        const fitness = mix(run.fitness(before, id), run.fitness(after, id), t);
        const colour = lit ? theme.accent : colours.colour(fitness);
        const turned = points.map((point) => rotate(q, point));
        const strong = lit || id === best;
        drawShape(
          scene,
          turned,
          { colour, width: strong ? 4 : 1.2, opacity: strong ? 1 : 0.3 },
          strong ? 0.3 : 0,
        );
        scene.point(turned[0], { colour, radius: 3.5, id });
      }
      drawShape(scene, targets, { colour: theme.good, width: 3, opacity: 1 }, 0.5);
      for (const at of targets) scene.point(at, { colour: theme.good, radius: 5 });
    },
  };
}
