/** Numbers as a lecturer would write them. */

import { DEGREE } from "../stage/vector.js";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOWERED = "₀₁₂₃₄₅₆₇₈₉";

/** @param {number} n */
const superscript = (n) => String(n).replace(/./g, (c) => (c === "-" ? "⁻" : RAISED[Number(c)]));
/** @param {number} n */
export const subscript = (n) => String(n).replace(/./g, (c) => LOWERED[Number(c)]);

/** @param {number} value */
export function number(value, digits = 3) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
  const sign = value < 0 ? "−" : "";
  const [lead, exponent] = Math.abs(value)
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  if (exponent >= -3 && exponent < 4) return sign + Number(Math.abs(value).toPrecision(digits));
  return `${sign}${lead === 1 ? "" : `${lead}×`}10${superscript(exponent)}`;
}

/** Two numbers with enough digits to tell them apart. @param {number} a @param {number} b */
export function distinctly(a, b) {
  let digits = 3;
  while (digits < 17 && a !== b && number(a, digits) === number(b, digits)) digits++;
  return [number(a, digits), number(b, digits)];
}

/** @param {number} radians */
export const degrees = (radians) => `${number(radians / DEGREE)}°`;

/** w + x i + y j + z k, without the parts that are zero or rounding. @param {number[]} q */
export function quaternion(q, digits = 3) {
  const largest = Math.max(...q.map(Math.abs));
  const terms = q.flatMap((part, k) => {
    if (Math.abs(part) <= 1e-13 * largest) return [];
    return `${part < 0 ? "−" : "+"}\u00a0${number(Math.abs(part), digits)}${k ? `\u202f${"ijk"[k - 1]}` : ""}`;
  });
  return terms.join(" ").replace(/^\+\s/, "").replace(/^−\s/, "−") || "0";
}
