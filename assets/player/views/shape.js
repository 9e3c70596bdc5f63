/** Fitting a rotation: the target, the best individual's pose, and a dot for every other. */

import { write } from "../../stage/labels.js";
import { conjugate, multiply, rotate, shortest, slerp, toPolar } from "../../stage/quaternion.js";
import { dot, ease, length, mix, normalise, scale } from "../../stage/vector.js";
import { degrees } from "../../widgets/format.js";
import { legend } from "./legend.js";
import { ballRadius } from "./population.js";
import { drawPose, drawRoom, drawTarget, markedPoint, shapeOf } from "./pose.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { State } from "../model/state.js" */
/** @import { Panel } from "./panels.js" */

/** Of q and −q, the one nearer p. @param {Quaternion} p @param {Quaternion} q */
const nearer = (p, q) => (dot(p, q) < 0 ? scale(q, -1) : q);

/** @param {State} state @param {number} lane @returns {Panel} */
export function shapePanel(state, lane) {
  function angleOff() {
    const run = state.runs[lane];
    const best = normalise(run.position(state.generation, run.best(state.generation)));
    const turns = shapeOf(state).answers.map((q) => shortest(multiply(conjugate(q), best)));
    return degrees(2 * Math.min(...turns.map((turn) => toPolar(turn).angle)));
  }

  return {
    lane,
    camera: 0,
    title: () => "Each individual is a rotation",
    note: () =>
      `Best: ${angleOff()} from ${shapeOf(state).answerName}. Balls: where the others put its ringed point.`,
    score: () => `${angleOff()} off`,
    extent: 1.36,
    backdropKey: () => [state.scale.low, state.scale.high, state.payload.run],

    backdrop(scene, { theme }) {
      drawRoom(scene, theme);
      drawTarget(scene, theme, shapeOf(state));
      if (lane) return;
      scene.overlays.push((frame) => {
        legend(frame, state);
        const [x, y] = [13 * frame.weight, frame.height - 78 * frame.weight];
        const style = { size: 15, align: /** @type {const} */ ("left") };
        write(frame, "● target", x, y, { ...style, colour: theme.good });
        write(frame, `${shapeOf(state).edges.length ? "━" : "•"} best`, x, y + 19 * frame.weight, {
          ...style,
          colour: theme.ink,
        });
      });
    },

    draw(scene, { theme }) {
      const [run, shape] = [state.runs[lane], shapeOf(state)];
      const [before, after] = [Math.floor(state.time), Math.ceil(state.time)];
      const t = ease(state.time % 1);
      const best = run.best(t > 0.5 ? after : before);
      const [colours, marked] = [state.scale, markedPoint(shape)];
      const radius = 0.68 * ballRadius(run.population);
      for (const id of run.individuals) {
        const [from, to] = [before, after].map((g) => normalise(run.position(g, id)));
        if (!length(from)) continue;
        const q = t ? slerp(from, nearer(from, to), t) : from;
        const at = rotate(q, marked);
        const fitness = mix(run.fitness(before, id), run.fitness(after, id), t);
        scene.point(at, { colour: colours.colour(fitness), radius, id });
        if (id === state.hovered?.id)
          drawPose(scene, shape, q, { colour: theme.accent, width: 2.5, opacity: 1, fill: 0.2 });
        if (id !== best) continue;
        drawPose(scene, shape, q, { colour: theme.ink, width: 2.8, opacity: 1, fill: 0.12 });
        scene.point(at, { marker: "halo", colour: theme.ink, radius: radius + 5, onTop: true });
      }
    },
  };
}
