/** The six mutants side by side, and what α and β do. */

import { angleAndAxis, imaginary, polar, pure, rotate } from "../../stage/quaternion.js";
import { add, distance, length } from "../../stage/vector.js";
import { fixed, fixedDegrees } from "../../widgets/format.js";
import { paragraph } from "../../widgets/typeset.js";
import { DONOR_START as start, DONOR_VALUES, angleBetween, donorParts } from "../donors.js";
import { exploreLink, needsLiveApp } from "../explore-link.js";

const LEAST_ANGLE = 20;
const LEAST_LENGTH = 0.5;
const SHIFT = [0, -0.8, -0.3];

/** @typedef {{q1: number[], q2: number[]}} Donors */
/** @typedef {{where: string, beta: number, scale: (donors: Donors) => number}} Target */

/** @param {Target} target @param {Donors} donors */
function placeOf({ beta, scale }, donors) {
  const { angle, axis } = angleAndAxis(pure(donors.q1), pure(donors.q2));
  return rotate(polar(beta * angle, axis, Math.sqrt(scale(donors))), donors.q1);
}

/** @type {import("../types.js").Lesson<typeof start>} */
export const mutation = {
  slug: "mutation",
  name: "Mutation",
  title: "From rotation to mutation",
  start,
  values: DONOR_VALUES,
  beats: [
    {
      say: "The diamonds are all six mutants of the same three donors. Move $q₂$, and all follow but RQ's, which never looks at it.",
      from: { q2: [-0.6, 2.4, 0.9] },
      to: { q2: start.q2 },
      seconds: 3,
      shows: ["donors", "mutant"],
    },
    {
      say: "PM1 turns $q₁$ towards $q₂$. Which $β$ makes its mutant point the same way as $q₂$?",
      from: { beta: 0 },
      to: { beta: 0.5 },
      seconds: 3,
      lit: ["beta"],
      ask: {
        options: ["½", "1", "2"],
        right: 0,
        because: "The sandwich doubles the rotor's angle, so $β = ½$ turns by $θ$.",
      },
    },
    {
      say: "Now halve $α$, from 1 to 0.5. What happens to that mutant's distance from the origin?",
      from: { beta: 1, alpha: 1 },
      to: { alpha: 0.5 },
      seconds: 3,
      lit: ["alpha"],
      ask: {
        options: ["It stays", "It halves", "It falls to a quarter"],
        right: 2,
        because: "The rotor is used twice, so the distance is multiplied by $α²$.",
      },
    },
    {
      say: "Slide all three donors the same way, together. Whose mutant slides along with them?",
      from: { alpha: start.alpha, mutation: "PM3" },
      to: { q1: add(start.q1, SHIFT), q2: add(start.q2, SHIFT), q3: add(start.q3, SHIFT) },
      seconds: 4,
      lit: ["mutant"],
      ask: {
        options: ["ESD's", "PM3's", "Both"],
        right: 0,
        because:
          "A difference does not care where the origin is. PM3 turns and shrinks about the origin, so it does.",
      },
    },
  ],
  /** @type {Target[]} */
  targets: [
    { where: "on $q₂$", beta: 0.5, scale: ({ q1, q2 }) => length(q2) / (length(q1) || 1) },
    { where: "halfway round to $q₂$, as far out as $q₁$", beta: 0.25, scale: () => 1 },
    {
      where: "three times as far round as $q₂$, half as far out as $q₁$",
      beta: 1.5,
      scale: () => 0.5,
    },
  ],
  build(state, context) {
    const { page, guide, target } = context;
    const star = () => target() && placeOf(target(), state);
    const parts = donorParts(state, context, { all: true, star });
    const onward = page.content.live
      ? exploreLink(
          "See this mutation at work in Explore",
          "Opens a real run, one mutation at a time.",
          () => ({
            function: "1",
            scheme: `E4-${state.mutation}`,
            alpha: state.alpha.toFixed(2),
            beta: state.beta.toFixed(2),
            mode: "mutation",
          }),
        )
      : needsLiveApp("To see it at work in a run, get");
    return {
      views: [parts.view],
      below: parts.formulas,
      text: [paragraph("The diamonds are the six mutants of these three donors.")],
      controls: [...parts.controls, guide.part("explore", onward)],
      rotation: {
        name: "of RQ's rotor $r$",
        get: () => state.rq,
        set: (q) => Object.assign(state, { rq: q, mutation: "RQ" }),
      },
      challenge: (/** @type {Target} */ wanted) => ({
        task: `Use $α$ and $β$ to land PM1's mutant ${wanted.where}.`,
        answer: () => ({
          mutation: "PM1",
          q1: start.q1,
          q2: start.q2,
          beta: wanted.beta,
          alpha: Math.sqrt(wanted.scale(start)),
        }),
        check() {
          const { q1, q2 } = state;
          if (
            angleBetween(q1, q2) < LEAST_ANGLE ||
            Math.min(length(q1), length(q2)) < LEAST_LENGTH
          ) {
            return {
              right: false,
              message: `Keep $q₁$ and $q₂$ at least ${LEAST_ANGLE}° apart, and ${LEAST_LENGTH} from the origin.`,
            };
          }
          const [v, place] = [imaginary(parts.mutantBy("PM1")), placeOf(wanted, state)];
          if (distance(v, place) <= 0.05 * length(place)) {
            return {
              right: true,
              message: `It turns by $${fixed(2 * state.beta)} θ$, and scales by $α² = ${fixed(state.alpha ** 2)}$.`,
            };
          }
          const off = angleBetween(v, place);
          const message =
            off > 2
              ? `It points ${fixedDegrees(off)} away from the star. The sandwich doubles $β θ$.`
              : `Its length is ${fixed(length(v))}, and the star's is ${fixed(length(place))}.`;
          return { right: false, message };
        },
      }),
    };
  },
};
