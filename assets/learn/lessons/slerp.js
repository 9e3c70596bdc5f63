/** Slerp beside linear and Euler interpolation, the short and the long way, and gimbal lock. */

import { sphere } from "../../stage/guides.js";
import { DEGREE, sample, scale } from "../../stage/vector.js";
import { aircraft, ghost, noseOf } from "../drawing/aircraft.js";
import { gimbal } from "../drawing/gimbal.js";
import { toEuler } from "../maths/euler.js";
import { fromAttitude, interpolations, speeds } from "../maths/paths.js";
import { choice } from "../../widgets/buttons.js";
import { chart } from "../chart.js";
import { bound, liveText, shownWhen } from "../../widgets/live.js";
import { IN_DEGREES, slider } from "../../widgets/numbers.js";
import { playingSlider } from "../../widgets/playing-slider.js";
import { fixedDegrees, fixedQuaternion } from "../../widgets/format.js";
import { formula } from "../../widgets/typeset.js";

/** @import { Challenge, View } from "../types.js" */

const METHODS = /** @type {const} */ ([
  { key: "slerp", name: "Slerp", series: 0, dash: "solid" },
  { key: "linear", name: "Linear", series: 1, dash: "dash" },
  { key: "euler", name: "Euler", series: 2, dash: "dot" },
]);

/** @type {Record<string, string[]>} */
const TEXT = {
  paths: [
    "**Slerp** follows a great circle of $S³$: one axis, one speed. **Linear** blending, normalised, takes the same road but hurries in the middle. Blending **Euler** angles can wander.",
    "The goal is both $q$ and $−q$, so there is a short way and a long way.",
  ],
  gimbal: [
    "Euler angles are three nested rings: yaw carries pitch, and pitch carries roll.",
    "If the roll axis comes to lie on the yaw axis, two rings do one job, and no ring is left to turn the aircraft in the third direction. This is **gimbal lock**. The quaternion passes through it smoothly.",
  ],
};

const start = { show: "paths", attitude: [150, -50, 120], way: "short", t: 0.3 };

/** @type {import("../types.js").Lesson<typeof start>} */
export const slerpLesson = {
  slug: "slerp",
  name: "Slerp",
  title: "From one rotation to another",
  start,
  build(state, page) {
    const comparing = () => state.show === "paths";
    const goal = () => fromAttitude(state.attitude);
    const paths = () => interpolations(state.attitude, state.way === "long");
    /** @param {(typeof METHODS)[number]["key"]} key */
    const wholeTurn = (key) =>
      speeds(paths()[key]).reduce((sum, speed, _, all) => sum + speed / all.length, 0);
    const fromLock = () => 90 - Math.abs(state.attitude[1]);

    /** @param {(typeof METHODS)[number]} method @returns {View} */
    const view = ({ key, name, series }) => ({
      when: comparing,
      description: `The aircraft on its way to the goal by ${name} interpolation`,
      caption: () => name,
      note: () => `turns ${fixedDegrees(wholeTurn(key))} in all`,
      extent: 1.13,
      backdrop: (scene, theme) => sphere(scene, theme),
      draw(scene, theme, lens) {
        const [path, colour] = [paths()[key], theme.series[series]];
        aircraft(scene, theme, lens, path(state.t));
        ghost(scene, theme, lens, goal());
        scene.path(
          sample(90, (t) => noseOf(path(t))),
          { colour, width: 3, piece: 5, fade: 0.4 },
        );
        for (const at of sample(10, (t) => noseOf(path(t)))) scene.point(at, { colour, radius: 4 });
      },
    });

    /** @type {Challenge} */
    const longWay = {
      task: "Make slerp turn the aircraft through 270° in all.",
      answer: () => ({ attitude: [90, 0, 0], way: "long" }),
      check() {
        const turned = wholeTurn("slerp");
        const right = Math.abs(turned - 270) <= 3;
        const hint =
          state.way === "short"
            ? "The short way never passes 180°."
            : "The two ways add up to 360°.";
        return {
          right,
          message: `Slerp turns ${fixedDegrees(turned)}. ${right ? `The short way is ${fixedDegrees(360 - turned)}.` : hint}`,
        };
      },
    };
    /** @type {Challenge} */
    const lock = {
      task: "Lock the gimbal, so that yaw and roll turn about the same line.",
      answer: () => ({ attitude: state.attitude.with(1, -90) }),
      check() {
        const right = fromLock() <= 1;
        return {
          right,
          message: right
            ? "Now move yaw, then roll: they make the same turn."
            : `Their axes are ${fixedDegrees(fromLock())} apart.`,
        };
      },
    };

    return {
      views: [
        ...METHODS.map(view),
        {
          when: () => !comparing(),
          description: "The aircraft in three gimbal rings",
          caption: () => (fromLock() <= 1 ? "Gimbal lock" : "Three rings, three axes"),
          note: () => `yaw and roll axes ${fixedDegrees(fromLock())} apart`,
          extent: 1.8,
          camera: [112, 18],
          share: 2,
          draw(scene, theme, lens) {
            aircraft(scene, theme, lens, goal(), { size: 0.9 });
            gimbal(scene, theme, state.attitude);
          },
        },
      ],
      below: [
        shownWhen(
          comparing,
          chart(page, {
            title: "Speed of turning, against time t",
            key: () => [state.attitude, state.way],
            lines: () =>
              METHODS.map(({ key, name, series, dash }) => {
                const y = speeds(paths()[key]);
                return {
                  name,
                  dash,
                  colour: page.theme.series[series],
                  x: y.map((_, k) => (k + 0.5) / y.length),
                  y,
                };
              }),
            cursor: () => state.t,
            xaxis: { range: [0, 1] },
            yaxis: { rangemode: "tozero", ticksuffix: "° ", nticks: 5 },
          }),
        ),
        shownWhen(() => !comparing(), formula(liveText(() => `$q = ${fixedQuaternion(goal())}$`))),
      ],
      text: [0, 1].map((k) => liveText(() => TEXT[state.show][k], "p")),
      controls: [
        choice("Show", bound(state, "show"), [
          [
            "paths",
            "Three paths",
            "Slerp, linear and Euler interpolation. The beads mark equal times.",
          ],
          ["gimbal", "Gimbal lock", "The rings that Euler angles describe."],
        ]),
        shownWhen(
          comparing,
          playingSlider(
            {
              label: "Time $t$",
              help: "From rest at 0 to the goal, the ghost, at 1.",
              min: 0,
              max: 1,
              ...bound(state, "t"),
            },
            4,
          ),
        ),
        shownWhen(
          comparing,
          choice("Way", bound(state, "way"), [
            ["short", "Short", "Heads for whichever of q and −q is nearer to 1."],
            [
              "long",
              "Long",
              "Heads for the further of q and −q. Euler angles know no such choice.",
            ],
          ]),
        ),
        ...["Yaw", "Pitch", "Roll"].map((label, k) =>
          slider({
            label,
            help: `The goal's ${["first", "second", "third"][k]} turn, about the aircraft's own ${"kji"[k]} axis, by the right-hand rule.`,
            min: k === 1 ? -90 : -180,
            max: k === 1 ? 90 : 180,
            ...IN_DEGREES,
            get: () => state.attitude[k],
            set: (angle) => (state.attitude = state.attitude.with(k, angle)),
          }),
        ),
      ],
      rotation: {
        name: "of the goal",
        get: goal,
        set: (q) => (state.attitude = scale(toEuler("ZYX", q).angles, 1 / DEGREE)),
      },
      challenge: () => (comparing() ? longWay : lock),
    };
  },
};
