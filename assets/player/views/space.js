/** The imaginary subspace (i, j, k). */

import { shadow } from "../../stage/guides.js";
import { ease, length, mix } from "../../stage/vector.js";
import { number, subscript } from "../../widgets/format.js";
import { compass, magnifier } from "./insets.js";
import { legend, scaleBar } from "./legend.js";
import { drawBodies, drawTrails, landmark, placed, signpost } from "./population.js";
import { FLOOR, ROOM_REACH, drawBox, drawCloseUp, placeIn } from "./room.js";
import { SlicePainter } from "./slice.js";

/** @import { Problem } from "../model/payload.js" */
/** @import { State } from "../model/state.js" */
/** @import { Panel } from "./panels.js" */

const ROOM_EXTENT = 1.72;
const CLOSE_UP_EXTENT = 1.3;
const MOST_SHADOWS = 60;

/** Which coordinates the axes hold. @param {Problem} problem */
export function describeAxes({ coordinates: [real, ...imaginary] }) {
  const names = imaginary.map((k) => (k === null ? "0" : `x${subscript(k + 1)}`));
  const hidden = real === null ? "" : ` The real part, x${subscript(real + 1)}, is not drawn.`;
  return `(i, j, k) = (${names.join(", ")}).${hidden}`;
}

/** @param {State} state @param {number} lane @returns {Panel} */
export function spacePanel(state, lane) {
  const slicePainter = new SlicePainter();
  let sliceNote = "";
  let strays = 0;
  const slices = () =>
    state.view.landscape === "off"
      ? undefined
      : state.landscape[state.view.follow ? "following" : "fixed"]?.[lane];

  return {
    lane,
    camera: 0,
    title: () => "Imaginary subspace",
    note() {
      const outside = strays ? ` ${strays} out of view.` : "";
      return (sliceNote || describeAxes(state.payload.problem)) + outside;
    },
    window: () => state.window(lane),
    get extent() {
      return mix(ROOM_EXTENT, CLOSE_UP_EXTENT, ease(state.following));
    },
    backdropKey() {
      const { centre, radius } = state.window(lane);
      return [...centre, radius, state.scale.low, state.scale.high, state.payload.problem.measure];
    },

    backdrop(scene, frame) {
      const { theme } = frame;
      const window = state.window(lane);
      if (state.following) {
        drawCloseUp(scene, theme, window);
        compass(scene, frame, state.cameras[0]);
        scene.overlays.push(() => scaleBar(frame, window.radius, state.view.mode === "race"));
      } else {
        drawBox(scene, theme, window);
      }
      if (!lane) scene.overlays.push(() => legend(frame, state));
    },

    draw(scene, frame) {
      const { theme } = frame;
      const run = state.runs[lane];
      const window = state.window(lane);
      const placing = { place: placeIn(window), reach: ROOM_REACH, keepsLines: true };
      const crowded = state.lanes.length > 2;
      const shown = slices();
      sliceNote = shown ? slicePainter.add(scene, shown, state.time, window) : "";

      drawTrails(scene, state, lane, placing);
      const drawn = drawBodies(scene, state, lane, placing, crowded ? 0.65 : 1);
      strays = run.population - drawn.length;
      const line = run.population <= MOST_SHADOWS && !shown ? 0.2 : 0;
      for (const { at, size } of drawn.slice(0, MOST_SHADOWS)) {
        const overFloor = Math.abs(at[0]) <= 1 && Math.abs(at[1]) <= 1 && at[2] >= FLOOR;
        if (overFloor) shadow(scene, theme, at, FLOOR, { radius: 4.5 * size, line: line * size });
      }

      if (!state.following) magnifier(scene, frame, state, lane);

      const { optimum } = run.problem;
      const near = { ...placing, reach: mix(1.8, 1.25, state.following) };
      const atOrigin = optimum && !length(optimum);
      const optimumAt = optimum && placed(near, optimum);
      landmark(scene, theme, "optimum", optimumAt, atOrigin ? "optimum = origin" : "optimum");
      const { best } = state.moment(lane);
      const unnamed = crowded ? "" : undefined;
      landmark(scene, theme, "best", placed(placing, best), unnamed);
      if (!atOrigin) landmark(scene, theme, "origin", placed(near, [0, 0, 0, 0]), unnamed);
      if (run.lane.mutation.pivot === "mean" && state.time) {
        landmark(
          scene,
          theme,
          "pivot",
          placed(near, run.attempt(Math.ceil(state.time), 0).pivot),
          unnamed,
        );
      }
      if (
        run.lane.mutation.original === "RQ" &&
        run.lane.mutation.pivot === "origin" &&
        run.problem.dimension <= 3 &&
        !state.following
      ) {
        // The shell that the best individual is bound to.
        scene.globe(placing.place([0, 0, 0, 0]), length(best) / window.radius, theme.glass);
      }
      if (optimum && !optimumAt) {
        const at = placing.place(optimum);
        signpost(scene, theme, at, 1.12, `optimum, ${number(length(at) * window.radius, 2)} away`);
      }
    },
  };
}
