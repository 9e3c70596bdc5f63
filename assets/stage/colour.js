/** Colours as "#rrggbb". */

import { clamp, lerp, sample } from "./vector.js";

/** @param {string} colour */
export function channels(colour) {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** @param {string} from @param {string} to @param {number} t */
export function blend(from, to, t) {
  const mixed = lerp(channels(from), channels(to), t);
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

/** @param {string} colour @param {number} opacity */
export function translucent(colour, opacity) {
  return `rgba(${channels(colour).join(",")},${opacity})`;
}

/**
 * A colour for each t from 0 to 1, in few enough steps that each can keep a sprite.
 * @param {string[]} stops @returns {(t: number) => string}
 */
export function ramp(stops, steps = 63) {
  const last = stops.length - 1;
  const colours = sample(steps, (t) => {
    const below = Math.min(Math.floor(t * last), last - 1);
    return blend(stops[below], stops[below + 1], t * last - below);
  });
  return (t) => colours[Math.round(clamp(t, 0, 1) * steps)] ?? colours[steps];
}

/** From best to worst. Lightness falls all the way, so it reads without hue too. */
export const fitnessColour = ramp([
  "#ffe14d",
  "#fca636",
  "#ee6f5a",
  "#cc4199",
  "#9038c9",
  "#5a48d6",
]);
