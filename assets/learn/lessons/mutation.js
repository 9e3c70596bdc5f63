/** From rotation to mutation: three donors and their six mutants. */

import { drawMark, roleColours } from "../../mutation/draw.js";
import { evaluate, mutantOf } from "../../mutation/evaluate.js";
import { stepsOf } from "../../mutation/steps.js";
import { axes, floor, shadow } from "../../stage/guides.js";
import { angleAndAxis, imaginary, pure } from "../../stage/quaternion.js";
import { DEGREE, ORIGIN, distance, length, normalise } from "../../stage/vector.js";
import { handle, inCube } from "../drawing/handles.js";
import { button, choice } from "../../widgets/buttons.js";
import { exploreLink } from "../explore-link.js";
import { bound, liveText, shownWhen } from "../../widgets/live.js";
import { row, slider, vectorRow } from "../../widgets/numbers.js";
import { fixedDegrees, fixed, fixedQuaternion } from "../../widgets/format.js";
import { formula, paragraph } from "../../widgets/typeset.js";

/** @import { Program } from "../../mutation/program.js" */

const DONORS = /** @type {const} */ (["q1", "q2", "q3"]);
const LABELS = ["q₁", "q₂", "q₃"];
const LIMIT = 3;
const FLOOR = -1.6;
const LEAST_ANGLE = 20;

/** @param {() => number} draw */
const fourOf = (draw) => Array.from({ length: 4 }, draw);
/** Four of these have a direction that is uniform on S³. */
const normal = () =>
  Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());

const start = {
  q1: [1.2, 1.9, -0.2],
  q2: [-0.6, 1.5, 2.2],
  q3: [-0.2, -1.8, -0.6],
  alpha: 0.8,
  beta: 1,
  chosen: "PM1",
  egsdRotor: [0.1, 0.5, -0.2, 0.1],
  rqRotor: [0.7, 0.1, 0.5, -0.5],
};

/** @type {import("../types.js").Lesson<typeof start>} */
export const mutation = {
  slug: "mutation",
  name: "Mutation",
  title: "From rotation to mutation",
  start,
  build(state, page) {
    /** @type {(Program & {colour: string})[]} */
    const table = page.content.mutations;
    const chosen = () => table.find(({ name }) => name === state.chosen) ?? table[0];
    const donors = () => DONORS.map((name) => state[name]);
    /** @param {Program} program */
    const traced = (program) =>
      evaluate(program, {
        point: (name) => pure(state[/** @type {(typeof DONORS)[number]} */ (name)]),
        random: (index) =>
          program.nodes[index].op === "random_unit" ? state.rqRotor : state.egsdRotor,
        settings: { ...page.content.settings, ...state },
        pivot: [0, 0, 0, 0],
      });
    /** @param {string} name */
    const mutantBy = (name) => mutantOf(traced(table.find((row) => row.name === name) ?? table[0]));
    /** @param {string} op */
    const uses = (op) => chosen().nodes.some((node) => node.op === op);
    const theta = (q1 = state.q1, q2 = state.q2) => angleAndAxis(pure(q1), pure(q2)).angle / DEGREE;
    const random = () => uses("random_unit") || uses("random_cube");
    const aboutRotor = () => {
      const [mutant, rotor] = [
        mutantBy(state.chosen),
        traced(chosen()).values[chosen().rotor ?? -1],
      ];
      if (!rotor) return "No rotor: this is the mutation of ordinary DE.";
      if (!random())
        return `$r = α [cos β θ + n̂ sin β θ]$, with $θ = ${fixedDegrees(theta())}$ from $q₁$ to $q₂$`;
      const lost = Math.abs(mutant[0]) > 0.005 ? "; in 3-D, $v$ drops its real part" : "";
      return `$r = ${fixedQuaternion(rotor)}$${lost}`;
    };

    return {
      views: [
        {
          description: "Three donors and the six mutants that they give",
          caption: () => state.chosen,
          note: () => chosen().summary,
          extent: 2.8,
          share: 2,
          camera: [24, 20],
          backdrop(scene, theme) {
            floor(scene, theme, 2.2, FLOOR, 8);
            axes(scene, theme, 2.2);
          },
          draw(scene, theme) {
            donors().forEach((at, k) => {
              scene.path([ORIGIN, at], { colour: theme.ink, width: 1.8, opacity: 0.7 });
              shadow(scene, theme, at, FLOOR);
              handle(scene, DONORS[k], at, theme.accent, LABELS[k]);
            });
            for (const { name, colour } of table) {
              const [at, picked] = [imaginary(mutantBy(name)), name === state.chosen];
              shadow(scene, theme, at, FLOOR);
              scene.point(at, {
                colour,
                marker: "diamond",
                radius: picked ? 11 : 8,
                id: name,
                onTop: true,
              });
              scene.label(at, name, {
                colour: theme.ink,
                size: picked ? 18 : 14,
                gap: picked ? 15 : 10,
              });
            }
            const { ink, muted } = theme;
            const pen = {
              colours: {
                ...roleColours(theme),
                work: chosen().colour,
                q2: ink,
                q3: muted,
                good: muted,
              },
              place: imaginary,
              placeCurve: (/** @type {number[][]} */ curve) => curve.map(imaginary),
              type: 16,
              ink,
            };
            for (const mark of stepsOf(traced(chosen())).flatMap((step) => step.marks(1)))
              if (mark.overview !== false)
                drawMark(scene, pen, { ...mark, ...mark.overview }, true);
          },
          drag: Object.fromEntries(
            DONORS.map((name) => [name, (pointer) => (state[name] = inCube(pointer, LIMIT))]),
          ),
        },
      ],
      below: [
        formula(
          liveText(
            () =>
              `$${chosen()
                .lines[0].map(({ text }) => text)
                .join("")} = ${fixedQuaternion(mutantBy(state.chosen))}$`,
          ),
        ),
        formula(liveText(aboutRotor)),
      ],
      text: [
        paragraph(
          "Differential Evolution makes a new point, the **mutant** $v$, from three **donors**. QDE treats them as quaternions, so it can turn them as well as add them. The diamonds are its six mutants.",
        ),
      ],
      controls: [
        choice(
          "",
          bound(state, "chosen"),
          table.map(({ name, summary }) => [name, name, summary]),
        ),
        shownWhen(
          () => chosen().settings.includes("alpha"),
          slider({
            label: "Scale $α$",
            help: "ESD's weight, and the rotor's length: the sandwich scales by α².",
            min: 0,
            max: 1.5,
            ...bound(state, "alpha"),
          }),
        ),
        shownWhen(
          () => chosen().settings.includes("beta"),
          slider({
            label: "Turn $β$",
            help: "The rotor turns by 2β times the angle from q₁ to q₂.",
            min: 0,
            max: 2,
            ...bound(state, "beta"),
          }),
        ),
        shownWhen(
          random,
          row(
            "",
            button("Draw a new $r$", "EGSD and RQ draw a random rotor for every mutant.", () => {
              if (uses("random_unit")) state.rqRotor = normalise(fourOf(normal));
              else
                state.egsdRotor = fourOf(
                  () => page.content.settings.egsd_range * (2 * Math.random() - 1),
                );
            }),
          ),
        ),
        ...DONORS.map((name, k) =>
          vectorRow({
            label: `Donor $${LABELS[k]}$`,
            help: "A member of the population: a point in 3-D.",
            limit: LIMIT,
            direction: false,
            ...bound(state, name),
          }),
        ),
        exploreLink(
          "See this mutation at work in Explore",
          "Opens a real run, one mutation at a time.",
          () => ({
            function: "1",
            scheme: `E4-${state.chosen}`,
            alpha: state.alpha.toFixed(2),
            beta: state.beta.toFixed(2),
            mode: "mutation",
          }),
        ),
      ],
      rotation: {
        name: "of RQ's rotor $r$",
        get: () => state.rqRotor,
        set: (q) => Object.assign(state, { rqRotor: q, chosen: "RQ" }),
      },
      challenge: () => ({
        task: "Use $α$ and $β$ to land PM1's mutant on $q₂$.",
        answer: () => ({
          chosen: "PM1",
          q1: start.q1,
          q2: start.q2,
          beta: 0.5,
          alpha: Math.sqrt(length(start.q2) / length(start.q1)),
        }),
        check() {
          if (theta() < LEAST_ANGLE) {
            return {
              right: false,
              message: `Keep $q₁$ and $q₂$ at least ${LEAST_ANGLE}° apart, seen from the origin.`,
            };
          }
          const v = imaginary(mutantBy("PM1"));
          if (distance(v, state.q2) <= 0.05 * length(state.q2)) {
            return {
              right: true,
              message: "The turn $2 β θ$ closes the angle, and $α²$ is $|q₂| / |q₁|$.",
            };
          }
          const off = theta(v, state.q2);
          const message =
            off > 2
              ? `It points ${fixedDegrees(off)} away from $q₂$. The sandwich doubles $β θ$.`
              : `Its length is ${fixed(length(v))}, and that of $q₂$ is ${fixed(length(state.q2))}.`;
          return { right: false, message };
        },
      }),
    };
  },
};
