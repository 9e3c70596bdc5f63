/**
 * Finds each label a place: whole, clear of the others and of all that is reserved, and nearer its
 * own marker than any other. Where there is none, an optional label is left out, and any other is
 * tied to its marker by a line.
 */

import { textBox, writeIn } from "./text.js";
import { clamp } from "./vector.js";

/** @import { Frame } from "./painter.js" */
/** @import { LabelStyle } from "./scene.js" */
/** @import { Box } from "./stamps.js" */

/**
 * @typedef {{x: number, y: number, radius: number, within?: Box}} Spot `within` is its inset
 * @typedef {Spot & {text: string, style: LabelStyle}} Label
 * @typedef {{labels: Label[], markers: Spot[], others: Spot[], reserved: Box[]}} Lettering
 *   `others` are points that a label had better not cover
 * @typedef {Label & {box: Box, side: number, tied: boolean}} Placed
 */

/** The directions in which a label with a gap tries to stand, in order. */
const SIDES = [
  [1, -1],
  [-1, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [0, -1],
  [0, 1],
];
/** How much further out each ring of places is, in pixels. Beyond the second, a line is drawn. */
const RINGS = [0, 9, 26, 48];
const FIRST_TIED = 2 * SIDES.length;
/** A label keeps its side until moving would uncover this many points, so that it does not flit. */
const LOYALTY = 3.5;
const SPACING = 2;

/** @param {Box} a @param {Box} b */
const overlap = (a, b) =>
  a.x < b.x + b.width + SPACING &&
  b.x < a.x + a.width + SPACING &&
  a.y < b.y + b.height &&
  b.y < a.y + a.height;

/** @type {(x: number, y: number) => number} */
const norm = (x, y) => Math.sqrt(x * x + y * y);
/** @param {Box} box @param {Spot} spot */
const fromEdge = (box, { x, y }) =>
  norm(x - clamp(x, box.x, box.x + box.width), y - clamp(y, box.y, box.y + box.height));
/** @param {Box} box @param {Spot} spot */
const fromMiddle = (box, { x, y }) => norm(x - box.x - box.width / 2, y - box.y - box.height / 2);

/** A round box leaves its corners free. @param {Box} box @param {Box} other */
function intrudes(box, other) {
  if (!other.round) return overlap(box, other);
  const radius = other.width / 2;
  return fromEdge(box, { x: other.x + radius, y: other.y + radius, radius }) < radius + SPACING;
}

/** @param {Label} label @param {Box} centred @param {number} side @param {number} weight @returns {Box} */
function boxAt({ style }, { x, y, width, height }, side, weight) {
  const [right, down] = SIDES[side % SIDES.length];
  const reach = (style.gap ?? 0) + RINGS[Math.floor(side / SIDES.length)];
  const gap = (right && down ? 0.72 : 1) * reach * weight;
  const rise = (right ? 0.35 : 0.5) * height;
  return { x: x + right * (width / 2 + gap), y: y + down * (rise + gap), width, height };
}

/** Those that cannot move go first, and those that can be left out last. @param {Label} label */
const turnOf = ({ style }) => (style.optional ? 2 : style.gap ? 1 : 0);

/**
 * @param {Frame} frame @param {Lettering} lettering @param {Placed[]} before the last frame's
 * @returns {Placed[]}
 */
export function placeLabels(frame, { labels, markers, others, reserved }, before) {
  const { width, height, weight } = frame;
  /** @param {Spot} spot */
  const isOnScreen = ({ x, y }) => x >= 0 && x <= width && y >= 0 && y <= height;
  /** @param {Spot} spot */
  const isSeen = (spot) =>
    isOnScreen(spot) &&
    reserved.every(
      (box) => box === spot.within || !intrudes({ ...spot, width: 0, height: 0 }, box),
    );
  const rivals = [...markers, ...labels.filter(({ style }) => style.gap)].filter(isSeen);
  /** @type {Placed[]} */
  const placed = [];

  /** @param {Label} label @param {Box} box */
  const isFree = (label, box) =>
    box.x >= SPACING &&
    box.y >= 0 &&
    box.x + box.width <= width - SPACING &&
    box.y + box.height <= height &&
    reserved.every((other) => other === label.within || !intrudes(box, other)) &&
    placed.every((other) => !overlap(box, other.box));
  /** @param {Label} label @param {Box} box */
  function isUnmistakable(label, box) {
    const [edge, middle] = [fromEdge(box, label) - 1e-6, fromMiddle(box, label) - 1e-6];
    return rivals.every(
      (rival) =>
        fromEdge(box, rival) >= Math.max(edge, 0.8 * rival.radius) &&
        fromMiddle(box, rival) >= middle,
    );
  }

  /** @param {Label} label @param {Box} centred */
  function beside(label, centred) {
    const last = before.find(({ text }) => text === label.text)?.side;
    let [least, found] = [Infinity, -1];
    for (let side = 0; side < SIDES.length * RINGS.length; side++) {
      let cost = 0.15 * side + (side >= FIRST_TIED ? 5 : 0) - (side === last ? LOYALTY : 0);
      if (cost >= least) continue;
      const box = boxAt(label, centred, side, weight);
      if (!isFree(label, box)) continue;
      if (!isUnmistakable(label, box)) {
        if (label.style.optional || side < FIRST_TIED) continue;
        cost += 1000;
      }
      for (const other of others) if (fromEdge(box, other) < other.radius) cost++;
      if (cost < least) [least, found] = [cost, side];
    }
    return found;
  }

  for (const label of labels.toSorted((a, b) => turnOf(a) - turnOf(b))) {
    const { text, style } = label;
    if (!text || !(style.optional ? isSeen : isOnScreen)(label)) continue;
    const box = textBox(frame, text, label.x, label.y, style);
    if (style.gap) {
      const side = beside(label, box);
      const tied = side >= FIRST_TIED;
      if (side >= 0) placed.push({ ...label, box: boxAt(label, box, side, weight), side, tied });
      continue;
    }
    box.x = clamp(box.x, SPACING, width - box.width - SPACING);
    box.y = clamp(box.y, 0, height - box.height);
    const covers = rivals.some((rival) => fromEdge(box, rival) < rival.radius + SPACING);
    if (!style.optional || (isFree(label, box) && !covers))
      placed.push({ ...label, box, side: -1, tied: false });
  }
  return placed;
}

/** @param {Frame} frame @param {Placed[]} labels */
export function paintLabels(frame, labels) {
  const { pen, weight } = frame;
  for (const label of labels) {
    const { x, y, text, box, style } = label;
    if (label.tied) {
      const [toX, toY] = [clamp(x, box.x, box.x + box.width), clamp(y, box.y, box.y + box.height)];
      const clear = (0.7 * (style.gap ?? 0) * weight) / fromEdge(box, label);
      pen.strokeStyle = style.colour;
      pen.lineWidth = weight;
      pen.globalAlpha = 0.8 * (style.opacity ?? 1);
      pen.beginPath();
      pen.moveTo(x + clear * (toX - x), y + clear * (toY - y));
      pen.lineTo(toX, toY);
      pen.stroke();
    }
    writeIn(frame, text, box, style);
  }
}
