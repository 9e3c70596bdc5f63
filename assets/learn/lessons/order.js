/** Order matters: p q beside q p. */

import { conjugate, multiply } from "../../stage/quaternion.js";
import { clamp, distance, dot, sample } from "../../stage/vector.js";
import { aircraft, ghost, noseOf } from "../drawing/aircraft.js";
import { FLOOR, room, spindle } from "../drawing/guides.js";
import { onSphere } from "../drawing/handles.js";
import { degreesBetween, fromTurn, toTurn } from "../maths/rotation.js";
import { bound, liveText } from "../../widgets/live.js";
import { IN_DEGREES, slider, vectorRow } from "../../widgets/numbers.js";
import { playingSlider } from "../../widgets/playing-slider.js";
import { fixedDegrees, fixedQuaternion } from "../../widgets/format.js";
import { formula, paragraph } from "../../widgets/typeset.js";

/** @typedef {"p" | "q"} Name */

const NAMES = /** @type {Name[]} */ (["p", "q"]);
const LEAST_TURN = 60;
const REACH = 1.15;
const start = { pAxis: [0, 0, 1], pAngle: 130, qAxis: [0, -1, 0], qAngle: 60, progress: 2 };

/** @type {import("../types.js").Lesson<typeof start>} */
export const order = {
  slug: "order",
  name: "Order",
  title: "Order matters",
  start,
  build(state) {
    /** @param {Name} name */
    const turn = (name, share = 1) =>
      fromTurn({ axis: state[`${name}Axis`], angle: state[`${name}Angle`] }, clamp(share, 0, 1));
    /** @param {Name} left @param {Name} right acts first */
    const product = (left, right, progress = 2) =>
      multiply(turn(left, progress - 1), turn(right, progress));
    const gap = () => degreesBetween(product("p", "q"), product("q", "p"));

    /** @param {Name} left @param {Name} right @returns {import("../types.js").View} */
    const view = (left, right) => ({
      description: `The aircraft turned by ${right} and then by ${left}`,
      caption: () => `$${left} ${right}$: first $${right}$, then $${left}$`,
      note: () => `the ghost is $${right} ${left}$, ${fixedDegrees(gap())} away`,
      extent: 1.5,
      backdrop: room,
      draw(scene, theme, lens) {
        const colours = { p: theme.series[2], q: theme.series[1] };
        aircraft(scene, theme, lens, product(left, right, state.progress), { floor: FLOOR });
        ghost(scene, theme, lens, product(right, left));
        [right, left].forEach((name, step) => {
          const colour = colours[name];
          const done = clamp(state.progress - step, 0, 1);
          const trail = sample(36, (t) => noseOf(product(left, right, step + t * done), 1.04));
          scene.path(trail, { colour, width: 3.5, head: true, piece: 9 });
          if (distance(trail[0], trail[18]) > 0.1)
            scene.label(trail[18], step ? "2nd" : "1st", { colour, gap: 10 });
          spindle(scene, name, state[`${name}Axis`], colour, name, REACH);
        });
      },
      drag: Object.fromEntries(
        NAMES.map((name) => [
          name,
          (pointer) => (state[`${name}Axis`] = onSphere(pointer, REACH, state[`${name}Axis`])),
        ]),
      ),
    });

    return {
      views: [view("p", "q"), view("q", "p")],
      below: [
        formula(liveText(() => `$p q = ${fixedQuaternion(product("p", "q"))}$`)),
        formula(liveText(() => `$q p = ${fixedQuaternion(product("q", "p"))}$`)),
      ],
      text: [
        paragraph(
          "To make one turn after another, multiply their quaternions. In the sandwich $p q v q̄ p̄$ the factor next to $v$ acts first, so read $p q$ **from the right**.",
        ),
        paragraph(
          "Both aircraft make the same two turns about the room's axes, and end up differently. Quaternions do not commute: $i j = k$, but $j i = −k$.",
        ),
      ],
      controls: [
        playingSlider(
          {
            label: "Turns",
            help: "0 is at rest, 1 is after the first turn, and 2 is after both.",
            min: 0,
            max: 2,
            ...bound(state, "progress"),
          },
          4,
        ),
        ...NAMES.flatMap((name) => [
          slider({
            label: `Angle of $${name}$`,
            help: `How far ${name} turns.`,
            min: 0,
            max: 360,
            ...IN_DEGREES,
            ...bound(state, `${name}Angle`),
          }),
          vectorRow({
            label: `Axis of $${name}$`,
            help: `The axis of ${name}. Only its direction counts.`,
            ...bound(state, `${name}Axis`),
          }),
        ]),
      ],
      rotation: {
        name: "of $p q$; an edit changes $p$",
        get: () => product("p", "q"),
        set(to) {
          const { axis, angle } = toTurn(multiply(to, conjugate(turn("q"))), state.pAxis);
          Object.assign(state, { pAxis: axis, pAngle: angle, progress: 2 });
        },
      },
      challenge: () => ({
        task: `Make both orders agree, with two turns of at least ${LEAST_TURN}°. There are two ways.`,
        answer: () => ({
          pAxis: start.pAxis,
          qAxis: start.pAxis,
          pAngle: 90,
          qAngle: 60,
          progress: 2,
        }),
        check() {
          const small = NAMES.find(
            (name) => Math.abs(state[`${name}Angle`] - 180) > 180 - LEAST_TURN,
          );
          if (small)
            return {
              right: false,
              message: `$${small}$ leaves the aircraft less than ${LEAST_TURN}° from where it was.`,
            };
          if (gap() > 5)
            return {
              right: false,
              message: `They end ${fixedDegrees(gap())} apart. Try moving an axis.`,
            };
          const [pq, qp] = [product("p", "q"), product("q", "p")];
          const message =
            dot(pq, qp) > 0
              ? "Turns about one line commute. Now try two half turns."
              : "Half turns at right angles give $p q = −q p$: the same rotation.";
          return { right: true, message };
        },
      }),
    };
  },
};
