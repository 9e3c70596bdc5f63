/** The lessons' own text, with $mathematics$ and **stress**. Never for users' text. */

import { element } from "../stage/dom.js";

/** @import { Quaternion } from "../stage/quaternion.js" */

const BAR = "\u0304";
const SUBSCRIPTS = "₀₁₂₃";

/** Single letters are variables; longer words, such as cos, stay upright. @param {string} source */
function mathematics(source) {
  const pieces = source.split(/([a-zA-Z]{2,}|[a-zA-Zα-ω]\u0304?|[₀-₃])/).map((piece, k) => {
    if (k % 2 === 0 || /^[a-zA-Z]{2}/.test(piece)) return piece;
    if (SUBSCRIPTS.includes(piece)) return element("sub", {}, String(SUBSCRIPTS.indexOf(piece)));
    const barred = piece.endsWith(BAR);
    const look = barred ? "learn-bar" : "ijk".includes(piece) && `learn-${piece}`;
    // The bar is drawn by CSS, as few fonts can set one over an italic letter.
    return element(
      "var",
      { class: look },
      piece[0],
      barred && element("span", { class: "learn-unseen" }, " bar"),
    );
  });
  return element("span", { class: "learn-math" }, ...pieces);
}

/** @param {string} text @returns {(Node | string)[]} */
export function prose(text) {
  return text.split(/(\$[^$]+\$|\*\*[^*]+\*\*)/).map((piece) => {
    if (piece.startsWith("$")) return mathematics(piece.slice(1, -1));
    return piece.startsWith("**") ? element("b", {}, ...prose(piece.slice(2, -2))) : piece;
  });
}

/** The same, for an attribute. @param {string} text */
export const unmarked = (text) => text.replace(/\$|\*\*/g, "");

/** @param {string} text */
export const paragraph = (text) => element("p", {}, ...prose(text));

/** A line of large type under the picture. @param {(Node | string)[]} parts */
export const formula = (...parts) =>
  element(
    "p",
    { class: "learn-formula" },
    ...parts.flatMap((part) => (typeof part === "string" ? prose(part) : part)),
  );

/** With a true minus sign, and no negative zero. @param {number} value */
export const fixed = (value, places = 2) =>
  Number(value.toFixed(places)).toFixed(places).replace("-", "−");

/** @param {number} angle */
export const degrees = (angle) => `${fixed(angle, Math.abs((angle * 2) % 2) === 1 ? 1 : 0)}°`;

/** @param {Quaternion} q */
export const spelled = (q) =>
  q
    .map((part, k) => fixed(part) + ["", " i", " j", " k"][k])
    .join(" + ")
    .replaceAll("+ −", "− ");
