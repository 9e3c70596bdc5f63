/** The double cover: q and −q, and the 720° loop. */

import { blend } from "../../stage/colour.js";
import { floor } from "../../stage/guides.js";
import { imaginary, rotate } from "../../stage/quaternion.js";
import {
  ORIGIN,
  add,
  cross,
  dot,
  normalise,
  perpendicular,
  sample,
  scale,
  subtract,
} from "../../stage/vector.js";
import { aircraft, ghost } from "../drawing/aircraft.js";
import { dial, flat, onDial } from "../drawing/furniture.js";
import { alongCurve, handle } from "../drawing/handles.js";
import { belt } from "../maths/paths.js";
import { degreesBetween, fromTurn, toTurn } from "../maths/rotation.js";
import { button } from "../widgets/buttons.js";
import { bound, liveText } from "../widgets/live.js";
import { IN_DEGREES, row } from "../widgets/numbers.js";
import { player } from "../widgets/player.js";
import { degrees, fixed, formula, paragraph, spelled } from "../widgets/prose.js";

const GHOST = { axis: [0, 0, 1], angle: 90 };
const BELT = { length: 1.9, halfWidth: 0.18, links: 96, foot: 1.15 };
const start = { axis: GHOST.axis, angle: 320, looped: 0 };

/**
 * Draws the belt from its fixed end, and returns where the other end is.
 * @param {import("../../stage/scene.js").Scene} scene @param {string[]} colours of its two halves
 * @param {number[]} along its direction at rest @param {import("../maths/paths.js").Path} path
 * @param {number[]} light the direction that it comes from
 */
function drawBelt(scene, colours, along, path, light) {
  const across = scale(perpendicular(along), BELT.halfWidth);
  let middle = scale(along, -BELT.foot);
  scene.path([add(middle, scale(across, 1.6)), add(middle, scale(across, -1.6))], {
    colour: colours[2],
    width: 7,
  });
  for (let k = 0; k < BELT.links; k++) {
    const [before, halfway, after] = [0, 0.5, 1].map((part) => path((k + part) / BELT.links));
    const next = add(middle, scale(rotate(halfway, along), BELT.length / BELT.links));
    [1, -1].forEach((side, half) => {
      const edge = scale(across, side);
      const corners = [
        middle,
        next,
        add(next, rotate(after, edge)),
        add(middle, rotate(before, edge)),
      ];
      // Shaded here, so that an edge of the same colour can hide the seams between links.
      const normal = normalise(cross(subtract(next, middle), rotate(halfway, edge)));
      const colour = blend(colours[half], "#10102a", 0.45 * (1 - Math.abs(dot(normal, light))));
      scene.face(corners, { colour, edge: colour });
    });
    middle = next;
  }
  return middle;
}

/** @type {import("../types.js").Lesson<typeof start>} */
export const doubleCover = {
  slug: "double-cover",
  name: "Double cover",
  title: "The double cover and the 720° loop",
  start,
  build(state) {
    const q = () => fromTurn(state);
    const n = () => normalise(state.axis);
    const twist = () => {
      if (state.looped > 0 && state.looped < 1) return "neither end of the belt turns as it loops";
      const angle = state.angle - 720 * state.looped;
      return angle ? `its belt is twisted by ${degrees(angle)}` : "its belt lies flat";
    };

    return {
      views: [
        {
          description: "An aircraft on a belt, which twists as the aircraft turns",
          caption: () => `The aircraft has turned $${degrees(state.angle)}$`,
          note: twist,
          extent: 1.55,
          share: 1.5,
          camera: [32, 27],
          backdrop: (scene, theme) => floor(scene, theme, 0.7, -BELT.foot, 6),
          draw(scene, theme, lens) {
            const colours = [theme.series[1], theme.series[0], theme.muted];
            const end = drawBelt(scene, colours, n(), belt(state, state.looped), lens.back);
            const place = { at: add(end, scale(n(), 0.12)), size: 0.85 };
            aircraft(scene, theme, lens, q(), place);
            ghost(scene, theme, lens, fromTurn(GHOST), { ...place, label: "ghost" });
          },
        },
        {
          description: "q and minus q, opposite each other on a circle of the 3-sphere",
          caption: () => `$q$ has gone $${degrees(state.angle / 2)}$ around $S³$`,
          note: () =>
            state.looped ? "the belt's path lifts out of this plane" : "the thick path is the belt",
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
          drag: {
            q: (pointer) =>
              (state.angle = alongCurve(
                pointer,
                (angle) => onDial(angle / 2),
                state.angle,
                0,
                720,
                160,
              )),
          },
        },
      ],
      below: [
        formula(liveText(() => `$q = ${spelled(q())}$`)),
        formula(liveText(() => `$−q = ${spelled(scale(q(), -1))}$`)),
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
        player(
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
        player(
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
          const miss = degreesBetween(q(), fromTurn(GHOST));
          const w = `$w = ${fixed(q()[0])}$`;
          if (miss > 6)
            return { right: false, message: `The aircraft is ${degrees(miss)} from its ghost.` };
          return q()[0] < 0
            ? { right: true, message: `${w}: the same pose, one whole turn later.` }
            : { right: false, message: `The pose is right, but ${w}. Find its twin.` };
        },
      }),
    };
  },
};
