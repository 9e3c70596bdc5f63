/** The double cover: q and −q, and the 720° loop. */

import { floor } from "../../stage/guides.js";
import { imaginary } from "../../stage/quaternion.js";
import { ORIGIN, dot, normalise, sample, scale } from "../../stage/vector.js";
import { aircraft, ghost } from "../drawing/aircraft.js";
import { BELT, drawBelt } from "../drawing/belt.js";
import { dial, dragHalfAngle, flat, onDial } from "../drawing/guides.js";
import { handle } from "../drawing/handles.js";
import { belt } from "../maths/paths.js";
import { degreesBetween, fromTurn, toTurn } from "../maths/rotation.js";
import { button } from "../../widgets/buttons.js";
import { bound, liveText } from "../../widgets/live.js";
import { IN_DEGREES, row } from "../../widgets/numbers.js";
import { playingSlider } from "../../widgets/playing-slider.js";
import { fixedDegrees, fixed, fixedQuaternion } from "../../widgets/format.js";
import { formula, paragraph } from "../../widgets/typeset.js";

const GHOST = { axis: [0, 0, 1], angle: 90 };
/** How far the aircraft is above the middle of the view. */
const LIFT = 0.4;
const start = { axis: GHOST.axis, angle: 320, looped: 0 };

/** @type {import("../types.js").Lesson<typeof start>} */
export const doubleCover = {
  slug: "double-cover",
  name: "Double cover",
  title: "The double cover and the 720° loop",
  start,
  build(state) {
    const q = () => fromTurn(state);
    const n = () => normalise(state.axis);
    const miss = () => degreesBetween(q(), fromTurn(GHOST));
    const twist = () => {
      if (state.looped > 0 && state.looped < 1) return "neither end of the belt turns as it loops";
      const angle = state.angle - 720 * state.looped;
      return angle ? `its belt is twisted by ${fixedDegrees(angle)}` : "its belt lies flat";
    };

    return {
      views: [
        {
          description: "An aircraft on a belt, which twists as the aircraft turns",
          caption: () => `The aircraft has turned $${fixedDegrees(state.angle)}$`,
          note: twist,
          extent: 1.72,
          share: 1.5,
          camera: [32, 22],
          backdrop: (scene, theme) => floor(scene, theme, 0.8, LIFT - BELT.bar, 6),
          draw(scene, theme, lens) {
            const place = { at: scale(n(), LIFT), size: BELT.clear };
            drawBelt(scene, theme, lens, place.at, n(), belt(state, state.looped));
            aircraft(scene, theme, lens, q(), place);
            if (miss() > 1)
              ghost(scene, theme, lens, fromTurn(GHOST), { ...place, label: "ghost" });
          },
        },
        {
          description: "q and minus q, opposite each other on a circle of the 3-sphere",
          caption: () => `$q$ has gone $${fixedDegrees(state.angle / 2)}$ around $S³$`,
          note: () =>
            state.looped % 1 ? "the path has lifted off this plane" : "the thick path is the belt",
          extent: 1.45,
          camera: "flat",
          backdrop: (scene, theme) => dial(scene, theme, ["1", "n", "−1", "−n"]),
          draw(scene, theme) {
            const path = sample(120, belt(state, state.looped)).map((x) =>
              flat(x[0], dot(imaginary(x), n())),
            );
            const [here, opposite] = [1, -1].map((radius) => onDial(state.angle / 2, radius));
            const colour = theme.series[2];
            scene.path(path, { colour: theme.series[1], width: 5 });
            scene.path([here, ORIGIN, opposite], { colour: theme.muted, dash: [4, 4] });
            handle(scene, "q", here, theme.accent, "q");
            scene.point(opposite, { colour, marker: "diamond", radius: 9, onTop: true });
            scene.label(opposite, "−q", { colour, size: 20, math: true, gap: 15 });
          },
          drag: { q: dragHalfAngle(state, 720) },
        },
      ],
      below: [
        formula(liveText(() => `$q = ${fixedQuaternion(q())}$`)),
        formula(liveText(() => `$−q = ${fixedQuaternion(scale(q(), -1))}$`)),
      ],
      text: [
        paragraph(
          "$q$ and $−q$ are the same rotation: the two signs cancel in $q p q̄$. So the unit quaternions, SU(2), cover the 3-D rotations, SO(3), **twice**.",
        ),
        paragraph(
          "After 360° the aircraft is back, but $q$ has only reached $−1$. It takes 720° to come home. A belt remembers this: loop it, and a 720° twist falls out, while a 360° twist only reverses.",
        ),
      ],
      controls: [
        playingSlider(
          {
            label: "Angle $θ$",
            help: "How far the aircraft has turned, up to two whole turns.",
            min: 0,
            max: 720,
            ...IN_DEGREES,
            ...bound(state, "angle"),
          },
          10,
        ),
        playingSlider(
          {
            label: "Loop belt",
            help: "Takes 720° of twist out of the belt, without turning either end.",
            min: 0,
            max: 1,
            ...bound(state, "looped"),
          },
          5,
        ),
        row(
          "",
          button(
            "Swap $q$ for $−q$",
            "Adds or removes 360°. Watch the aircraft stay as it is.",
            () => {
              state.angle += state.angle > 360 ? -360 : 360;
            },
          ),
        ),
      ],
      rotation: {
        name: "of $q$",
        get: q,
        set(to) {
          const { axis, angle } = toTurn(to, state.axis);
          // The far half of the circle keeps the belt the right way up.
          const flipped = dot(axis, state.axis) < 0;
          Object.assign(
            state,
            flipped ? { axis: scale(axis, -1), angle: 720 - angle } : { axis, angle },
          );
        },
      },
      challenge: () => ({
        task: "Match the ghost with a quaternion whose real part is negative.",
        answer: () => ({ axis: GHOST.axis, angle: GHOST.angle + 360, looped: 0 }),
        check() {
          const w = `$w = ${fixed(q()[0])}$`;
          if (miss() > 6)
            return {
              right: false,
              message: `The aircraft is ${fixedDegrees(miss())} from its ghost.`,
            };
          return q()[0] < 0
            ? { right: true, message: `${w}: the same pose, one whole turn later.` }
            : { right: false, message: `The pose is right, but ${w}. Find its twin.` };
        },
      }),
    };
  },
};
