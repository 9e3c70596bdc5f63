/** Pixels that are worked out one by one, and then laid on a frame. */

/** @import { Box } from "./stamps.js" */

/** Shared, since each picture is laid down before the next is begun. */
let memory = new ArrayBuffer(0);

/** @type {WeakMap<object, Record<string, Pixels>>} */
const layers = new WeakMap();

export class Pixels {
  /** The one that a pen keeps for a purpose. Using one twice in a frame would make the browser copy it. @param {object} pen @param {string} purpose */
  static of(pen, purpose) {
    const kept = layers.get(pen) ?? {};
    layers.set(pen, kept);
    return (kept[purpose] ??= new Pixels());
  }

  #canvas = document.createElement("canvas");
  /** @type {ImageData | undefined} */
  #image;

  /** Clear pixels to fill, row by row, each with red in its lowest byte. @param {number} width @param {number} height */
  begin(width, height) {
    const count = width * height;
    if (memory.byteLength < 4 * count) memory = new ArrayBuffer(6 * count - ((6 * count) % 4));
    this.#image = new ImageData(new Uint8ClampedArray(memory, 0, 4 * count), width, height);
    return new Int32Array(memory, 0, count).fill(0);
  }

  finish() {
    const [canvas, image] = [this.#canvas, /** @type {ImageData} */ (this.#image)];
    const { width, height } = image;
    // Resizing a canvas on every frame would be slow.
    const fits = width < canvas.width && height < canvas.height;
    if (!fits || canvas.width * canvas.height > 3 * (width + 32) * (height + 32))
      Object.assign(canvas, { width: width + 32, height: height + 32 });
    canvas.getContext("2d")?.putImageData(image, 0, 0);
  }

  /** What was last finished, stretched over a box. @param {CanvasRenderingContext2D} pen @param {Box} box */
  layOn(pen, { x, y, width, height }) {
    const image = /** @type {ImageData} */ (this.#image);
    pen.globalAlpha = 1;
    pen.drawImage(this.#canvas, 0, 0, image.width, image.height, x, y, width, height);
  }
}
