/** One 3-D picture, for a canvas on screen or off it. */

import { Lens } from "./camera.js";
import { paint, paintSky } from "./painter.js";
import { Scene } from "./scene.js";

/** @import { Camera } from "./camera.js" */
/** @import { Frame } from "./painter.js" */

/**
 * @typedef {object} Subject
 * @property {number} extent the radius that should fill the view
 * @property {(scene: Scene, frame: Frame) => void} draw
 * @property {(scene: Scene, frame: Frame) => void} [backdrop] what stands still, behind the rest
 * @property {() => unknown} [backdropKey] changes when the backdrop must be drawn again
 *
 * @typedef {Omit<Frame, "lens">} Surface
 */

export class Picture {
  #copy = document.createElement("canvas");
  #copied = false;
  #lastKey = "";

  /** @param {Subject} subject @param {Camera} camera */
  constructor(subject, camera) {
    this.subject = subject;
    this.camera = camera;
  }

  /** @param {Surface} surface */
  paint(surface) {
    const { subject, camera } = this;
    const { pen, width, height, density, weight, theme } = surface;
    const frame = { ...surface, lens: new Lens(camera, width, height, subject.extent) };
    const look = [width, height, density, weight, theme.dark, subject.extent, ...camera.state];
    const key = `${look} ${subject.backdropKey?.()}`;
    if (key !== this.#lastKey) {
      // While it keeps changing, a copy would be wasted.
      this.#paintBackdrop(frame);
      this.#copied = false;
    } else {
      if (!this.#copied) this.#paintBackdrop({ ...frame, pen: fitCanvas(this.#copy, frame) });
      this.#copied = true;
      pen.drawImage(this.#copy, 0, 0, this.#copy.width / density, this.#copy.height / density);
    }
    this.#lastKey = key;

    const scene = new Scene();
    subject.draw(scene, frame);
    return paint(frame, scene);
  }

  /** Makes the next painting draw the backdrop afresh. */
  forgetBackdrop() {
    this.#lastKey = "";
  }

  /** @param {Frame} frame */
  #paintBackdrop(frame) {
    const scene = new Scene();
    this.subject.backdrop?.(scene, frame);
    paintSky(frame);
    paint(frame, scene);
  }
}

/**
 * Sizes an opaque canvas, and returns a pen that draws on it in CSS pixels.
 * @param {HTMLCanvasElement} canvas @param {{width: number, height: number, density: number}} size
 */
export function fitCanvas(canvas, { width, height, density }) {
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * density)));
  if (canvas.width !== across || canvas.height !== down) {
    canvas.width = across;
    canvas.height = down;
  }
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  pen.setTransform(density, 0, 0, density, 0, 0);
  return pen;
}
