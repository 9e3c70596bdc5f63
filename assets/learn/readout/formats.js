/** The readout's four ways to write a rotation, and to read it back. */

import { DEGREE, length, normalise } from "../../stage/vector.js";
import { fromEuler, isIntrinsic, toEuler } from "../maths/euler.js";
import * as rotation from "../maths/rotation.js";
import { Refusal } from "../../widgets/refusal.js";
import { readNamedParts, readNumbers } from "../../widgets/read-numbers.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */

/**
 * @typedef {{order: string, unit: string, euler: string}} Conventions
 *
 * @typedef {object} Format
 * @property {string} name
 * @property {string} help
 * @property {(conventions: Conventions) => string} legend what the numbers are
 * @property {(q: Quaternion, conventions: Conventions) => string} write
 * @property {(text: string, conventions: Conventions) => {q: Quaternion, note?: string}} read
 */

/** Enough for a matrix rounded to two decimals. */
const MOST_SKEW = 0.02;
const MOST_ANGLE = 1e6;

/** @param {number} value */
const digits = (value, places = 6) => String(Number(value.toFixed(places)));
/** @param {number[]} values */
const listed = (values) => values.map((value) => digits(value)).join(", ");
/** @param {number} radians @param {Conventions} conventions */
const writeAngle = (radians, { unit }) =>
  unit === "degrees" ? digits(radians / DEGREE, 4) : digits(radians);

/**
 * Reads `count` numbers, of which the last `angles` are angles and come back in radians.
 * @param {string} text @param {number} count @param {string} what
 */
function readValues(text, count, what, angles = 0, unit = "") {
  const { values, marked } = readNumbers(text, count, `${count} numbers (${what})`);
  const firstAngle = count - angles;
  if (marked.some((place) => place < firstAngle)) {
    throw new Refusal(`A degree sign is on a number that is no angle. Expected ${what}.`);
  }
  if (marked.length && unit === "radians") {
    throw new Refusal("That is ambiguous: it has a degree sign, but angles are set to radians.");
  }
  if (/π|pi/i.test(text) && unit === "degrees") {
    throw new Refusal("That is ambiguous: π suggests radians, but angles are set to degrees.");
  }
  if (values.slice(firstAngle).some((angle) => Math.abs(angle) > MOST_ANGLE)) {
    throw new Refusal("An angle must be within ±1,000,000.");
  }
  return values.map((value, k) => (k >= firstAngle && unit === "degrees" ? value * DEGREE : value));
}

/** @type {Record<string, Format>} */
export const FORMATS = {
  quaternion: {
    name: "Quaternion",
    help: "Four numbers in the chosen order, or a sum such as 1 + 2i − k. It is normalised.",
    legend: ({ order }) => [...order].join(", "),
    write: (q, { order }) => listed([...order].map((part) => q["wxyz".indexOf(part)])),
    read(text, { order }) {
      let q = readNamedParts(text);
      if (!q) {
        const values = readValues(text, 4, [...order].join(", "));
        q = [..."wxyz"].map((part) => values[order.indexOf(part)]);
      }
      const size = length(q);
      if (!size) throw new Refusal("The zero quaternion is no rotation: it cannot be normalised.");
      const note = `Normalised: its length was ${Number(size.toPrecision(5))}.`;
      return { q: normalise(q), note: Math.abs(size - 1) > 1e-3 ? note : "" };
    },
  },

  axisAngle: {
    name: "Axis–angle",
    help: "The axis, then the angle by the right-hand rule. Shown the short way, up to half a turn.",
    legend: ({ unit }) => `x, y, z, ${unit}`,
    write(q, conventions) {
      const { axis, angle } = rotation.toTurn(rotation.shortWay(q));
      return `${listed(axis)}, ${writeAngle(angle * DEGREE, conventions)}`;
    },
    read(text, { unit }) {
      const [x, y, z, angle] = readValues(text, 4, "the axis x, y, z, then the angle", 1, unit);
      if (angle && !length([x, y, z])) throw new Refusal("The axis 0, 0, 0 has no direction.");
      return { q: rotation.fromTurn({ axis: [x, y, z], angle: angle / DEGREE }) };
    },
  },

  euler: {
    name: "Euler angles",
    help: "Three angles, in the order in which the turns are made.",
    legend: ({ euler, unit }) =>
      `${isIntrinsic(euler) ? "intrinsic" : "extrinsic"} ${euler}, ${unit}`,
    write: (q, conventions) =>
      toEuler(conventions.euler, q)
        .angles.map((angle) => writeAngle(angle, conventions))
        .join(", "),
    read: (text, { euler, unit }) => ({
      q: fromEuler(euler, readValues(text, 3, `angles about ${[...euler].join(", ")}`, 3, unit)),
    }),
  },

  matrix: {
    name: "Matrix",
    help: "Nine numbers, row by row. The matrix turns column vectors: v′ = R v.",
    legend: () => "by rows, v′ = R v",
    write: (q) =>
      rotation
        .toMatrix(q)
        .map((row) => row.map((x) => Number(digits(x)).toFixed(6).padStart(9)).join(", "))
        .join(",\n"),
    read(text) {
      const values = readValues(text, 9, "three rows of three");
      const rows = [0, 3, 6].map((at) => values.slice(at, at + 3));
      const [volume, skew] = [rotation.determinant(rows), rotation.skewness(rows)];
      if (volume < 0) {
        throw new Refusal(
          `That matrix holds a reflection: its determinant is ${Number(volume.toPrecision(3))}, and a rotation's is +1.`,
        );
      }
      if (!(skew <= MOST_SKEW)) {
        throw new Refusal("That matrix is no rotation: its rows must be unit and at right angles.");
      }
      const note = skew > 1e-4 ? "The matrix was slightly off; this is the nearest rotation." : "";
      return { q: rotation.fromMatrix(rows), note };
    },
  },
};

/** What is special about this rotation's numbers, if anything. @param {Quaternion} q @param {Conventions} conventions */
export function remark(q, { euler }) {
  if (toEuler(euler, q).locked) {
    return "Gimbal lock: the first and third Euler angles turn about one line, so the third is shown as 0.";
  }
  if (Math.abs(q[0]) < 1e-9) return "A half turn: the opposite axis gives the same rotation.";
  return length(q.slice(1)) < 1e-12 ? "No turn at all: any axis would do." : "";
}
