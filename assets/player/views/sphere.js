/** The normalised population and the rotors on S³, in one of four projections. */

import { sphere } from "../../stage/guides.js";
import { write } from "../../stage/labels.js";
import {
  ROUNDING,
  ball,
  hopf,
  orthographic,
  stereographic,
  turn,
} from "../../stage/projections.js";
import { DEGREE, clamp, length, scale } from "../../stage/vector.js";
import { inset } from "./insets.js";
import {
  ballRadius,
  drawBodies,
  drawTrails,
  highlight,
  landmark,
  placed,
  placedCurve,
  signpost,
} from "./population.js";
import { fibreThrough, withShortArcs } from "./sphere-curves.js";
import { drawGreatCircles, drawUnits } from "./sphere-guides.js";

/** @import { Frame } from "../../stage/painter.js" */
/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Scene } from "../../stage/scene.js" */
/** @import { Vector } from "../../stage/vector.js" */
/** @import { State } from "../model/state.js" */
/** @import { Panel } from "./panels.js" */
/** @import { Placing } from "./population.js" */

/**
 * @typedef {object} Projection
 * @property {string} name
 * @property {string} reading one sentence on how to read it
 * @property {(q: Quaternion) => Vector | null} project
 * @property {boolean} [unbounded]
 * @property {boolean} [overlapsHemispheres]
 * @property {boolean} [fibres]
 */

/** @type {Record<string, Projection>} */
export const PROJECTIONS = {
  stereographic: {
    name: "Stereographic",
    reading: "1 is the centre, the glass is the equator w = 0, and −1 is infinitely far.",
    project: stereographic,
    unbounded: true,
  },
  orthographic: {
    name: "Orthographic",
    reading: "w is dropped, so both hemispheres fill the ball: solid for w ≥ 0, hollow for w < 0.",
    project: orthographic,
    overlapsHemispheres: true,
  },
  ball: {
    name: "Axis–angle ball",
    reading:
      "Direction is the rotation's axis and distance its angle, 180° at the glass; q and −q coincide.",
    project: ball,
  },
  hopf: {
    name: "Hopf map",
    reading: "Each circle is a fibre: all its quaternions send k to one point of the small sphere.",
    project: stereographic,
    unbounded: true,
    fibres: true,
  },
};

const MOST_FIBRES = 16;
const INSET_SIZE = 0.15;

/** @param {State} state @returns {Panel} */
export function spherePanel(state) {
  const projection = () => PROJECTIONS[state.view.projection];
  const hasRotors = () =>
    Boolean(state.runs[0].lane.rotors) && state.runs[0].lane.space !== "Euler";
  const showsPopulation = () => state.view.show !== "rotors" || !hasRotors();
  const showsRotors = () => state.view.show !== "population" && hasRotors();
  let zeros = 0;
  let distant = 0;

  /** Zero has no direction, and so no place. @param {Quaternion} q */
  function onSphere(q) {
    const size = length(q);
    if (!size || !Number.isFinite(size)) return null;
    const unit = [q[0] / size, q[1] / size, q[2] / size, q[3] / size];
    const angles = state.view.turn;
    return angles.some(Boolean) ? turn(unit, scale(angles, DEGREE)) : unit;
  }

  /** @param {(q: Quaternion) => Vector | null} project @param {number} reach @returns {Placing} */
  function placingBy(project, reach) {
    const place = (/** @type {Quaternion} */ q) => {
      const unit = onSphere(q);
      return unit && project(unit);
    };
    return {
      place,
      reach,
      refine: withShortArcs,
      longestStride: project === ball ? 1.2 : undefined,
    };
  }

  /** @param {Frame} frame @returns {Placing} */
  function mainPlacing({ lens, width, height }) {
    const reach = clamp(Math.hypot(width, height) / 2 / lens.pixels, 2.5, 3.6 * lens.extent);
    const hollow = (/** @type {Quaternion} */ q) => (onSphere(q)?.[0] ?? 0) < -ROUNDING;
    const { project, overlapsHemispheres } = projection();
    return { ...placingBy(project, reach), hollow: overlapsHemispheres ? hollow : undefined };
  }

  /** The optimum; for a rotation, every answer, and its negative where that is drawn apart. */
  function optima() {
    const { optimum, picture } = state.payload.problem;
    if (!picture.answers) return optimum ? [optimum] : [];
    const twice = projection().project !== ball;
    return picture.answers.flatMap((q) => (twice ? [q, scale(q, -1)] : [q]));
  }

  const basins = () => (state.view.landscape === "off" ? undefined : state.landscape.basins);

  /** @param {Scene} scene @param {Frame} frame @param {Placing} placing */
  function drawBasins(scene, { theme, lens, weight }, placing) {
    const rotations = basins()?.rotations ?? new Float64Array();
    const count = rotations.length / 4;
    const radius = (0.15 * lens.pixels) / weight;
    for (let rank = 0; rank < count; rank++) {
      const q = [...rotations.subarray(4 * rank, 4 * rank + 4)];
      const depth = (1 - rank / count) ** 5;
      const style = {
        colour: theme.dark ? "#2fe0c8" : "#00838f",
        opacity: (26 + 190 * depth) / count,
      };
      for (const signed of projection().project === ball ? [q] : [q, scale(q, -1)]) {
        const at = placed(placing, signed);
        if (at) scene.point(at, { ...style, marker: "glow", radius });
      }
    }
  }

  /** @param {Scene} scene @param {Placing} placing */
  function drawRotors(scene, placing, magnified = 1) {
    const { theme, hovered } = state;
    const radius = 0.85 * magnified * ballRadius(state.runs[0].population);
    for (const { id, q, accepted, opacity } of state.moment(0).rotors) {
      const at = placed(placing, q);
      if (!at) continue;
      scene.point(at, {
        marker: placing.hollow?.(q) ? "hollow-diamond" : "diamond",
        colour: theme.series[0],
        radius: accepted ? radius : 0.72 * radius,
        opacity: opacity * (accepted ? 1 : 0.5),
        id: `${placing.idPrefix ?? ""}rotor:${id}`,
      });
      if (id === hovered?.id && opacity > 0.5) highlight(scene, theme, at, radius);
    }
  }

  /** @param {Scene} scene @param {Placing} placing */
  function drawFibres(scene, placing) {
    const { individuals, trials, rotors } = state.moment(0);
    const { scale: colours, theme, hovered } = state;
    const turned = { ...placing, place: stereographic };
    const landed = trials.filter(({ size }) => size > 0.6);
    const owners = showsPopulation()
      ? [...individuals, ...landed].map((b) => ({
          ...b,
          colour: colours.colour(b.fitness),
          opacity: b.size,
        }))
      : rotors.map((rotor) => ({ ...rotor, colour: theme.series[0] }));
    for (const { id, q, colour, opacity } of owners) {
      const unit = onSphere(q);
      const lit = id === hovered?.id;
      if (!unit || (id >= MOST_FIBRES && !lit)) continue;
      const fibre = placedCurve(turned, fibreThrough(unit));
      scene.path(fibre, {
        colour,
        width: lit ? 3.5 : 1.3,
        opacity: 0.8 * opacity,
        piece: 18,
        fade: 0.55,
      });
    }
  }

  /** The sphere that the Hopf map lands on, small, in a corner. @param {Scene} scene @param {Frame} frame */
  function drawBaseSphere(scene, frame) {
    const { width, height, theme, weight } = frame;
    const radius = INSET_SIZE * Math.min(width, height);
    const base = inset(
      scene,
      frame,
      state.cameras[1],
      width - radius - 16 * weight,
      radius + 66 * weight,
      radius,
    );
    const placing = { ...placingBy(hopf, 2), idPrefix: "hopf:" };
    sphere(base, theme);
    drawUnits(base, theme, placing, 14);
    if (showsPopulation()) drawBodies(base, state, 0, placing, 0.6);
    if (showsRotors()) drawRotors(base, placing, 0.6);
  }

  /** @param {Frame} frame */
  function rotorKey(frame) {
    const { theme, weight } = frame;
    const text = hasRotors() ? "◆ rotors" : "no rotors in this scheme";
    const colour = hasRotors() ? theme.series[0] : theme.muted;
    write(frame, text, 13 * weight, 52 * weight, { colour, align: "left" });
  }

  return {
    lane: 0,
    camera: 1,
    hasProjection: true,
    title: () => "On S³",
    note() {
      const flat = state.payload.problem.coordinates[0] === null && showsPopulation();
      const turned = state.view.turn.some(Boolean);
      const equator = turned ? "the sphere through the blue circles" : "a plain sphere";
      return [
        projection().reading,
        basins()?.note,
        (state.payload.problem.picture.answers?.length ?? 1) > 1 && "Each star is an answer.",
        flat &&
          `With no real part the population stays on the equator, ${equator}` +
            (showsRotors() ? "; the rotors may leave it." : "."),
        zeros && `${zeros} at zero cannot be drawn.`,
        distant && `${distant} too near the pole to be in view.`,
      ]
        .filter(Boolean)
        .join(" ");
    },
    get extent() {
      if (!projection().unbounded) return 1.42;
      // Wide enough for the optimum, which may lie well outside the equator.
      const { place } = placingBy(stereographic, Infinity);
      const furthest = Math.max(0, ...optima().map((q) => length(place(q) ?? [])));
      return clamp(1.35 * furthest, projection().fibres ? 2 : 1.6, 3.3);
    },
    backdropKey: () => [
      state.view.projection,
      state.view.turn,
      state.view.show,
      hasRotors(),
      basins() && state.payload.run,
    ],

    backdrop(scene, frame) {
      const placing = mainPlacing(frame);
      const reach = Math.min(placing.reach, 0.95 * frame.lens.extent);
      drawGreatCircles(
        scene,
        frame.theme,
        state.view.turn.some(Boolean) ? placing : { ...placing, reach },
      );
      drawUnits(scene, frame.theme, placing);
      drawBasins(scene, frame, placing);
      if (state.view.show !== "population") scene.overlays.push(rotorKey);
    },

    draw(scene, frame) {
      const placing = mainPlacing(frame);
      const { individuals, best } = state.moment(0);
      const { fibres } = projection();
      zeros = distant = 0;
      if (fibres) {
        drawFibres(scene, placing);
        drawBaseSphere(scene, frame);
      }
      if (showsRotors()) drawRotors(scene, placing);
      if (!showsPopulation()) return;
      if (!fibres) drawTrails(scene, state, 0, placing);
      const drawn = drawBodies(scene, state, 0, placing);
      zeros = individuals.filter(({ q }) => !q.some(Boolean)).length;
      distant = individuals.length - drawn.length - zeros;
      const marked = optima();
      const names =
        marked.length === 2
          ? ["q", "−q"]
          : [state.payload.problem.picture.answers ? "answer" : "optimum"];
      const isSingle = (state.payload.problem.picture.answers?.length ?? 1) === 1;
      marked.forEach((q, k) => {
        const at = placing.place(q);
        const edge = Math.max(1.2, frame.lens.extent / state.cameras[1].zoom);
        if (!isSingle) landmark(scene, frame.theme, "optimum", placed(placing, q), "");
        else if (at && length(at) > edge) signpost(scene, frame.theme, at, 0.75 * edge, names[k]);
        else landmark(scene, frame.theme, "optimum", at, names[k]);
      });
      landmark(scene, frame.theme, "best", placed(placing, best));
    },
  };
}
