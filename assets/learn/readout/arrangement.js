/** Which number is which: names and brackets decide it, and only then the readout's settings. */

import { Refusal } from "../../widgets/refusal.js";

/** @import { Numbers } from "../../widgets/read-numbers.js" */

/** @type {Record<string, string>} */
const SYNONYMS = { roll: "x", pitch: "y", yaw: "z", real: "w", i: "x", j: "y", k: "z" };
/** Words of libraries that always have the one order. "in quaternion" is from ROS's tf_echo. */
const ORDERS = /** @type {const} */ ([
  ["wxyz", /w\W*x\W*y\W*z|scalar_first\W*true|eigen|mathutils/],
  ["xyzw", /x\W*y\W*z\W*w|from_quat|unity|three|tf2|\bin quaternion/],
]);

/** As in x, _x, qx and rotation.x. @param {string} label */
const partOf = (label) =>
  Object.hasOwn(SYNONYMS, label)
    ? SYNONYMS[label]
    : (/^(?:.*[._]|[qr])?([wxyz])$/.exec(label)?.[1] ?? "");

/**
 * Where one number of four stands apart from a vector, if the text shows that.
 * @param {Numbers} found @param {RegExp} name of the lone number
 */
export function scalarPlace({ groups, labels }, name) {
  const place = { "1,3": 0, "3,1": 3 }[String(groups)];
  if (place === undefined && groups.length > 1 && groups.length < 4) {
    throw new Refusal(`That is ambiguous: its brackets part it into ${groups.join(" and ")}.`);
  }
  return place ?? [0, 3].find((k) => groups[0] === 1 && name.test(labels[k]));
}

/** @param {Numbers} found @param {string} words @param {string} order the chosen one */
export function quaternionParts(found, words, order) {
  const { values, labels, groups } = found;
  const parts = labels.map(partOf);
  const isNamed = parts.filter(Boolean).length > 1 || (parts.some(Boolean) && groups.length > 2);
  if (isNamed && parts.toSorted().join("") !== "wxyz") {
    throw new Refusal("That is ambiguous: name each of w, x, y and z once, or none of them.");
  }
  const place = isNamed ? undefined : scalarPlace(found, /^(s|scalar)$/);
  const shown = isNamed
    ? parts.join("")
    : place === undefined
      ? ORDERS.find(([, sign]) => sign.test(words))?.[0]
      : ["wxyz", "xyzw"][place / 3];
  const used = shown ?? order;
  const q = [..."wxyz"].map((part) => values[used.indexOf(part)]);
  const readAs = `Read as ${[...used].join(", ")}`;
  if (shown) return { q, note: isNamed || shown === order ? "" : `${readAs}, as the text shows.` };
  const isForeign = /quat/.test(words) || labels.filter(Boolean).length > 1;
  return { q, note: isForeign ? `${readAs}, the chosen order. Libraries differ in this.` : "" };
}

/**
 * The place of the angle for each turn.
 * @param {string[]} labels @param {string} words @param {string} euler the chosen order
 */
export function eulerAngles(labels, words, euler) {
  const axes = [...euler.toLowerCase()];
  const given = /\b[xyz]{3}\b/.exec(words)?.[0];
  if (given && given !== axes.join("")) {
    throw new Refusal(
      `That names the order ${given.toUpperCase()}, and ${euler} is chosen. Blender's orders are extrinsic, and three.js's intrinsic.`,
    );
  }
  // A type called Euler lists x, y and z, whichever turn comes first.
  const isByAxis = /rpy|euler\b(?!\s*[:=])/.test(words) && !/from_euler|as_euler/.test(words);
  const parts = labels.map(partOf);
  const named = parts.some(Boolean) ? parts : isByAxis ? [..."xyz"] : null;
  if (!named) {
    const isLabelled = labels.filter(Boolean).length > 1;
    return { places: [0, 1, 2], note: isLabelled && `Read in the order of the turns, ${euler}.` };
  }
  if (named.toSorted().join("") !== "xyz") {
    throw new Refusal("That is ambiguous: name each of x, y and z, or of roll, pitch and yaw.");
  }
  if (axes[0] === axes[2]) throw new Refusal(`Angles about x, y and z do not fit ${euler}.`);
  return {
    places: axes.map((axis) => named.indexOf(axis)),
    note: `The angles were matched to the axes by their names, and turned in the order ${euler}.`,
  };
}
