/** The steps of the mutations that add a difference: ESD, EGSD and real DE. */

import { multiply, polar, toPolar } from "../../stage/quaternion.js";
import { add, lerp, sample, scale, subtract } from "../../stage/vector.js";
import { degrees, number, quaternion } from "../../widgets/format.js";
import { arrow, dashes } from "./step.js";

/** @import { Run, Attempt } from "../model/run.js" */
/** @import { Step } from "./step.js" */

/** @param {Run} run @param {Attempt} attempt @param {string[]} names of the donors @returns {Step[]} */
export function differenceSteps(run, { donors: [q1, q2, q3], rotor }, [n1, n2, n3]) {
  const difference = subtract(q2, q1);
  const written = `${n2} − ${n1}`;
  const [weightName, weight] =
    run.lane.mutation === "DE" ? ["F", run.settings.F] : ["α", run.settings.alpha];
  const { angle, axis, magnitude } = toPolar(rotor ?? [1, 0, 0, 0]);
  /** @param {number} t */
  const changed = (t) =>
    rotor
      ? multiply(polar(angle * t, axis, magnitude ** t), difference)
      : scale(difference, 1 + (weight - 1) * t);
  const stride = changed(1);
  const strideName = `${rotor ? "r" : weightName}(${written})`;
  /** @param {number} t */
  const swung = (t) => add(q1, changed(t));

  /** @type {Step} */
  const weigh = {
    term: "scale",
    title: rotor ? "Multiply by r" : `Scale by ${weightName}`,
    text: rotor
      ? `A random quaternion r turns the difference by ${degrees(angle)} in four dimensions, and scales it by |r|.`
      : `The difference keeps its direction, and takes ${number(weight)} of its length.`,
    numbers: [
      ...(rotor
        ? [
            ["r", quaternion(rotor)],
            ["|r|", number(magnitude)],
          ]
        : [[weightName, number(weight)]]),
      [strideName, quaternion(stride)],
    ],
    marks: (t) => [
      arrow("work", q1, swung(t), { label: strideName, at: lerp(q1, swung(t), 0.6) }),
      ...(rotor
        ? [
            {
              role: /** @type {const} */ ("help"),
              line: sample(24, (u) => swung(u * t)),
              dashed: true,
            },
          ]
        : []),
    ],
    tip: swung,
  };
  return [
    {
      term: "difference",
      title: "Take the difference",
      text: `The arrow from ${n1} to ${n2} is as long as the population is wide, so steps shrink as it gathers.`,
      numbers: [[written, quaternion(difference)]],
      marks: (t) => [arrow("q2", q1, lerp(q1, q2, t), { label: written, at: lerp(q1, q2, t / 2) })],
    },
    weigh,
    {
      term: "translate",
      title: `Add it to ${n3}`,
      text: `The arrow is carried over to ${n3}, unturned. Its tip is the mutant v.`,
      numbers: [["v", quaternion(add(q3, stride))]],
      marks(t) {
        const foot = lerp(q1, q3, t);
        const tip = add(foot, stride);
        return [dashes("help", q1, foot), dashes("help", swung(1), tip), arrow("work", foot, tip)];
      },
      tip: (t) => add(lerp(q1, q3, t), stride),
      tipLabel: () => "v",
    },
  ];
}
