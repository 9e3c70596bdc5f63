/** The walk-through in 3-D: the current step is drawn bold over the earlier ones. */

import { shadow } from "../../stage/guides.js";
import { ease, mix } from "../../stage/vector.js";
import { distinctly } from "../../widgets/format.js";
import { compass } from "../views/insets.js";
import { legend, scaleBar } from "../views/legend.js";
import { ballRadius, highlight, landmark, placed, placedCurve } from "../views/population.js";
import { FLOOR, ROOM_REACH, drawCloseUp, placeIn } from "../views/room.js";
import { describeAxes } from "../views/space.js";

/** @import { Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */
/** @import { State } from "../model/state.js" */
/** @import { Panel } from "../views/panels.js" */
/** @import { Placing } from "../views/population.js" */
/** @import { Mark } from "./step.js" */

/** @param {Theme} theme @returns {Record<Mark["role"], string>} */
const roleColours = ({ series, accent, muted, good, bad }) => {
  return { q1: series[0], q2: series[1], q3: series[2], work: accent, help: muted, good, bad };
};

/** @param {Scene} scene @param {Theme} theme @param {Placing} placing @param {Mark} mark @param {boolean} current */
function drawMark(scene, theme, placing, { role, line, head, dashed, fan, label, at }, current) {
  const colour = roleColours(theme)[role];
  const opacity = current ? 1 : 0.45;
  const corners = fan?.map((q) => placed(placing, q));
  if (corners?.every((corner) => corner !== null))
    scene.face(corners, { colour, opacity: 0.16 * opacity });
  if (line) {
    const width = (head ? 3.4 : dashed ? 1.4 : 2.2) * (current ? 1 : 0.7);
    scene.path(placedCurve(placing, line), {
      colour,
      opacity,
      width,
      head,
      dash: dashed ? [5, 5] : undefined,
    });
  }
  const spot = current && at && placed(placing, at);
  if (label && spot) scene.label(spot, label, { colour, size: 18, gap: 10 });
}

/** @param {State} state @returns {Panel} */
export function constructionPanel(state) {
  return {
    lane: 0,
    camera: 0,
    title: () =>
      `Individual ${state.view.individual}, generation ${state.time - 1} → ${state.time}`,
    note: () => `${describeAxes(state.payload.problem)} Click any individual to see its mutation.`,
    window: () => state.construction.window,
    extent: 1.12,
    backdropKey: () => [
      ...state.construction.window.centre,
      state.construction.window.radius,
      state.scale.low,
    ],

    backdrop(scene, frame) {
      const { window } = state.construction;
      drawCloseUp(scene, frame.theme, window);
      compass(scene, frame, state.cameras[0]);
      scene.overlays.push(
        () => scaleBar(frame, window.radius),
        () => legend(frame, state),
      );
    },

    draw(scene, { theme }) {
      const { attempt, steps, uses, names, turns, pivoted, window } = state.construction;
      const [run] = state.runs;
      const { scale } = state;
      const placing = { place: placeIn(window), reach: ROOM_REACH };
      const current = steps[state.view.step - 1];
      const t = ease(state.stepProgress);
      const judged = current.term === "verdict";

      const tip = current.tip && placed(placing, current.tip(t));
      if (tip) {
        const colour = judged ? scale.colour(attempt.trialFitness) : theme.accent;
        const opacity = judged && !attempt.accepted ? mix(1, 0.4, t) : 1;
        scene.point(tip, { colour, radius: 9, opacity, id: "tip", onTop: true });
        shadow(scene, theme, tip, FLOOR);
        const ink = !judged ? theme.accent : attempt.accepted ? theme.good : theme.bad;
        scene.label(tip, current.tipLabel?.(t) ?? "", { colour: ink, size: 19, gap: 15 });
      }

      for (const id of run.individuals) {
        const at = placed(placing, run.position(state.time - 1, id));
        if (!at) continue;
        const colour = scale.colour(run.fitness(state.time - 1, id));
        const donor = uses.find((k) => attempt.donorIds[k] === id);
        if (id === state.hovered?.id) highlight(scene, theme, at, 6);
        if (id !== attempt.id && donor === undefined) {
          scene.point(at, { colour, radius: 0.6 * ballRadius(run.population), opacity: 0.4, id });
          continue;
        }
        const replaced = id === attempt.id && judged && attempt.accepted;
        const ink = donor === undefined ? theme.ink : theme.series[donor];
        const fitness = distinctly(attempt.trialFitness, attempt.targetFitness)[1];
        const name =
          donor !== undefined ? names[donor] : judged ? `target: ${fitness}` : "target x";
        scene.point(at, { colour, radius: replaced ? mix(8, 4, t) : 8, id });
        scene.point(at, { marker: "halo", colour: ink, radius: 12.5 });
        scene.label(at, name, { colour: ink, size: donor === undefined ? 17 : 21, gap: 17 });
        shadow(scene, theme, at, FLOOR);
      }

      for (const step of steps.slice(0, state.view.step)) {
        const marks = step.marks(step === current ? t : 1);
        for (const mark of marks) drawMark(scene, theme, placing, mark, step === current);
      }
      const near = { ...placing, reach: 1.4 };
      if (pivoted) landmark(scene, theme, "pivot", placed(near, attempt.pivot), "pivot p");
      else if (turns) landmark(scene, theme, "origin", placed(near, attempt.pivot));
      if (run.problem.optimum)
        landmark(scene, theme, "optimum", placed(near, run.problem.optimum), "");
    },
  };
}
