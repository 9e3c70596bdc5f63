/** Paints a scene on a Canvas 2D context, from far to near. */

import { blend, translucent } from "./colour.js";
import { paintCrowd } from "./crowd.js";
import { traceSmoothly } from "./curves.js";
import { SPRITE_REACH, glass, sideFor, sprite } from "./markers.js";
import { add, clamp, cross, dot, normalise, sample, scale, subtract } from "./vector.js";

/** @import { Lens, Projected } from "./camera.js" */
/** @import { Crowd } from "./crowd.js" */
/** @import { Lettering } from "./labels.js" */
/** @import { Box } from "./stamps.js" */
/** @import { FaceStyle, PathStyle, PointStyle, Scene } from "./scene.js" */
/** @import { Theme } from "./theme.js" */
/** @import { Vector } from "./vector.js" */

/**
 * @typedef {object} Frame
 * @property {CanvasRenderingContext2D} pen scaled so that one unit is one CSS pixel
 * @property {number} width
 * @property {number} height
 * @property {number} density device pixels for one CSS pixel
 * @property {number} weight multiplies every line width, radius and type size
 * @property {Lens} lens
 * @property {Theme} theme
 * @property {number} [top] how far down its heading reaches
 * @property {() => void} [again] asks for one more frame, to refine what was drawn in haste
 *
 * @typedef {Projected & {at: Vector, radius: number, style: PointStyle}} Target
 * @typedef {Lettering & {targets: Target[], crowds: {frame: Frame, crowd: Crowd}[]}} Painted what is
 *   left to letter, and where the points with an id are
 * @typedef {{depth: number, at: Vector, paint: () => void}} Stroke
 */

const ON_TOP = -1e9;
/** Anything fainter would cost its time and not be seen. */
const FAINTEST = 0.03;
const SKY_BANDS = 24;
/** Without a GPU, a line of exactly one pixel is drawn several times faster than one a bit wider. */
const WIDEST_HAIRLINE = 1.35;
const SOLID = /** @type {number[]} */ ([]);

/** @param {number} depth @param {number} loss */
const depthFade = (depth, loss) => 1 - loss * clamp(0.5 + depth * 1.1, 0, 1);

/** @returns {Painted} */
export const nothingPainted = () => ({
  targets: [],
  crowds: [],
  labels: [],
  markers: [],
  others: [],
  reserved: [],
});

/** @param {Frame} frame @param {Scene["points"][0]} point @returns {Target | null} */
export function targetOf({ lens, weight }, { at, style }) {
  const seen = lens.project(at);
  if (!seen) return null;
  const radius = (style.radius ?? 6) * weight * Math.min(seen.size, 2.2);
  return { x: seen.x, y: seen.y, depth: seen.depth, size: seen.size, at, radius, style };
}

/**
 * All but the labels, which are placed once everything else is known.
 * @param {Frame} frame @param {Scene} scene @param {Painted} painted is added to @param {Box} [within] an inset's bounds
 */
export function paint(frame, scene, painted, within) {
  const { pen, lens } = frame;
  /** @type {Stroke[]} */
  const strokes = [];

  for (const point of scene.points) {
    const seen = targetOf(frame, point);
    if (!seen) continue;
    const { at, style, radius, x, y } = seen;
    if (style.id !== undefined) painted.targets.push(seen);
    if (style.landmark) painted.markers.push({ x, y, radius, within });
    else if (style.id !== undefined) painted.others.push(seen);
    if (style.opacity !== undefined && style.opacity < FAINTEST) continue;
    const depth = style.onTop ? ON_TOP : seen.depth;
    strokes.push({ depth, at, paint: () => paintPoint(frame, seen, radius, style) });
  }
  for (const { through, style } of scene.paths) addPath(frame, strokes, through, style);
  for (const { corners, style } of scene.faces) {
    const at = scale(corners.reduce(add), 1 / corners.length);
    const depth = lens.project(at)?.depth ?? 0;
    strokes.push({ depth, at, paint: () => paintFace(frame, corners, style) });
  }
  if (scene.crowd.count)
    strokes.push({
      depth: ON_TOP / 2,
      at: lens.eye,
      paint: () => paintCrowd(frame, scene.crowd, within ? "inset" : "crowd"),
    });
  painted.crowds.push({ frame, crowd: scene.crowd });
  strokes.sort((a, b) => b.depth - a.depth);

  pen.save();
  pen.lineJoin = "bevel";
  for (const underlay of scene.underlays) underlay(frame);
  for (const globe of scene.globes) paintGlobe(frame, globe);
  const { sheet } = scene;
  if (sheet) {
    const level = dot(sheet.at, sheet.normal);
    const side = (/** @type {Vector} */ at) => dot(at, sheet.normal) - level;
    const eyeSide = Math.sign(side(lens.eye));
    const behind = strokes.map((s) => s.depth !== ON_TOP && side(s.at) * eyeSide < -0.02);
    strokes.forEach((stroke, k) => behind[k] && stroke.paint());
    sheet.paint(frame);
    strokes.forEach((stroke, k) => behind[k] || stroke.paint());
  } else {
    for (const stroke of strokes) stroke.paint();
  }
  pen.restore();
  for (const { at, text, style } of scene.labels) {
    const seen = lens.project(at);
    if (seen) painted.labels.push({ x: seen.x, y: seen.y, radius: 0, text, style, within });
  }
  painted.reserved.push(...scene.reserved);
  for (const { scene: inset, lens, bounds } of scene.insets) {
    painted.reserved.push(bounds);
    paint({ ...frame, lens }, inset, painted, bounds);
  }
  for (const overlay of scene.overlays) {
    pen.save();
    overlay(frame);
    pen.restore();
  }
}

/** @type {Map<Theme, string[]>} */
const skies = new Map();

/** @param {Frame} frame */
export function paintSky({ pen, width, height, theme }) {
  const colours =
    skies.get(theme) ?? sample(SKY_BANDS - 1, (t) => blend(theme.sky[0], theme.sky[1], t));
  skies.set(theme, colours);
  // One flat band for each step of colour looks the same as a gradient, and fills far faster.
  for (let band = 0; band < SKY_BANDS; band++) {
    pen.fillStyle = colours[band];
    pen.fillRect(
      0,
      Math.floor((band * height) / SKY_BANDS),
      width + 1,
      Math.ceil(height / SKY_BANDS) + 2,
    );
  }
}

/** @param {Frame} frame @param {Projected} seen @param {number} radius @param {PointStyle} style */
function paintPoint({ pen, theme, density }, seen, radius, style) {
  const reach = radius * SPRITE_REACH;
  const [marker, pixels] = [style.marker ?? "ball", 2 * reach * density];
  pen.globalAlpha = (style.opacity ?? 1) * (style.onTop ? 1 : depthFade(seen.depth - 0.4, 0.45));
  if (!style.rough) {
    const image = sprite(marker, style.colour, theme.sky[0], sideFor(pixels));
    return pen.drawImage(image, seen.x - reach, seen.y - reach, 2 * reach, 2 * reach);
  }
  const side = Math.max(1, Math.round(pixels));
  const x = Math.round(seen.x * density - side / 2) / density;
  const y = Math.round(seen.y * density - side / 2) / density;
  const image = sprite(marker, style.colour, theme.sky[0], side);
  pen.drawImage(image, x, y, side / density, side / density);
}

/** @param {Frame} frame @param {Stroke[]} strokes @param {(Vector | null)[]} through @param {PathStyle} style */
function addPath(frame, strokes, through, style) {
  if (style.opacity !== undefined && style.opacity < FAINTEST) return;
  const seen = through.map((at) => at && frame.lens.project(at));
  const piece = style.piece ?? Infinity;
  let start = 0;
  for (let end = 0; end < seen.length; end++) {
    if (!seen[end]) {
      start = end + 1;
    } else if (end > start && (end - start >= piece || !seen[end + 1])) {
      const part = /** @type {Projected[]} */ (
        start || end < seen.length - 1 ? seen.slice(start, end + 1) : seen
      );
      const middle = (start + end) >> 1;
      const depth = (part[(part.length - 1) >> 1].depth + part[part.length >> 1].depth) / 2;
      const head = Boolean(style.head) && end === seen.length - 1;
      const at = /** @type {Vector} */ (through[middle]);
      strokes.push({ depth, at, paint: () => paintPath(frame, part, depth, style, head) });
      start = end;
    }
  }
}

/** @param {Frame} frame @param {Projected[]} part @param {number} depth @param {PathStyle} style @param {boolean} head */
function paintPath({ pen, weight, density }, part, depth, style, head) {
  const width = (style.width ?? 1.5) * weight;
  pen.globalAlpha = (style.opacity ?? 1) * depthFade(depth, style.fade ?? 0);
  pen.strokeStyle = style.colour;
  pen.lineWidth = width * density < WIDEST_HAIRLINE ? 1 / density : width;
  /** @type {{x: number, y: number}[]} */
  let line = part;
  if (head) line = paintHead(pen, part, 3 * width + 4 * weight, style.colour);
  if (style.dash) pen.setLineDash(style.dash.map((dash) => dash * weight));
  pen.beginPath();
  if (style.smooth) traceSmoothly(pen, line);
  else for (const { x, y } of line) pen.lineTo(x, y);
  pen.stroke();
  if (style.dash) pen.setLineDash(SOLID);
}

/**
 * Returns the rest of the line, which stops inside the head so that the tip stays sharp.
 * @param {CanvasRenderingContext2D} pen @param {Projected[]} line @param {number} size @param {string} colour
 */
function paintHead(pen, line, size, colour) {
  const tip = line[line.length - 1];
  const away = (/** @type {Projected} */ p) => Math.hypot(tip.x - p.x, tip.y - p.y);
  const last = Math.max(
    0,
    line.findLastIndex((p) => away(p) >= size),
  );
  const span = away(line[last]);
  if (span < 0.5) return [];
  const share = Math.min(size, 0.7 * span) / span;
  const [dx, dy] = [(tip.x - line[last].x) * share, (tip.y - line[last].y) * share];
  pen.fillStyle = colour;
  pen.beginPath();
  pen.moveTo(tip.x, tip.y);
  pen.lineTo(tip.x - dx - 0.42 * dy, tip.y - dy + 0.42 * dx);
  pen.lineTo(tip.x - dx + 0.42 * dy, tip.y - dy - 0.42 * dx);
  pen.fill();
  return [...line.slice(0, last + 1), { x: tip.x - 0.95 * dx, y: tip.y - 0.95 * dy }];
}

/** @param {Frame} frame @param {Vector[]} corners @param {FaceStyle} style */
function paintFace({ pen, lens, weight }, corners, style) {
  pen.beginPath();
  for (const corner of corners) {
    const seen = lens.project(corner);
    if (!seen) return;
    pen.lineTo(seen.x, seen.y);
  }
  pen.closePath();
  let { colour } = style;
  if (style.lit) {
    const [a, b, c] = corners;
    const normal = normalise(cross(subtract(b, a), subtract(c, a)));
    const facing = Math.sign(dot(normal, subtract(lens.eye, a)));
    const light = normalise(add(add(scale(lens.right, -0.5), scale(lens.up, 0.8)), lens.back));
    const glare = facing * dot(normal, light) - 0.62;
    colour = blend(colour, glare > 0 ? "#ffffff" : "#10102a", Math.min(Math.abs(glare) * 0.6, 0.6));
  }
  pen.globalAlpha = style.opacity ?? 1;
  pen.fillStyle = colour;
  pen.fill();
  if (style.edge) {
    pen.strokeStyle = style.edge;
    pen.lineWidth = weight;
    pen.stroke();
  }
}

/** @param {Frame} frame @param {Scene["globes"][0]} globe */
function paintGlobe({ pen, lens, weight, density }, { at, radius, colour, opacity }) {
  const seen = lens.project(at);
  if (!seen) return;
  const away = lens.distance / seen.size;
  if (away <= radius) return;
  // A ball's outline is a little wider than its radius, as the eye sees it along tangents.
  const r = (radius * lens.pixels * seen.size) / Math.sqrt(1 - (radius / away) ** 2);
  const { x, y } = seen;
  const onPixel = (/** @type {number} */ value) => Math.round(value * density) / density;
  const side = onPixel(2 * r * SPRITE_REACH);
  pen.globalAlpha = opacity;
  pen.drawImage(
    // One that is fading changes its size on every frame.
    glass(colour, opacity < 1 ? 128 : side * density),
    onPixel(x - side / 2),
    onPixel(y - side / 2),
    side,
    side,
  );
  pen.beginPath();
  pen.arc(x, y, r, 0, 2 * Math.PI);
  pen.strokeStyle = translucent(colour, 0.45);
  pen.lineWidth = weight;
  pen.stroke();
}
