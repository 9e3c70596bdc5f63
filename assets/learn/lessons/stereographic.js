/** S³ by stereographic projection, built up from the circle and the sphere. */

import { axes } from "../../stage/guides.js";
import { stereographic } from "../../stage/projections.js";
import { ONE, conjugate, multiply, polar, sandwich } from "../../stage/quaternion.js";
import { AXES, DEGREE, ORIGIN, distance, normalise } from "../../stage/vector.js";
import { dial, flat } from "../drawing/guides.js";
import { alongCurve } from "../drawing/handles.js";
import * as spheres from "../drawing/spheres.js";
import { fromStereographic } from "../maths/paths.js";
import { toTurn } from "../maths/rotation.js";
import { choice } from "../../widgets/buttons.js";
import { bound, liveText, shownWhen } from "../../widgets/live.js";
import { IN_DEGREES, vectorRow } from "../../widgets/numbers.js";
import { playingSlider } from "../../widgets/playing-slider.js";
import { fixedDegrees, fixed, fixedQuaternion } from "../../widgets/format.js";
import { formula } from "../../widgets/typeset.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Challenge, Pointer } from "../types.js" */

/** @type {Record<string, {apply: (q: Quaternion, x: Quaternion) => Quaternion, name: (x: string) => string}>} */
const SIDES = {
  left: { apply: multiply, name: (x) => (x === "1" ? "q" : `q ${x}`) },
  right: { apply: (q, x) => multiply(x, q), name: (x) => (x === "1" ? "q" : `${x} q`) },
  both: { apply: sandwich, name: (x) => (x === "1" ? "1" : `q ${x} q̄`) },
};

/** @type {Record<string, string[]>} */
const TEXT = {
  circle: [
    "Unit quaternions form $S³$, a sphere in 4-D. To see it, start two dimensions lower, with the unit complex numbers.",
    "A ray from $−1$ carries each point of the circle to a line. $1$ lands in the middle, $±i$ stay put, and $−1$ goes to infinity. Multiplying by $q$ turns the circle, and the whole line slides.",
  ],
  sphere: [
    "One dimension up, the same rays flatten a sphere onto a plane. The half nearest $1$ lands inside the unit circle, and the other half fills all the rest.",
    "Tip the sphere. It turns rigidly, though its image swells and shrinks. Circles stay circles, or become lines if they pass through $−1$.",
  ],
  hypersphere: [
    "One more, and only the image is left: $S³$ fills our space. $1$ is the centre, $−1$ is at infinity, and the chequered sphere starts as the points with $w = 0$.",
    "Multiplying by $q$ turns all of $S³$ rigidly. The grid slides along $n$ and twists around it: one way from the **left**, the other from the **right**. In $q x q̄$ the slides cancel.",
  ],
};

const J = [0, 0, 1, 0];
const start = { space: "circle", angle: 36, axis: [1, 0, 0], side: "left" };

/** @type {import("../types.js").Lesson<typeof start>} */
export const stereographicLesson = {
  slug: "stereographic",
  name: "Seeing S³",
  title: "S³ by stereographic projection",
  start,
  build(state) {
    const inS3 = () => state.space === "hypersphere";
    const q = (angle = state.angle) =>
      polar(angle * DEGREE, inS3() ? normalise(state.axis) : AXES[0]);
    const move = (/** @type {Quaternion} */ x) => SIDES[state.side].apply(q(), x);
    /** Turns the plane of 1 and i alone, which is all that a sphere has room for. @param {Quaternion} x */
    const tip = ([w, x, y]) => multiply(q(), [w, x, 0, 0]).with(2, y);
    /** @param {Quaternion} to */
    const setQ = (to) => {
      const { axis, angle } = toTurn(to, state.axis);
      Object.assign(state, { space: "hypersphere", axis, angle: angle / 2 });
    };
    /** @param {(q: Quaternion) => number[] | null} place */
    const slide = (place) => (/** @type {Pointer} */ pointer) =>
      (state.angle = alongCurve(pointer, (angle) => place(q(angle)), state.angle, -180, 180));
    const where = () => {
      const image = stereographic(q());
      return image ? fixed(image[0]) : "infinity";
    };

    /** @type {Challenge} */
    const twist = {
      task: "On $S³$, find the one multiplication that carries $1$ to $i$, and $j$ to $−k$.",
      answer: () => ({ space: "hypersphere", angle: 90, axis: AXES[0], side: "right" }),
      check() {
        if (!inS3()) return { right: false, message: "Work up through the sphere to $S³$ first." };
        if (distance(move(ONE), [0, 1, 0, 0]) > 0.1) {
          return { right: false, message: `$1$ goes to $${fixedQuaternion(move(ONE))}$.` };
        }
        const right = distance(move(J), conjugate([0, 0, 0, 1])) < 0.1;
        return {
          right,
          message: right
            ? "$1 i = i$ and $j i = −k$."
            : "$1$ is there, but $j$ went to $+k$. Twist the other way.",
        };
      },
    };

    return {
      views: [
        {
          when: () => state.space === "circle",
          description: "A circle projected onto a line",
          caption: () => "A circle becomes a line",
          extent: 1.38,
          share: 2,
          camera: "flat",
          backdrop(scene, theme) {
            dial(scene, theme, ["", "1", "", "−1"]);
            scene.path([flat(-9, 0), flat(9, 0)], { colour: theme.axes[0], width: 2.5 });
            for (const [x, name] of /** @type {const} */ ([
              [1.12, "i"],
              [-1.16, "−i"],
            ])) {
              scene.label(flat(x, -0.13), name, { colour: theme.axes[0], size: 20, math: true });
            }
          },
          draw: (scene, theme) => spheres.drawCircle(scene, theme, tip),
          drag: { q: slide(spheres.onCircle), image: slide(spheres.onLine) },
        },
        {
          when: () => state.space === "sphere",
          description: "A sphere projected onto a plane",
          caption: () => "A sphere becomes a plane",
          extent: 1.7,
          share: 2,
          camera: [-76, 24],
          backdrop(scene, theme) {
            axes(scene, theme, 2.15, { names: ["i", "j", ""] });
            scene.globe(ORIGIN, 1, theme.glass);
            scene.label([0, 0, 1.16], "1", { colour: theme.ink, size: 18 });
            scene.label([0, 0, -1.22], "−1", { colour: theme.ink, size: 18 });
          },
          draw: (scene, theme, lens) => spheres.drawSphere(scene, theme, tip, lens.eye),
          drag: { q: slide(spheres.onGlobe), image: slide(stereographic) },
        },
        {
          when: inS3,
          description: "A grid on the 3-sphere, projected into space and moved by multiplication",
          caption: () =>
            `$S³$ becomes space, and each $x$ moves to $${SIDES[state.side].name("x")}$`,
          note: () => "crosses mark where $1$, $±i$, $±j$ and $±k$ lie",
          extent: 1.85,
          share: 2,
          camera: [-62, 20],
          backdrop: spheres.landmarks,
          draw: (scene, theme, lens) =>
            spheres.drawHypersphere(scene, theme, move, SIDES[state.side].name, lens.eye),
          drag: { one: ({ to }) => setQ(fromStereographic(to)) },
        },
      ],
      below: [
        formula(
          liveText(() => {
            const angle = fixedDegrees(state.angle);
            return inS3()
              ? `$q = cos ${angle} + n sin ${angle} = ${fixedQuaternion(q())}$`
              : `$q = cos ${angle} + i sin ${angle}$ lands at $tan ${fixedDegrees(state.angle / 2)} = ${where()}$`;
          }),
        ),
      ],
      text: [0, 1].map((k) => liveText(() => TEXT[state.space][k], "p")),
      controls: [
        choice("Space", bound(state, "space"), [
          ["circle", "Circle", "The unit complex numbers, projected onto a line."],
          ["sphere", "Sphere", "An ordinary sphere, projected onto a plane."],
          ["hypersphere", "S³", "The unit quaternions, projected into space."],
        ]),
        playingSlider(
          {
            label: "Angle $φ$",
            help: "How far q lies from 1, along the sphere.",
            min: -180,
            max: 180,
            ...IN_DEGREES,
            ...bound(state, "angle"),
          },
          12,
        ),
        shownWhen(
          inS3,
          vectorRow({
            label: "Axis $n$",
            help: "The direction in which q leaves 1.",
            ...bound(state, "axis"),
          }),
        ),
        shownWhen(
          inS3,
          choice("Multiply", bound(state, "side"), [
            ["left", "Left $q x$", "Multiplies every point by q from the left."],
            ["right", "Right $x q$", "Multiplies every point by q from the right."],
            ["both", "Both $q x q̄$", "The sandwich: 1 stays put, and space turns by 2φ."],
          ]),
        ),
      ],
      rotation: { name: "of $q$, in a sandwich", get: q, set: setQ },
      challenge: () => twist,
    };
  },
};
