/** From DE to QDE: a point becomes a quaternion, and each mutation is named. */

import { imaginary, pure } from "../../stage/quaternion.js";
import { add, distance, length, subtract } from "../../stage/vector.js";
import { fixed, fixedQuaternion } from "../../widgets/format.js";
import { shownWhen } from "../../widgets/live.js";
import { formula, paragraph } from "../../widgets/typeset.js";
import { DONOR_START, DONOR_VALUES, donorParts } from "../donors.js";

const TOLERANCE = 0.15;
const LEAST_STEP = 0.5;
const start = { ...DONOR_START, mutation: "ESD" };

/** @type {import("../types.js").Lesson<typeof start>} */
export const qde = {
  slug: "qde",
  name: "To QDE",
  title: "From DE to QDE",
  start,
  values: DONOR_VALUES,
  beats: [
    {
      say: "**QDE** is Quaternion-valued Differential Evolution. It writes a point $(x, y, z)$ as the pure quaternion $x i + y j + z k$; a fourth coordinate would go in the real part.",
      from: { q1: [2, 0, 1.5] },
      to: { q1: start.q1 },
      lit: ["point", "q1"],
    },
    {
      say: "The donors are now $q₁$, $q₂$ and $q₃$, and can be multiplied as well as added. Selection is as before, and crossover takes whole quaternions, so here the trial is the mutant.",
      shows: ["donors"],
    },
    {
      say: "There are six mutations. **ESD**, the Euclidean Sum of Differences, is DE's own, with its factor $F$ renamed **$α$**.",
      from: { progress: 0 },
      to: { progress: 1 },
      seconds: 3.5,
      lit: ["mutant"],
      shows: ["alpha"],
    },
    {
      say: "**EGSD**, the Euclidean Generalised Sum of Differences, multiplies the difference by a random quaternion $r$ instead. That turns it as well as scaling it.",
      from: { mutation: "EGSD", progress: 0 },
      to: { progress: 1 },
      seconds: 3.5,
      lit: ["rotor"],
    },
    {
      say: "**RQ**, for Random Quaternion, puts $q₁$ in a sandwich with a random unit $r$, called the **rotor**, whose axis is **$n̂$**. How far from the origin is the mutant?",
      from: { mutation: "RQ", progress: 0 },
      to: { progress: 1 },
      seconds: 3.5,
      lit: ["mutant"],
      ask: {
        options: ["Nearer than $q₁$", "Just as far", "It varies"],
        right: 1,
        because: "A unit rotor only turns, and it turns about the origin.",
      },
    },
    {
      say: "**PM1**, Polar Mutation 1, makes its rotor from the donors. **$θ$** is the angle from $q₁$ to $q₂$, and the axis $n̂$ is at right angles to both.",
      from: { mutation: "PM1", progress: 0 },
      to: { progress: 1 / 3 },
      lit: ["rotor"],
    },
    {
      say: "The rotor has length $α$, and its angle is $θ$ times a factor **$β$**. So the sandwich turns $q₁$ by $2 β θ$, and scales it by $α²$.",
      to: { progress: 1 },
      seconds: 3.5,
      lit: ["alpha", "beta"],
    },
    {
      say: "The number says which donor is turned. **PM3**, Polar Mutation 3, uses the same rotor on $q₃$.",
      from: { mutation: "PM3", progress: 0 },
      to: { progress: 1 },
      seconds: 4,
      lit: ["mutant"],
    },
    {
      say: "**PM13**, Polar Mutation 1-3, turns $q₁$ as PM1 does, and then adds the result to $q₃$.",
      from: { mutation: "PM13", progress: 0 },
      to: { progress: 1 },
      seconds: 4.5,
      lit: ["mutant"],
    },
  ],
  targets: [
    { name: "ESD", place: [0, 1, 2] },
    { name: "PM13", place: [-1, 1, 1] },
    { name: "EGSD", place: [1, -1, 1] },
  ],
  build(state, context) {
    const { guide, target } = context;
    const parts = donorParts(state, context, { all: false, star: () => target()?.place });
    return {
      views: [parts.view],
      below: [
        shownWhen(
          () => !guide.shows("mutant"),
          formula(
            guide.term("point", () => {
              const point = state.q1.map((part) => fixed(part)).join(", ");
              return `$(${point})$ becomes $q₁ = ${fixedQuaternion(pure(state.q1))}$`;
            }),
          ),
        ),
        ...parts.formulas,
      ],
      text: [paragraph("ESD and EGSD add a difference. PM1, PM3, PM13 and RQ turn a donor.")],
      controls: parts.controls,
      challenge: ({ name, place }) => ({
        task: `Move the donors until ${name}'s mutant is on the star, $(${place.map((/** @type {number} */ part) => fixed(part, 0)).join(", ")})$.`,
        answer() {
          // Each of the three adds to q₃ something that q₃ has no part in.
          const shift = subtract(place, imaginary(parts.mutantBy(name, start)));
          return { ...start, mutation: name, q3: add(start.q3, shift) };
        },
        check() {
          if (state.mutation !== name) return { right: false, message: `Choose ${name} first.` };
          const mutant = imaginary(parts.mutantBy());
          if (length(subtract(mutant, state.q3)) < LEAST_STEP)
            return { right: false, message: `Keep the mutant at least ${LEAST_STEP} from $q₃$.` };
          const miss = distance(mutant, place);
          return {
            right: miss <= TOLERANCE,
            message: `It is ${fixed(miss)} away. Any shift of $q₃$ shifts it too.`,
          };
        },
      }),
    };
  },
};
