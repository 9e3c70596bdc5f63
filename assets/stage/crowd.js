/** Paints thousands of small points as one image, since a canvas takes too long over each. */

import { NEAREST } from "./camera.js";
import { channels } from "./colour.js";
import { SPRITE_REACH, drawMarker } from "./markers.js";
import { Pixels } from "./pixels.js";

/** @import { Frame } from "./painter.js" */
/** @import { PointStyle } from "./scene.js" */
/** @import { Vector } from "./vector.js" */
/** @typedef {{reach: number, x: Int8Array, y: Int8Array, colours: Int32Array}} Sprite only the pixels that it covers */

const DEPTHS = 256;
/** Radii are rounded to this many steps a pixel. */
const FINENESS = 3;
const LARGEST = 40;
const MOST_COLOURS = 400;

/** @type {Map<string, Uint8ClampedArray[]>} each marker and size, in black and in white */
const masters = new Map();
/** @type {Map<string, Record<string, Sprite[]>>} by colour, marker and size */
const sprites = new Map();
let spriteRim = "";

/** A marker's shading is linear in its colour, so two drawings give it in all. @param {string} marker @param {string} colour @param {number} size */
function makeSprite(marker, colour, size) {
  const radius = size / FINENESS;
  const reach = Math.ceil(radius * SPRITE_REACH);
  const side = 2 * reach + 1;
  const pair =
    masters.get(marker + size) ??
    ["#000000", "#ffffff"].map((paint) => {
      const canvas = new OffscreenCanvas(side, side);
      const pen = /** @type {any} */ (canvas.getContext("2d", { willReadFrequently: true }));
      drawMarker(pen, marker, paint, spriteRim, side / 2, radius);
      return pen.getImageData(0, 0, side, side).data;
    });
  masters.set(marker + size, pair);
  const [[black, white], tint] = [pair, channels(colour)];
  /** @type {number[][]} */
  const [x, y, colours] = [[], [], []];
  for (let at = 0; at < 4 * side * side; at += 4) {
    if (white[at + 3] < 24) continue;
    let pixel = white[at + 3] << 24;
    for (let k = 0; k < 3; k++)
      pixel |= (black[at + k] + ((white[at + k] - black[at + k]) * tint[k]) / 255) << (8 * k);
    x.push(((at / 4) % side) - reach);
    y.push(Math.floor(at / 4 / side) - reach);
    colours.push(pixel);
  }
  return { reach, x: new Int8Array(x), y: new Int8Array(y), colours: new Int32Array(colours) };
}

/** @param {string} marker @param {string} colour @param {number} size */
function spriteOf(marker, colour, size) {
  let markers = sprites.get(colour);
  if (!markers) sprites.set(colour, (markers = {}));
  return ((markers[marker] ??= [])[size] ??= makeSprite(marker, colour, size));
}

/** Points kept in flat arrays, which a picture fills again on every frame without making garbage. */
export class Crowd {
  count = 0;
  /** For each point: x, y, z, its radius and its opacity. */
  numbers = new Float64Array(0);
  /** @type {any[]} for each point: its colour, its marker and its id */
  names = [];

  /** @param {Vector} at @param {PointStyle} style */
  add(at, style) {
    const n = this.count++;
    if (this.numbers.length < 5 * this.count) {
      const larger = new Float64Array(10 * this.count);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers, names } = this;
    numbers[5 * n] = at[0];
    numbers[5 * n + 1] = at[1];
    numbers[5 * n + 2] = at[2];
    numbers[5 * n + 3] = style.radius ?? 6;
    numbers[5 * n + 4] = style.opacity ?? 1;
    names[3 * n] = style.colour;
    names[3 * n + 1] = style.marker ?? "ball";
    names[3 * n + 2] = style.id;
  }

  /** As ordinary points. @returns {{at: Vector, style: PointStyle}[]} */
  points() {
    return Array.from({ length: this.count }, (_, n) => {
      const [x, y, z, radius, opacity] = this.numbers.subarray(5 * n, 5 * n + 5);
      const [colour, marker, id] = this.names.slice(3 * n, 3 * n + 3);
      return { at: [x, y, z], style: { colour, marker, id, radius, opacity } };
    });
  }
}

/** For each point: its x, its y, its opacity out of 256, and the next point at its depth. */
let places = new Int32Array(0);
/** @type {Sprite[]} */
const chosen = [];
const firstAtDepth = new Int32Array(DEPTHS);

/** @param {Frame} frame @param {Crowd} crowd @param {string} name tells a frame's crowds apart */
export function paintCrowd({ pen, lens, theme, weight, density, width, height }, crowd, name) {
  if (spriteRim !== theme.sky[0] || sprites.size > MOST_COLOURS) {
    spriteRim = theme.sky[0];
    sprites.clear();
    masters.clear();
  }
  const { count, numbers, names } = crowd;
  if (places.length < 4 * count) places = new Int32Array(8 * count);
  firstAtDepth.fill(-1);
  const { right: rightward, up, back, distance, extent } = lens;
  let [left, top, right, bottom] = [1 << 20, 1 << 20, -1, -1];
  for (let n = 0; n < count; n++) {
    // The lens's own projection, written out.
    const a = numbers[5 * n];
    const b = numbers[5 * n + 1];
    const c = numbers[5 * n + 2];
    const towards = a * back[0] + b * back[1] + c * back[2];
    if (!(distance - towards > NEAREST * extent)) continue;
    const nearness = distance / (distance - towards);
    const radius = numbers[5 * n + 3] * weight * density * Math.min(nearness, 2.2);
    const size = (Math.min(radius, LARGEST) * FINENESS + 0.5) | 0;
    const fade = 1 - 0.45 * Math.min(1, Math.max(0, 0.06 - (1.1 * towards) / extent));
    const opacity = (256 * fade * numbers[5 * n + 4]) | 0;
    if (!size || opacity < 6) continue;
    const sprite = spriteOf(names[3 * n + 1], names[3 * n], size);
    const { reach } = sprite;
    const stretch = nearness * lens.pixels;
    const x = Math.floor(
      density * (lens.centreX + stretch * (a * rightward[0] + b * rightward[1])),
    );
    const y = Math.floor(density * (lens.centreY - stretch * (a * up[0] + b * up[1] + c * up[2])));
    if (!(x > -reach && y > -reach && x < width * density + reach && y < height * density + reach))
      continue;
    left = Math.min(left, x - reach);
    top = Math.min(top, y - reach);
    right = Math.max(right, x + reach);
    bottom = Math.max(bottom, y + reach);
    const depth = Math.min(DEPTHS - 1, Math.max(0, ((0.5 - towards / extent / 3) * DEPTHS) | 0));
    chosen[n] = sprite;
    places[4 * n] = x;
    places[4 * n + 1] = y;
    places[4 * n + 2] = opacity;
    places[4 * n + 3] = firstAtDepth[depth];
    firstAtDepth[depth] = n;
  }
  if (right < left) return;

  const [across, down] = [right - left + 1, bottom - top + 1];
  const layer = Pixels.of(pen, name);
  const pixels = layer.begin(across, down);
  for (let depth = 0; depth < DEPTHS; depth++) {
    for (let n = firstAtDepth[depth]; n >= 0; n = places[4 * n + 3]) {
      const centre = (places[4 * n + 1] - top) * across + places[4 * n] - left;
      stampBehind(pixels, across, centre, chosen[n], places[4 * n + 2]);
    }
  }
  layer.finish();
  const [x, y] = [left / density, top / density];
  layer.layOn(pen, { x, y, width: across / density, height: down / density });
}

/**
 * Points go down from near to far, so in the thick of a crowd most pixels are settled already.
 * @param {Int32Array} pixels @param {number} across @param {number} centre @param {Sprite} sprite @param {number} opacity
 */
function stampBehind(pixels, across, centre, { x, y, colours }, opacity) {
  for (let k = 0; k < colours.length; k++) {
    const at = centre + y[k] * across + x[k];
    const front = pixels[at];
    const covered = front >>> 24;
    if (covered > 240) continue;
    const colour = colours[k];
    const added = ((colour >>> 24) * opacity * (256 - covered)) >> 16;
    if (!covered) {
      pixels[at] = (colour & 0xffffff) | (added << 24);
      continue;
    }
    const share = ((added << 7) / (added + covered)) | 0;
    const rest = 128 - share;
    const redAndBlue = (((colour & 0xff00ff) * share + (front & 0xff00ff) * rest) >> 7) & 0xff00ff;
    const green = (((colour & 0xff00) * share + (front & 0xff00) * rest) >> 7) & 0xff00;
    pixels[at] = redAndBlue | green | ((added + covered) << 24);
  }
}
