/** One individual's mutation as a series of steps, made from what the engine recorded. */

import { imaginary } from "../../stage/quaternion.js";
import { distance, length } from "../../stage/vector.js";
import { quaternion, subscript } from "../../widgets/format.js";
import { TURNING } from "../model/routes.js";
import { closingSteps } from "./closing-steps.js";
import { differenceSteps } from "./difference-steps.js";
import { formulaOf } from "./formulas.js";
import { rotationSteps } from "./rotation-steps.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Window } from "../model/payload.js" */
/** @import { Run, Attempt } from "../model/run.js" */
/** @import { Step } from "./step.js" */
/** @typedef {ReturnType<typeof construction>} Construction */

/**
 * For each mutation, the donors it uses and its own steps. Any other goes straight to its mutant.
 * @type {Record<string, {uses: number[], steps: typeof differenceSteps} | undefined>}
 */
const RECIPES = {
  DE: { uses: [0, 1, 2], steps: differenceSteps },
  ESD: { uses: [0, 1, 2], steps: differenceSteps },
  EGSD: { uses: [0, 1, 2], steps: differenceSteps },
  PM1: { uses: [0, 1], steps: rotationSteps },
  PM3: { uses: [0, 1, 2], steps: rotationSteps },
  PM13: { uses: [0, 1, 2], steps: rotationSteps },
  RQ: { uses: [0], steps: rotationSteps },
};

/** @param {Run} run @param {Attempt} attempt */
export function construction(run, attempt) {
  const { mutation } = run.lane;
  const uses = RECIPES[mutation]?.uses ?? [0, 1, 2];
  const names = [1, 2, 3].map((k) => (mutation === "DE" ? "x" : "q") + subscript(k));
  const turns = Boolean(TURNING[mutation]);
  const pivoted = turns && run.settings.pivot !== "origin";
  const others = ["One other is", "Two others are", "Three others are"][uses.length - 1];
  const about = pivoted
    ? ` Turns are about p, the ${run.settings.pivot === "mean" ? "population's mean" : "best individual"}.`
    : "";

  /** @type {Step[]} */
  const steps = [
    {
      term: "donors",
      title: uses.length > 1 ? "Pick the donors" : "Pick a donor",
      text: `Individual ${attempt.id} is the target x. ${others} picked at random to build its rival.${about}`,
      numbers: [
        ...uses.map((k) => [names[k], quaternion(attempt.donors[k])]),
        ...(pivoted ? [["p", quaternion(attempt.pivot)]] : []),
      ],
      marks: () => [],
    },
    ...(RECIPES[mutation]?.steps(run, attempt, names) ?? []),
    ...closingSteps(run, attempt),
  ];
  const marks = steps.flatMap((step) => step.marks(1)).filter((mark) => !mark.loose);
  const points = [attempt.target, attempt.trial, ...uses.map((k) => attempt.donors[k])];
  const window = windowAround([...points, ...marks.flatMap((mark) => mark.line ?? [])]);
  return {
    attempt,
    steps,
    uses,
    names,
    turns,
    pivoted,
    window,
    formula: formulaOf(mutation, pivoted),
  };
}

/** @param {Quaternion[]} quaternions @returns {Window} */
function windowAround(quaternions) {
  const points = quaternions.map(imaginary).filter((point) => point.every(Number.isFinite));
  const centre = [0, 1, 2].map((k) => {
    const along = points.map((point) => point[k]);
    return (Math.min(...along) + Math.max(...along)) / 2;
  });
  const radius = Math.max(
    ...points.map((point) => distance(point, centre)),
    1e-13 * length(centre),
  );
  return { centre, radius: radius || 1 };
}
