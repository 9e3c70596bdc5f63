/** Numbers that can be dragged, typed or stepped with the arrow keys. */

import { element, setAttribute } from "../stage/dom.js";
import { AXES, clamp, length, normalise, scale } from "../stage/vector.js";
import { readNumbers } from "./read-numbers.js";
import { Refusal, quoted } from "./refusal.js";
import { announce, change, helped, live } from "./live.js";
import { fixed } from "./format.js";
import { prose, unmarked } from "./typeset.js";

/**
 * @typedef {object} Quantity
 * @property {string} label
 * @property {string} help
 * @property {number} min
 * @property {number} max
 * @property {number} [step] 0.01 if left out
 * @property {string} [unit]
 * @property {number} [rest] where a double click on its slider puts it
 * @property {() => number} get
 * @property {(value: number) => void} set may throw a Refusal
 */

/** A drag of this many pixels covers the whole range. */
const FULL_DRAG = 360;
/** @type {Record<string, number>} */
export const KEY_STEPS = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

export const IN_DEGREES = { step: 1, unit: "°" };

/** @param {Quantity} quantity */
export function numberBox({ label, help, min, max, step = 0.01, unit = "", get, set }) {
  const name = unmarked(label);
  const places = step < 1 ? 2 : 0;
  const box = element("input", {
    class: "qde-number",
    role: "spinbutton",
    "aria-label": name,
    "aria-valuemin": min,
    "aria-valuemax": max,
    autocomplete: "off",
  });
  let typing = false;
  /** @type {{x: number, y: number, value: number, moved: boolean} | null} */
  let grip = null;

  /** @param {number} value */
  const moveTo = (value, settled = true) => {
    typing = false;
    const stepped = Number((Math.round(value / step) * step).toFixed(places));
    change(box, () => set(clamp(stepped, min, max)), settled);
  };
  const commit = () => {
    if (!typing) return;
    typing = false;
    change(box, () => {
      const [value] = readNumbers(box.value, 1, `one number for ${name}`).values;
      if (value < min || value > max) {
        const range = `${fixed(min, places)} to ${fixed(max, places)}${unit}`;
        throw new Refusal(`${name} must be from ${range}, not ${quoted(box.value)}.`);
      }
      set(value);
    });
  };

  box.addEventListener("input", () => (typing = true));
  box.addEventListener("blur", commit);
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter") commit();
    else if (event.key === "Escape") change(box, () => (typing = false));
    else if (event.key in KEY_STEPS)
      moveTo(get() + KEY_STEPS[event.key] * step * (event.shiftKey ? 10 : 1));
    else return;
    event.preventDefault();
  });
  box.addEventListener("pointerdown", (event) => {
    if (event.button || typing) return;
    event.preventDefault();
    box.setPointerCapture(event.pointerId);
    grip = { x: event.clientX, y: event.clientY, value: get(), moved: false };
  });
  box.addEventListener("pointermove", (event) => {
    if (!grip) return;
    const pixels = event.clientX - grip.x - (event.clientY - grip.y);
    grip.moved ||= Math.abs(pixels) > 3;
    if (grip.moved) moveTo(grip.value + (pixels * (max - min)) / FULL_DRAG, false);
  });
  for (const type of ["pointerup", "pointercancel"]) {
    box.addEventListener(type, () => {
      if (grip?.moved) announce(box);
      else if (grip && type === "pointerup") {
        box.focus();
        box.select();
      }
      grip = null;
    });
  }
  return live(helped(box, help), {
    refresh() {
      const text = fixed(get(), places) + unit;
      if (!typing && box.value !== text) box.value = text;
      setAttribute(box, "aria-valuenow", Number(get().toFixed(4)));
    },
  });
}

/** A labelled row of the controls. @param {string} label @param {(HTMLElement | false)[]} parts */
export const row = (label, ...parts) =>
  element("div", { class: "qde-field" }, element("span", {}, ...prose(label)), ...parts);

/** @param {Quantity} quantity @param {HTMLElement | false} button stands before the slider */
export function slider(quantity, button = false) {
  const { label, help, min, max, step = 0.01, rest, get, set } = quantity;
  const range = element("input", { type: "range", min, max, step, "aria-label": unmarked(label) });
  range.addEventListener("input", () => change(range, () => set(range.valueAsNumber), false));
  range.addEventListener("change", () => announce(range));
  if (rest !== undefined) range.addEventListener("dblclick", () => change(range, () => set(rest)));
  live(helped(range, help), { refresh: () => (range.value = String(get())) });
  return row(label, button, range, numberBox(quantity));
}

/**
 * The parts of a vector, each followed by its unit.
 * @typedef {{label: string, help: string, get: () => number[], set: (v: number[]) => void}} VectorQuantity
 * @param {VectorQuantity & {limit: number, step?: number, units?: string[]}} vector
 * @param {(v: number[], k: number, value: number) => number[]} withPart
 */
export function vectorRow(
  { label, help, limit, step = 0.1, units = [..."ijk"], get, set },
  withPart = (v, k, value) => v.with(k, value),
) {
  const parts = units.flatMap((unit, k) => [
    numberBox({
      label: `${label} ${unit || "real"}`,
      help,
      min: -limit,
      max: limit,
      step,
      get: () => get()[k],
      set: (value) => set(withPart(get(), k, value)),
    }),
    unit && element("span", { "aria-hidden": "true" }, ...prose(`$${unit}$`)),
  ]);
  return row(label, element("div", { class: "qde-vector" }, ...parts));
}

/**
 * A vector of length 1. The part that was set before this one stays if it can, and the third
 * makes up the length, so that a whole direction can be typed part by part.
 * @param {VectorQuantity} vector
 */
export function directionRow(vector) {
  let [latest, kept] = [-1, -1];
  return vectorRow({ ...vector, limit: 1, step: 0.05 }, (v, k, value) => {
    if (k !== latest) [latest, kept] = [k, latest];
    const spare = 1 - value ** 2 - (v[kept] ?? 1) ** 2;
    if (kept >= 0 && spare >= 0) {
      const third = 3 - k - kept;
      return v.with(k, value).with(third, Math.sqrt(spare) * (v[third] < 0 ? -1 : 1));
    }
    const others = length(v.with(k, 0)) > 1e-9 ? v.with(k, 0) : AXES[(k + 1) % 3];
    return scale(normalise(others), Math.sqrt(1 - value ** 2)).with(k, value);
  });
}

/** The four parts of a quaternion, for a formula. @param {Quantity[]} parts w, x, y and z */
export const quaternionBoxes = (parts) =>
  parts.flatMap((part, k) => [numberBox(part), ["$ + $", "$i + $", "$j + $", "$k$"][k]]);
