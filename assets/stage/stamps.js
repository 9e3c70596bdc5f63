/** Pictures that are slow to draw and seldom change, such as text, are drawn once and then copied. */

/** @import { Frame } from "./painter.js" */
/** @typedef {{x: number, y: number, width: number, height: number, round?: boolean}} Box in CSS pixels, from its top left */

const MOST_BYTES = 12 << 20;

/** @type {Map<string, ImageBitmap>} */
const stamps = new Map();
let bytes = 0;

export function forgetStamps() {
  stamps.clear();
  bytes = 0;
}

/**
 * @param {Frame} frame @param {string} key names all that `draw` depends on, beyond the frame's looks
 * @param {Box} box @param {(frame: Frame) => void} draw gets a frame of the box's size
 */
export function stamp(frame, key, { x, y, width, height }, draw, opacity = 1) {
  const { pen, density } = frame;
  const [across, down] = [Math.ceil(width * density) || 1, Math.ceil(height * density) || 1];
  const name = `${key} ${across} ${down} ${density} ${frame.weight} ${frame.theme.dark}`;
  let image = stamps.get(name);
  if (!image) {
    if (bytes > MOST_BYTES) forgetStamps();
    const canvas = new OffscreenCanvas(across, down);
    const own = /** @type {any} */ (canvas.getContext("2d"));
    own.scale(density, density);
    draw({ ...frame, pen: own, width, height });
    stamps.set(name, (image = canvas.transferToImageBitmap()));
    bytes += 4 * across * down + 1000;
  }
  // On whole pixels a copy is sharp, and several times faster.
  const [left, top] = [Math.round(x * density) / density, Math.round(y * density) / density];
  pen.globalAlpha = opacity;
  pen.drawImage(image, left, top, across / density, down / density);
  pen.globalAlpha = 1;
}
