/** Reads numbers as people type and paste them. */

import { Refusal, quoted } from "./refusal.js";

export const MOST_CHARACTERS = 1000;

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const NUMBER = new RegExp(`^([+-]?)(${DECIMAL})?(\\*?π)?(?:/(${DECIMAL}))?$`);
const TERM = new RegExp(`([+-]?)(${DECIMAL})?\\*?([ijk]?)`, "g");
const SEPARATORS = /[\s,;()[\]{}]+/;

/** One spelling for each sign and unit, and no name before a bracket. @param {string} text */
function tidy(text) {
  if (text.length > MOST_CHARACTERS) {
    throw new Refusal(
      `An entry can have at most ${MOST_CHARACTERS} characters, not ${text.length}.`,
    );
  }
  return text
    .trim()
    .toLowerCase()
    .replace(/[−‐‑‒–—﹣－]/g, "-")
    .replace(/(?<![a-z])pi\b/g, "π")
    .replace(/\s*(°|º|deg(rees?)?\b)/g, "°")
    .replace(/^(np\.|numpy\.)?(array|quaternion|quat|tensor|matrix)\s*(?=[([{])/, "");
}

/** @param {string} word a decimal, a fraction or a multiple of π, in lower case */
function numberFrom(word) {
  if (/^[+-]$|[\d.π][+-]/.test(word)) {
    throw new Refusal(`${quoted(word)} is ambiguous: is that a sign, or a sum to work out?`);
  }
  const [, sign, size, pi, divisor] = NUMBER.exec(word) ?? [];
  if (!size && !pi) throw new Refusal(`${quoted(word)} is not a number.`);
  const value = (Number(sign + (size ?? 1)) * (pi ? Math.PI : 1)) / Number(divisor ?? 1);
  if (!(Math.abs(value) <= 1e100)) throw new Refusal(`${quoted(word)} is not within ±1e100.`);
  return value;
}

/**
 * `marked` lists the places of the numbers that carry a degree sign.
 * @param {string} text @param {number} count @param {string} what they are, for the message
 */
export function readNumbers(text, count, what) {
  const tidied = tidy(text);
  const chunks = tidied.split(/[\s;()[\]{}]+/).filter(Boolean);
  const doubtful = chunks.find((chunk) => /^[+-]?\d+,\d+°?,?$/.test(chunk));
  if (doubtful) {
    throw new Refusal(
      `${quoted(doubtful)} is ambiguous: one number or two? Use a point for decimals.`,
    );
  }
  if (/,\s*,/.test(tidied)) throw new Refusal("A number is missing between two commas.");
  const words = tidied.split(SEPARATORS).filter(Boolean);
  const values = words.map((word) => numberFrom(word.replace(/(?<=.)°$/, "")));
  if (values.length !== count) {
    throw new Refusal(`Expected ${what}, but found ${values.length || "none"}.`);
  }
  return { values, marked: words.flatMap((word, k) => (word.endsWith("°") ? [k] : [])) };
}

/**
 * A quaternion whose text names its parts: "w: 1, x: 0, …" or "1 + 2i − 3k". Null for other text.
 * @param {string} text @returns {number[] | null} w, x, y, z
 */
export function readNamedParts(text) {
  const tidied = tidy(text).replace(/^q\s*=\s*/, "");
  const labelled = /["']?\b([wxyz])["']?\s*[:=]/g;
  const labels = [...tidied.matchAll(labelled)].map((match) => match[1]);
  if (labels.length) {
    // What stands before the first label, each label, and what follows it.
    const [before, ...pieces] = tidied.split(labelled);
    const lone = (/** @type {string} */ piece) =>
      piece.split(SEPARATORS).filter(Boolean).length === 1;
    if (labels.toSorted().join("") !== "wxyz" || /\d/.test(before) || !pieces.every(lone)) {
      throw new Refusal("That is ambiguous: name each of w, x, y and z once, or none of them.");
    }
    const { values } = readNumbers(tidied.replace(labelled, " "), 4, "4 numbers");
    return [..."wxyz"].map((label) => values[labels.indexOf(label)]);
  }
  const sum = tidied.replace(/^\((.*)\)$/s, "$1").replace(/\s*([+*ijk-])\s*/g, "$1");
  if (!/[ijk]/.test(sum) || /[^\d.e+*ijk-]/.test(sum)) return null;
  /** @type {Map<string, number>} */
  const parts = new Map();
  let read = "";
  for (const [term, sign, size, unit] of sum.matchAll(TERM)) {
    if ((!size && !unit) || (read && !sign)) continue;
    if (parts.has(unit))
      throw new Refusal(`That is ambiguous: it has two ${unit || "real"} parts.`);
    parts.set(unit, numberFrom(sign + (size ?? 1)));
    read += term;
  }
  if (read !== sum) throw new Refusal(`${quoted(text)} is not a sum of the form 1 + 2i + 3j + 4k.`);
  return ["", "i", "j", "k"].map((unit) => parts.get(unit) ?? 0);
}
