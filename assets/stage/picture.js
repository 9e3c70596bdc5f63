/** One 3-D picture, for a canvas on screen or off it. */

import { Lens } from "./camera.js";
import { Crowd } from "./crowd.js";
import { paintLabels, placeLabels } from "./labels.js";
import { nothingPainted, paint, paintSky, targetOf } from "./painter.js";
import { Scene } from "./scene.js";

/** @import { Camera } from "./camera.js" */
/** @import { Placed, Spot } from "./labels.js" */
/** @import { Frame, Target } from "./painter.js" */
/** @import { Box } from "./stamps.js" */

/**
 * @typedef {object} Subject
 * @property {number} extent the radius that should fill the view
 * @property {(scene: Scene, frame: Frame) => void} draw
 * @property {(scene: Scene, frame: Frame) => void} [backdrop] what stands still, behind the rest
 * @property {() => unknown} [backdropKey] changes when the backdrop must be drawn again
 * @property {(camera: Camera) => Camera} [aim] for a picture that is seen from another direction
 * @property {number} [breadth] how many times as wide as it is high
 * @property {boolean} [flat] dragging pans it
 *
 * @typedef {Omit<Frame, "lens">} Surface
 */

export class Picture {
  #copy = document.createElement("canvas");
  #copied = false;
  #lastKey = "";
  #crowd = new Crowd();
  #behind = nothingPainted();
  /** @type {() => Target[]} */
  #findTargets = () => [];
  /** @type {Target[] | undefined} */
  #targets;
  /** @type {Placed[]} as last drawn; each keeps its side in the next picture if it can */
  labels = [];
  /** @type {{markers: Spot[], reserved: Box[]}} what they had to keep clear of */
  obstacles = { markers: [], reserved: [] };

  /** @param {Subject} subject @param {Camera} camera */
  constructor(subject, camera) {
    this.subject = subject;
    this.camera = camera;
  }

  /** The points with an id, as last drawn. A crowd's are only worked out when they are asked for. */
  get targets() {
    return (this.#targets ??= this.#findTargets());
  }

  /** @param {number} width @param {number} height */
  lens(width, height) {
    const { subject, camera } = this;
    const squeeze = Math.max(1, ((subject.breadth ?? 1) * Math.min(width, height)) / width);
    return new Lens(subject.aim?.(camera) ?? camera, width, height, squeeze * subject.extent);
  }

  /** @param {Surface} surface @param {Box[]} covered what its owner lays over it */
  paint(surface, covered = []) {
    const { subject, camera } = this;
    const { pen, width, height, density, weight, theme, top } = surface;
    const frame = { ...surface, lens: this.lens(width, height) };
    const look = [width, height, top, density, weight, theme.dark, frame.lens.extent, camera.state];
    const key = `${look} ${subject.backdropKey?.()}`;
    if (key !== this.#lastKey) {
      // While it keeps changing, a copy would be wasted.
      this.#paintBackdrop(frame);
      this.#copied = false;
    } else {
      if (!this.#copied)
        this.#paintBackdrop({ ...frame, pen: fitCanvas(this.#copy, frame), again: undefined });
      this.#copied = true;
      pen.drawImage(this.#copy, 0, 0, this.#copy.width / density, this.#copy.height / density);
    }
    this.#lastKey = key;

    this.#crowd.count = 0;
    const scene = new Scene(this.#crowd);
    subject.draw(scene, frame);
    const [painted, behind] = [nothingPainted(), this.#behind];
    paint(frame, scene, painted);
    const markers = [...painted.markers, ...behind.markers];
    const reserved = [...covered, ...painted.reserved, ...behind.reserved];
    const labels = [...painted.labels, ...behind.labels];
    this.obstacles = { markers, reserved };
    this.labels = placeLabels(frame, { ...painted, labels, markers, reserved }, this.labels);
    paintLabels(frame, this.labels);
    this.#targets = undefined;
    this.#findTargets = () => [
      ...painted.targets,
      ...painted.crowds.flatMap(({ frame, crowd }) =>
        crowd
          .points()
          .flatMap((point) => (point.style.id !== undefined && targetOf(frame, point)) || []),
      ),
    ];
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
    paint(frame, scene, (this.#behind = nothingPainted()));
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
