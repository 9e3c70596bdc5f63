/** The way a trial travels from the donor it was made from. */

import { angleAndAxis, polar, sandwich, toPolar } from "../../stage/quaternion.js";
import { DEGREE, add, clamp, distance, lerp, sample, scale, subtract } from "../../stage/vector.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Run, Attempt } from "./run.js" */
/** @typedef {{attempt: Attempt, at: (u: number) => Quaternion, curved: boolean, steps: number, samples?: Quaternion[]}} Route */

/**
 * The mutations that turn a donor, and which one. Any other travels straight from q₃.
 * @type {Record<string, {donor: number, random?: boolean, thenAdds?: boolean} | undefined>}
 */
export const TURNING = {
  PM1: { donor: 0 },
  PM3: { donor: 2 },
  PM13: { donor: 0, thenAdds: true },
  RQ: { donor: 0, random: true },
};

const GENERATIONS_KEPT = 8;
/** A line needs steps too, as it is an arc on S³. */
const FEWEST_STEPS = 10;
const MOST_STEPS = 48;
const STEP_ANGLE = 12 * DEGREE;

/**
 * The rotor as polar angle, axis and magnitude. The recorded quaternion alone would not tell
 * a turn of 400° from one of −320°, so a polar rotor's angle comes from its donors.
 * @param {Run} run @param {Attempt} attempt
 */
export function rotorOf(run, attempt) {
  const recorded = /** @type {Quaternion} */ (attempt.rotor);
  if (TURNING[run.lane.mutation]?.random) {
    return { ...toPolar(scale(recorded, recorded[0] < 0 ? -1 : 1)), theta: 0 };
  }
  const [q1, q2] = attempt.donors.map((donor) => subtract(donor, attempt.pivot));
  const { angle: theta, axis } = angleAndAxis(q1, q2);
  return { angle: run.settings.beta * theta, axis, magnitude: run.settings.alpha, theta };
}

/** @param {Run} run @param {Attempt} attempt @returns {Route} */
function route(run, attempt) {
  const { donors, pivot, trial } = attempt;
  const turning = TURNING[run.lane.mutation];
  if (!attempt.crossed.some(Boolean)) return { attempt, at: () => trial, curved: false, steps: 1 };
  if (!turning)
    return { attempt, at: (u) => lerp(donors[2], trial, u), curved: false, steps: FEWEST_STEPS };

  const { angle, axis, magnitude } = rotorOf(run, attempt);
  const arm = subtract(donors[turning.donor], pivot);
  /** @param {number} u */
  const arc = (u) => add(pivot, sandwich(polar(angle * u, axis, magnitude ** u), arm));
  // A translation, or a wall of the box, leaves a straight stretch after the arc.
  const end = arc(1);
  const straight = distance(end, trial) > 1e-9 * distance(end, pivot);
  const share = !straight ? 1 : turning.thenAdds ? 0.6 : 0.85;
  /** @param {number} u */
  const at = (u) =>
    u >= 1 ? trial : u <= share ? arc(u / share) : lerp(end, trial, (u - share) / (1 - share));
  const steps = clamp(
    Math.ceil(Math.abs(2 * angle) / share / STEP_ANGLE),
    FEWEST_STEPS,
    MOST_STEPS,
  );
  return { attempt, at, curved: true, steps };
}

/** @type {WeakMap<Run, Map<number, Route[]>>} */
const recent = new WeakMap();

/** Everyone's route into a generation. @param {Run} run @param {number} generation */
export function routesInto(run, generation) {
  const kept = recent.get(run) ?? new Map();
  recent.set(run, kept);
  /** @type {Route[]} */
  const routes =
    kept.get(generation) ?? run.individuals.map((id) => route(run, run.attempt(generation, id)));
  kept.delete(generation);
  kept.set(generation, routes);
  if (kept.size > GENERATIONS_KEPT) kept.delete(kept.keys().next().value);
  return routes;
}

/** The route so far, as points. @param {Route} route @param {number} u */
export function travelled(route, u) {
  route.samples ??= sample(route.steps, route.at);
  if (u >= 1) return route.samples;
  return [...route.samples.slice(0, Math.floor(u * (route.samples.length - 1)) + 1), route.at(u)];
}
