/** The sandwich q p q̄, one side at a time. */

import { axes, floor, shadow } from "../../stage/guides.js";
import { conjugate, imaginary, multiply, pure, rotate, power } from "../../stage/quaternion.js";
import {
  ORIGIN,
  add,
  clamp,
  distance,
  dot,
  length,
  normalise,
  sample,
  scale,
} from "../../stage/vector.js";
import { flat, spindle } from "../drawing/guides.js";
import { handle, onSphere } from "../drawing/handles.js";
import { fromTurn, toTurn } from "../maths/rotation.js";
import { bound, liveText } from "../../widgets/live.js";
import { IN_DEGREES, slider, vectorRow } from "../../widgets/numbers.js";
import { playingSlider } from "../../widgets/playing-slider.js";
import { fixedDegrees, fixed, fixedQuaternion } from "../../widgets/format.js";
import { formula, paragraph } from "../../widgets/typeset.js";

/** @import { Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */

const STAR = { angle: 120, stretch: 2 };
const REACH = 1.5;
const start = { axis: [0, 0, 1], half: 50, size: 1, p: [-0.6, 0.6, 0.55], progress: 1 };

/** @type {import("../types.js").Lesson<typeof start>} */
export const sandwichLesson = {
  slug: "sandwich",
  name: "Sandwich",
  title: "The sandwich, one side at a time",
  start,
  build(state) {
    const unitQ = () => fromTurn({ axis: state.axis, angle: 2 * state.half });
    const q = () => scale(unitQ(), state.size);
    const p = () => normalise(state.p);
    /** p at 0, q p at 1 and q p q̄ at 2. @param {number} progress */
    const product = (progress) =>
      multiply(
        multiply(power(q(), Math.min(progress, 1)), pure(p())),
        power(conjugate(q()), clamp(progress - 1, 0, 1)),
      );
    const star = () =>
      scale(rotate(fromTurn({ axis: state.axis, angle: STAR.angle }), p()), STAR.stretch);

    /** The two products' paths, as one view sees them. @param {Scene} scene @param {Theme} theme @param {(q: number[]) => number[]} seen
     * @param {number[]} aside moves the last label clear of the view's furniture */
    function journey(scene, theme, seen, aside = ORIGIN) {
      const [blue, amber] = theme.series;
      [amber, blue].forEach((colour, side) => {
        const leg = (/** @type {number} */ share) =>
          sample(30, (t) => seen(product(side + t * share)));
        scene.path(leg(1), { colour, width: 2, dash: [5, 5], opacity: 0.8 });
        scene.path(leg(clamp(state.progress - side, 0, 1)), { colour, width: 4, head: true });
        const end = seen(product(side + 1));
        scene.point(end, { colour, marker: side ? "ring" : "diamond", radius: 8 });
        scene.label(
          add(add(end, scale(normalise(end), 0.22)), scale(aside, side)),
          side ? "q p q̄" : "q p",
          {
            colour,
            size: 20,
            math: true,
          },
        );
      });
      scene.arrow(ORIGIN, seen(product(state.progress)), { colour: theme.ink, width: 4 });
    }

    return {
      views: [
        {
          description: "The vector p and the imaginary parts of q p and of the whole sandwich",
          caption: () => "In 3-D, the two sides add up",
          note: () => `each turns it ${fixedDegrees(state.half)} about $n$`,
          extent: 1.74,
          share: 1.5,
          camera: [32, 28],
          backdrop(scene, theme) {
            floor(scene, theme, 1.2, 0, 6);
            axes(scene, theme, 1.4, { names: ["i", "j", ""] });
          },
          draw(scene, theme) {
            const { series, good, muted } = theme;
            spindle(scene, "axis", state.axis, series[2], "n", REACH);
            const orbit = sample(72, (t) =>
              rotate(fromTurn({ axis: state.axis, angle: 360 * t }), p()),
            );
            scene.path(orbit, { colour: theme.grid, width: 1.2, opacity: 0.7 });
            scene.arrow(ORIGIN, p(), { colour: muted });
            handle(scene, "p", p(), muted, "p");
            journey(scene, theme, imaginary);
            scene.point(star(), { colour: good, marker: "star", radius: 12 });
            for (const at of [p(), imaginary(product(state.progress)), star()])
              shadow(scene, theme, at, 0, { line: 0.5 });
          },
          drag: {
            axis: (pointer) => (state.axis = onSphere(pointer, REACH, state.axis)),
            p: (pointer) => (state.p = onSphere(pointer, 1, state.p)),
          },
        },
        {
          description:
            "The real part, which q p gains and the product with q's conjugate takes away",
          caption: () => "Outside 3-D, they cancel",
          note: () => `real part now $${fixed(product(state.progress)[0])}$`,
          extent: 1.05,
          camera: "flat",
          backdrop(scene, { glass, grid, muted, series }) {
            scene.path([flat(0, -3), flat(0, 3)], {
              colour: glass,
              width: 16,
              opacity: 0.22,
            });
            scene.path([flat(0, -1.25), flat(0, 1.2)], { colour: series[2], head: true });
            scene.arrow(flat(-1, 0), flat(1, 0), { colour: grid, width: 1.5 });
            scene.label(flat(0.68, -0.12), "real part", { colour: muted });
            scene.label(flat(-0.36, 1.18), "along n", { colour: series[2] });
            scene.label(flat(0.5, -0.7), "3-D space:", { colour: muted });
            scene.label(flat(0.5, -0.88), "real part 0", { colour: muted });
          },
          draw(scene, theme) {
            const seen = (/** @type {number[]} */ x) =>
              flat(x[0], dot(imaginary(x), normalise(state.axis)));
            journey(scene, theme, seen, flat(0.3, -0.06));
            scene.point(seen(pure(p())), { colour: theme.muted, radius: 5 });
            scene.label(add(seen(pure(p())), flat(0.16, -0.05)), "p", {
              colour: theme.muted,
              size: 20,
              math: true,
            });
          },
        },
      ],
      below: [
        formula(liveText(() => `$q p = ${fixedQuaternion(product(1))}$`)),
        formula(
          liveText(
            () =>
              `$q p q̄ = ${fixedQuaternion(product(2))}$, of length $|q|² = ${fixed(length(product(2)))}$`,
          ),
        ),
      ],
      text: [
        paragraph(
          "A point $p$ of 3-D space is a quaternion with no real part. Multiplying by $q = |q| (cos φ + n sin φ)$ turns **4-D** space, so $q p$ leaves ours, unless $p$ is at right angles to $n$.",
        ),
        paragraph(
          "The conjugate $q̄$, from the right, brings it back and turns it by $φ$ once more. That is why $q$ holds half the angle. Each side also stretches by $|q|$.",
        ),
      ],
      controls: [
        playingSlider(
          {
            label: "Sides",
            help: "0 is p itself, 1 is q p, and 2 is the whole sandwich.",
            min: 0,
            max: 2,
            ...bound(state, "progress"),
          },
          4,
        ),
        slider({
          label: "Angle $φ$",
          help: "The angle inside q: half of the final turn.",
          min: 0,
          max: 180,
          ...IN_DEGREES,
          ...bound(state, "half"),
        }),
        slider({
          label: "Length $|q|$",
          help: "The sandwich stretches p by the square of this.",
          min: 0.5,
          max: 1.6,
          ...bound(state, "size"),
        }),
        vectorRow({
          label: "Axis $n$",
          help: "The axis of q. Only its direction counts.",
          ...bound(state, "axis"),
        }),
        vectorRow({
          label: "Point $p$",
          help: "The direction of p, whose length stays 1.",
          ...bound(state, "p"),
        }),
      ],
      rotation: {
        name: "of $q / |q|$",
        get: unitQ,
        set(to) {
          const { axis, angle } = toTurn(to, state.axis);
          Object.assign(state, { axis, half: angle / 2 });
        },
      },
      challenge: () => ({
        task: `Land $q p q̄$ on the star: ${STAR.angle}° around $n$ from $p$, and twice as long.`,
        answer: () => ({ half: STAR.angle / 2, size: Math.sqrt(STAR.stretch), progress: 2 }),
        check() {
          const stretch = state.size ** 2;
          const right = distance(imaginary(product(2)), star()) < 0.1;
          const effect = `This $q$ turns by $2φ = ${fixedDegrees(2 * state.half)}$ and stretches by $|q|² = ${fixed(stretch)}$.`;
          return { right, message: effect };
        },
      }),
    };
  },
};
