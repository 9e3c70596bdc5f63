/** Axis, angle and the half angle. */

import { pure, rotate } from "../../stage/quaternion.js";
import {
  DEGREE,
  ORIGIN,
  add,
  dot,
  length,
  normalise,
  perpendicular,
  sample,
  scale,
} from "../../stage/vector.js";
import { aircraft, ghost } from "../drawing/aircraft.js";
import {
  AXIS_REACH,
  FLOOR,
  dial,
  dragHalfAngle,
  flat,
  onDial,
  room,
  sector,
  spindle,
} from "../drawing/guides.js";
import { alongCurve, handle, onSphere } from "../drawing/handles.js";
import { degreesBetween, fromTurn, shortWay, toTurn, withComponent } from "../maths/rotation.js";
import { bound, liveText } from "../../widgets/live.js";
import { IN_DEGREES, quaternionBoxes, slider, vectorRow } from "../../widgets/numbers.js";
import { playingSlider } from "../../widgets/playing-slider.js";
import { fixedDegrees, fixed } from "../../widgets/format.js";
import { formula, paragraph } from "../../widgets/typeset.js";

const GHOST = { axis: [0, -1, 0], angle: 60 };
const TOLERANCE = 8;
const start = { axis: [0.3, -0.5, 0.9], angle: 100 };

/** @type {import("../types.js").Lesson<typeof start>} */
export const halfAngle = {
  slug: "half-angle",
  name: "Half angle",
  title: "Axis, angle and the half angle",
  start,
  build(state) {
    const q = () => fromTurn(state);
    const setQ = (/** @type {number[]} */ to) => Object.assign(state, toTurn(to, state.axis));
    const miss = () => degreesBetween(q(), fromTurn(GHOST));
    /** The rim of the angle starts as near the nose as it can. @param {number} angle */
    const onRim = (angle) => {
      const n = normalise(state.axis);
      const across = add([1, 0, 0], scale(n, -n[0]));
      const from = length(across) > 1e-6 ? normalise(across) : perpendicular(n);
      return rotate(fromTurn({ axis: n, angle }), scale(from, 1.15));
    };
    const parts = [..."wxyz"].map((name, k) => ({
      label: `$${name}$`,
      help: `The ${["real", "i", "j", "k"][k]} part of q. The other three rescale to keep its length 1.`,
      min: -1,
      max: 1,
      get: () => q()[k],
      set: (/** @type {number} */ value) =>
        setQ(withComponent(q(), k, value, k ? [1, 0, 0, 0] : pure(state.axis))),
    }));

    return {
      views: [
        {
          description: "An aircraft turned about an axis, beside its ghost",
          caption: () => `The aircraft turns by $θ = ${fixedDegrees(state.angle)}$`,
          note: () => `${fixedDegrees(miss())} from its ghost`,
          extent: 1.55,
          share: 1.8,
          backdrop: room,
          draw(scene, theme, lens) {
            const [, amber, pink] = theme.series;
            aircraft(scene, theme, lens, q(), { floor: FLOOR });
            if (miss() > 1) ghost(scene, theme, lens, fromTurn(GHOST), { label: "ghost" });
            spindle(scene, "axis", state.axis, pink, "n");
            sector(
              scene,
              sample(60, (t) => onRim(t * state.angle)),
              amber,
              0.12,
            );
            handle(scene, "angle", onRim(state.angle), amber, "θ");
          },
          drag: {
            axis: (pointer) => (state.axis = onSphere(pointer, AXIS_REACH, state.axis)),
            angle: (pointer) => (state.angle = alongCurve(pointer, onRim, state.angle, 0, 360)),
          },
        },
        {
          description: "The quaternion on a unit circle, at half the angle",
          caption: () => `$q$ moves by $θ/2 = ${fixedDegrees(state.angle / 2)}$`,
          note: () => "in the plane of $1$ and $n$",
          extent: 1.45,
          camera: "flat",
          backdrop: (scene, theme) => dial(scene, theme, ["1", "n", "−1", "−n"]),
          draw(scene, theme) {
            const [, amber, pink] = theme.series;
            const at = onDial(state.angle / 2);
            const [, cos, sin] = at;
            sector(
              scene,
              sample(30, (t) => onDial((t * state.angle) / 2, 0.4)),
              amber,
            );
            scene.path([ORIGIN, at], { colour: amber, width: 2 });
            scene.path([ORIGIN, flat(cos, 0)], { colour: theme.ink, width: 4 });
            scene.path([flat(cos, 0), at], { colour: pink, width: 4 });
            scene.label(flat(0, -0.28), `cos ${fixedDegrees(state.angle / 2)} = ${fixed(cos)}`, {
              colour: theme.ink,
              size: 16,
            });
            scene.label(flat(0, -0.58), `sin ${fixedDegrees(state.angle / 2)} = ${fixed(sin)}`, {
              colour: pink,
              size: 16,
            });
            handle(scene, "q", at, theme.accent, "q");
          },
          drag: { q: dragHalfAngle(state, 360) },
        },
      ],
      below: [
        formula(
          liveText(
            () =>
              `$q = cos ${fixedDegrees(state.angle / 2)} + n sin ${fixedDegrees(state.angle / 2)} = $`,
          ),
          ...quaternionBoxes(
            parts.map((part) => ({ ...part, label: `${part.label} in the formula` })),
          ),
        ),
      ],
      text: [
        paragraph(
          "Every rotation in 3-D is a turn by some angle $θ$ about some unit axis $n$. A unit quaternion $q = w + x i + y j + z k$ holds both.",
        ),
        paragraph(
          "Its real part $w$ is the cosine of **half** the angle. The rest is the axis, times the sine of that half. Drag either form, and the other follows.",
        ),
      ],
      controls: [
        playingSlider(
          {
            label: "Angle $θ$",
            help: "How far the aircraft turns, by the right-hand rule.",
            min: 0,
            max: 360,
            ...IN_DEGREES,
            ...bound(state, "angle"),
          },
          6,
        ),
        vectorRow({
          label: "Axis $n$",
          help: "The axis of the turn. Only its direction counts.",
          ...bound(state, "axis"),
        }),
        ...parts.map((part) => slider(part)),
      ],
      rotation: { name: "of $q$", get: q, set: setQ },
      challenge: () => ({
        task: `Turn the aircraft to match its ghost, within ${TOLERANCE}°.`,
        answer: () => structuredClone(GHOST),
        check() {
          if (miss() <= TOLERANCE) {
            const { angle } = state;
            return {
              right: true,
              message: `A turn of ${fixedDegrees(angle)}, and $w = cos ${fixedDegrees(angle / 2)} = ${fixed(q()[0])}$.`,
            };
          }
          const aligned =
            Math.abs(dot(toTurn(shortWay(q())).axis, GHOST.axis)) > Math.cos(4 * DEGREE);
          const hint = aligned
            ? "The axis is good; now the angle."
            : "The ghost has only raised its nose. About which line?";
          return { right: false, message: `${fixedDegrees(miss())} to go. ${hint}` };
        },
      }),
    };
  },
};
