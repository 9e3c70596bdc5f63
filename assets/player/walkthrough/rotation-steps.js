/** The steps of the mutations that turn a donor: PM1, PM3, PM13 and RQ. */

import { imaginary, polar, pure, sandwich } from "../../stage/quaternion.js";
import { add, dot, length, lerp, normalise, sample, scale, subtract } from "../../stage/vector.js";
import { degrees, number, quaternion } from "../../widgets/format.js";
import { TURNING, rotorOf } from "../model/routes.js";
import { arrow, dashes } from "./step.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Run, Attempt } from "../model/run.js" */
/** @import { Mark, Step } from "./step.js" */

/** @param {Run} run @param {Attempt} attempt @param {string[]} names of the donors @returns {Step[]} */
export function rotationSteps(run, attempt, names) {
  const { donor, random, thenAdds } = /** @type {NonNullable<typeof TURNING[string]>} */ (
    TURNING[run.lane.mutation]
  );
  const { donors, pivot } = attempt;
  const { angle, axis, magnitude, theta } = rotorOf(run, attempt);
  const arms = donors.map((q) => subtract(q, pivot));
  const arm = arms[donor];
  const name = names[donor];
  const role = donor ? "q3" : "q1";
  const centre = run.settings.pivot === "origin" ? "the origin" : "the pivot p";
  const rotor = quaternion(/** @type {Quaternion} */ (attempt.rotor));

  /** @param {Quaternion} q @param {number} by */
  const swung = (q, by) => add(pivot, sandwich(polar(by / 2, axis), q));
  const turned = swung(arm, 2 * angle);
  const scaled = add(pivot, scale(subtract(turned, pivot), magnitude ** 2));
  const hub = add(pivot, pure(scale(axis, dot(axis, imaginary(arm)))));
  const axisEnd = scale(pure(axis), 0.9 * length(imaginary(arm)));
  /** @param {number} t @returns {Mark[]} */
  const axisMarks = (t) => {
    const end = add(pivot, scale(axisEnd, t));
    return [
      { ...dashes("good", pivot, subtract(pivot, scale(axisEnd, t))), loose: true },
      arrow("good", pivot, end, { label: "axis n̂", at: end }),
    ];
  };

  /** @type {Step} */
  const measure = {
    term: "angle",
    title: "Measure θ and n̂",
    text: theta
      ? `Seen from ${centre}, ${names[0]} and ${names[1]} are θ apart. The axis n̂ stands at right angles to both.`
      : `Seen from ${centre}, there is no angle between ${names[0]} and ${names[1]}, so nothing will turn.`,
    numbers: [
      ["θ", degrees(theta)],
      ["n̂", quaternion(pure(axis))],
      ["r", rotor],
    ],
    marks(t) {
      const radius = 0.5 * Math.min(...arms.slice(0, 2).map((q) => length(imaginary(q))));
      const spoke = pure(scale(normalise(imaginary(arms[0])), radius));
      const wedge = sample(24, (u) => swung(spoke, theta * u * t));
      return [
        { role: "q1", line: [pivot, donors[0]] },
        { role: "q2", line: [pivot, donors[1]] },
        {
          role: "q2",
          line: wedge,
          fan: [pivot, ...wedge],
          label: `θ = ${degrees(theta)}`,
          at: wedge[12],
        },
        ...axisMarks(t),
      ];
    },
  };
  /** @type {Step} */
  const draw = {
    term: "angle",
    title: "Draw a rotor",
    text: "r is a random unit quaternion. It stands for a turn about an axis n̂, and owes nothing to the population.",
    numbers: [
      ["r", rotor],
      ["n̂", quaternion(pure(axis))],
      ["turn", degrees(2 * angle)],
    ],
    marks: axisMarks,
  };
  /** @type {Step} */
  const rotate = {
    term: "rotate",
    title: `Turn ${name}`,
    text: `The sandwich swings ${name} about n̂ by ${random ? "r's angle" : "2βθ"}. Its distance from ${centre} stays the same.`,
    numbers: [
      ...(random ? [] : [["β", number(run.settings.beta)]]),
      [random ? "turn" : "2βθ", degrees(2 * angle)],
      [random ? "v" : "turned", quaternion(turned)],
    ],
    marks(t) {
      const arc = sample(64, (u) => swung(arm, 2 * angle * u * t));
      return [
        {
          role: "help",
          line: sample(72, (u) => swung(arm, 2 * Math.PI * u)),
          dashed: true,
          loose: true,
        },
        { role, line: [pivot, donors[donor]] },
        ...axisMarks(1),
        {
          role: "work",
          line: arc,
          head: true,
          fan: [hub, ...arc],
          label: degrees(2 * angle * t),
          at: arc[32],
        },
      ];
    },
    tip: (t) => swung(arm, 2 * angle * t),
    tipLabel: () => (random ? "v" : ""),
  };
  /** @type {Step} */
  const shrink = {
    term: "scale",
    title: "Scale by α²",
    text: `r has length α and is used twice, so the distance from ${centre} is multiplied by α², whatever the function is.`,
    numbers: [
      ["α²", number(magnitude ** 2)],
      ["distance", `${number(length(arm))} → ${number(magnitude ** 2 * length(arm))}`],
      [thenAdds ? "scaled" : "v", quaternion(scaled)],
    ],
    marks: (t) => [
      dashes("help", pivot, turned),
      arrow("work", turned, lerp(turned, scaled, t), {
        label: `× ${number(magnitude ** 2)}`,
        at: lerp(turned, scaled, 0.3),
      }),
    ],
    tip: (t) => lerp(turned, scaled, t),
    tipLabel: () => (thenAdds ? "" : "v"),
  };
  /** @type {Step} */
  const translate = {
    term: "translate",
    title: `Add it to ${names[2]}`,
    text: `The arrow from ${centre} is carried over to ${names[2]}. Its tip is the mutant v.`,
    numbers: [["v", quaternion(add(scaled, arms[2]))]],
    marks(t) {
      const [foot, tip] = [pivot, scaled].map((q) => add(q, scale(arms[2], t)));
      return [dashes("q3", pivot, foot), dashes("help", scaled, tip), arrow("work", foot, tip)];
    },
    tip: (t) => add(scaled, scale(arms[2], t)),
    tipLabel: () => "v",
  };
  if (random) return [draw, rotate];
  return thenAdds ? [measure, rotate, shrink, translate] : [measure, rotate, shrink];
}
