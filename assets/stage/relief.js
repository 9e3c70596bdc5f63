/** Paints a grid of heights as lit ground with contour lines, one triangle at a time. */

import { channels, ramp } from "./colour.js";
import { Pixels } from "./pixels.js";
import { add, clamp, normalise, scale } from "./vector.js";

/** @import { Frame } from "./painter.js" */
/** @import { Box } from "./stamps.js" */
/** @import { Theme } from "./theme.js" */

/**
 * @typedef {object} Relief
 * @property {number} size samples along each side
 * @property {number[]} low its corner of least x and y, in the scene
 * @property {number[]} high
 * @property {Float32Array} heights from 0 to 1, in rows of one y; NaN leaves a hole
 * @property {boolean} [plain] in the quiet colours
 *
 * @typedef {{base: number, rise: number}} Lift the z of height 0, and how much higher height 1 is
 */

const CONTOURS = 12;
const TINTS = 128;
const LIGHTS = 64;
const TINTS_A_CONTOUR = (TINTS - 0.1) / CONTOURS;
/** How steep the ground is lit as being, even where it is drawn flat. */
const LIT_RISE = 0.8;
/** While the picture keeps changing it is worked out on this many pixels at most, and stretched. */
const MOVING_PIXELS = 150_000;
const RESTING_PIXELS = 2_500_000;

/** The first whole pixel beyond a place. Faster than Math.ceil. @param {number} x */
const after = (x) => ((x + 65537) | 0) - 65536;

/** @type {Map<string[], Int32Array>} */
const palettes = new Map();

/** The pixel for each height and each strength of light. @param {Theme} theme @param {string[]} tints */
function palette(theme, tints) {
  const known = palettes.get(tints);
  if (known) return known;
  const tint = ramp(tints, TINTS - 1);
  const bytes = new Uint8ClampedArray(4 * TINTS * LIGHTS);
  for (let level = 0; level < TINTS; level++) {
    const colour = channels(tint(level / (TINTS - 1)));
    for (let light = 0; light < LIGHTS; light++) {
      const glare = light / (LIGHTS - 1) - 0.7;
      const lit = colour.map((c, k) =>
        glare > 0
          ? c + (255 - c) * glare * (theme.dark ? 0.5 : 1)
          : c * (1 + glare * (1 - 0.1 * k)),
      );
      bytes.set([...lit, 255], 4 * (level * LIGHTS + light));
    }
  }
  const made = new Int32Array(bytes.buffer);
  palettes.set(tints, made);
  return made;
}

/** For each sample: its x and y on the screen, its height and its light. */
let corners = new Float32Array(0);

/** Returns the box that the samples fill on the screen. @param {Frame} frame @param {Relief} relief @param {Lift} lift */
function placeCorners({ lens, width, height }, { size, low, high, heights }, { base, rise }) {
  if (corners.length < 4 * size * size) corners = new Float32Array(4 * size * size);
  const [stepX, stepY] = [0, 1].map((k) => (high[k] - low[k]) / (size - 1));
  const ahead = [-lens.right[1], lens.right[0], 0];
  const [sunX, sunY, sunZ] = normalise(
    add(add(scale(lens.right, -0.75), scale(ahead, 0.2)), [0, 0, 0.8]),
  );
  const [at, seen] = [[0, 0, 0], { x: NaN, y: NaN, depth: NaN, size: NaN }];
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let row = 0, n = 0; row < size; row++) {
    const south = row ? size : 0;
    const north = row < size - 1 ? size : 0;
    for (let column = 0; column < size; column++, n++) {
      at[0] = low[0] + column * stepX;
      at[1] = low[1] + row * stepY;
      at[2] = base + rise * heights[n];
      corners[4 * n] = NaN;
      if (!lens.project(at, seen)) continue;
      const west = column ? 1 : 0;
      const east = column < size - 1 ? 1 : 0;
      const slopeX =
        (LIT_RISE * (heights[n + east] - heights[n - west])) / ((east + west) * stepX) || 0;
      const slopeY =
        (LIT_RISE * size * (heights[n + north] - heights[n - south])) / ((north + south) * stepY) ||
        0;
      const facing =
        (sunZ - slopeX * sunX - slopeY * sunY) / Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);
      corners[4 * n] = seen.x;
      corners[4 * n + 1] = seen.y;
      corners[4 * n + 2] = heights[n];
      corners[4 * n + 3] = (LIGHTS - 1) * Math.max(0.25, 0.36 + 0.52 * facing);
      left = Math.min(left, seen.x);
      right = Math.max(right, seen.x);
      top = Math.min(top, seen.y);
      bottom = Math.max(bottom, seen.y);
    }
  }
  const [x, y] = [Math.floor(Math.max(0, left)), Math.floor(Math.max(0, top))];
  return {
    x,
    y,
    width: Math.ceil(Math.min(width, right)) - x,
    height: Math.ceil(Math.min(height, bottom)) - y,
  };
}

/** What each pen last painted, and whether its next frame may show that again. @type {WeakMap<object, {look: string, box: Box, relief: Relief, reusable: boolean}>} */
const lastPainted = new WeakMap();

/**
 * Ground creeps by less than a pixel a frame as the camera closes in, so while the picture keeps
 * changing it is worked out on every other frame.
 * @param {Frame} frame @param {Relief} relief @param {Lift} lift
 */
export function paintRelief(frame, relief, lift) {
  const { pen, lens, theme, again } = frame;
  const look = String([lens.eye, lens.pixels, lens.centreX, lens.centreY, theme.dark]);
  const layer = Pixels.of(pen, "relief");
  let painted = lastPainted.get(pen);
  if (again && painted?.reusable && painted.look === look) {
    painted.reusable = false;
  } else {
    const box = placeCorners(frame, relief, lift);
    if (!(box.width > 0 && box.height > 0)) return;
    fillGround(frame, relief, box, layer);
    // A map starts a frame out of step, so that it and the hills beside it take turns.
    const reusable = Boolean(again && (lift.rise || painted?.look === look));
    lastPainted.set(pen, (painted = { look, box, relief, reusable }));
  }
  layer.layOn(pen, painted.box);
  if (lift.rise) paintSides(frame, painted.relief, lift);
  again?.();
}

/** @param {Frame} frame @param {Relief} relief @param {Box} box @param {Pixels} layer */
function fillGround(frame, { size, low, high, plain }, box, layer) {
  const { lens, theme, density, weight } = frame;
  // At rest it is worked out more finely than it is shown, which smooths the skyline.
  const most = frame.again ? MOVING_PIXELS : RESTING_PIXELS;
  const finest = frame.again ? density : 1.6 * density;
  const fineness = Math.min(finest, Math.sqrt(most / box.width / box.height));
  const [across, down] = [box.width, box.height].map((side) => Math.ceil(side * fineness));
  for (let n = 0; n < 4 * size * size; n += 4) {
    corners[n] = ((corners[n] - box.x) * across) / box.width - 0.5;
    corners[n + 1] = ((corners[n + 1] - box.y) * down) / box.height - 0.5;
  }

  const pixels = layer.begin(across, down);
  const line = Math.max(1, 1.1 * weight * fineness);
  const target = {
    pixels,
    across,
    down,
    line,
    colours: palette(theme, plain ? theme.plainGround : theme.ground),
  };
  // From both ends towards the eye, so that nearer ground covers what lies behind it.
  const [columns, rows] = [0, 1].map((k) => {
    const under = ((lens.eye[k] - low[k]) / (high[k] - low[k])) * (size - 1) - 0.5;
    const cells = Array.from({ length: size - 1 }, (_, cell) => cell);
    return cells.sort((a, b) => Math.abs(b - under) - Math.abs(a - under));
  });
  for (const row of rows) {
    for (const column of columns) {
      const n = 4 * (row * size + column);
      fillTriangle(target, n, n + 4, n + 4 * size);
      fillTriangle(target, n + 4, n + 4 * size + 4, n + 4 * size);
    }
  }
  layer.finish();
}

/**
 * @param {{pixels: Int32Array, across: number, down: number, line: number, colours: Int32Array}} target
 * @param {number} a @param {number} b @param {number} c where its corners start in `corners`
 */
function fillTriangle({ pixels, across, down, line, colours }, a, b, c) {
  const p = corners;
  const area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1]);
  // It faces away, or has a corner in a hole.
  if (!(area < 0)) return;
  let top = p[a + 1] <= p[b + 1] ? a : b;
  let bottom = a + b - top;
  if (p[c + 1] < p[top + 1]) top = c;
  else if (p[c + 1] > p[bottom + 1]) bottom = c;
  const middle = a + b + c - top - bottom;
  // All that follows is measured from the top corner.
  const x0 = p[top];
  const y0 = p[top + 1];
  const x1 = p[middle] - x0;
  const y1 = p[middle + 1] - y0;
  const x2 = p[bottom] - x0;
  const y2 = p[bottom + 1] - y0;
  const over = 1 / (x1 * y2 - x2 * y1);
  const level0 = CONTOURS * p[top + 2];
  const level1 = CONTOURS * p[middle + 2] - level0;
  const level2 = CONTOURS * p[bottom + 2] - level0;
  const levelX = (level1 * y2 - level2 * y1) * over;
  const levelY = (level2 * x1 - level1 * x2) * over;
  const light0 = p[top + 3];
  const lightX = ((p[middle + 3] - light0) * y2 - (p[bottom + 3] - light0) * y1) * over;
  const lightY = ((p[bottom + 3] - light0) * x1 - (p[middle + 3] - light0) * x2) * over;
  // Half the width of a contour line here, as a share of the step between two. Dense ones fade.
  const half = line * Math.sqrt(levelX * levelX + levelY * levelY);
  const darkening = half < 0.4 ? 11 / half - 27.5 : 0;

  const long = x2 / y2;
  const upper = x1 / y1;
  const lower = (x2 - x1) / (y2 - y1);
  const end = Math.min(down, after(y0 + y2));
  for (let y = Math.max(0, after(y0)); y < end; y++) {
    const below = y - y0;
    const one = x0 + below * long;
    const other = x0 + (below <= y1 ? below * upper : x1 + (below - y1) * lower);
    const first = Math.max(0, after(one < other ? one : other));
    const last = y * across + Math.min(across, after(one < other ? other : one));
    let level = level0 + (first - x0) * levelX + below * levelY;
    let light = light0 + (first - x0) * lightX + below * lightY;
    for (let at = y * across + first; at < last; at++, level += levelX, light += lightX) {
      const off = half - Math.abs(level - (level | 0) - 0.5);
      const shade = off > 0 ? light - off * darkening : light;
      pixels[at] = colours[((level * TINTS_A_CONTOUR) | 0) * LIGHTS + (shade | 0)];
    }
  }
}

/** The cut faces that the eye can see, which make the ground a solid block. @param {Frame} frame @param {Relief} relief @param {Lift} lift */
function paintSides({ pen, lens, theme, weight }, { size, low, high, heights }, { base, rise }) {
  for (const k of [0, 1]) {
    if (lens.eye[k] >= low[k] && lens.eye[k] <= high[k]) continue;
    const edge = lens.eye[k] > high[k] ? size - 1 : 0;
    /** @param {number} along @param {number} [z] */
    const trace = (along, z) => {
      const [column, row] = k ? [along, edge] : [edge, along];
      const [x, y] = [column, row].map((n, j) => low[j] + ((high[j] - low[j]) * n) / (size - 1));
      const seen = lens.project([
        x,
        y,
        z ?? base + rise * clamp(heights[row * size + column] || 0, 0, 1),
      ]);
      if (seen) pen.lineTo(seen.x, seen.y);
    };
    pen.beginPath();
    for (let along = 0; along < size; along++) trace(along);
    trace(size - 1, base - 0.05);
    trace(0, base - 0.05);
    pen.closePath();
    pen.fillStyle = pen.strokeStyle = theme.cutGround[k];
    pen.lineWidth = Math.min(weight, 1);
    pen.fill();
    pen.stroke();
  }
}
