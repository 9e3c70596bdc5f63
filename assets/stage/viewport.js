/** A picture on the page: a canvas that keeps its size, answers gestures and finds its points. */

import { Lens } from "./camera.js";
import { element } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { Picture, fitCanvas } from "./picture.js";
import { LIGHT } from "./theme.js";
import { clamp } from "./vector.js";

/** @import { Camera } from "./camera.js" */
/** @import { Target } from "./painter.js" */
/** @import { Subject } from "./picture.js" */
/** @import { Vector } from "./vector.js" */

/**
 * @typedef {object} Handlers
 * @property {(id: string | number | null) => void} [onHover]
 * @property {(id: string | number) => void} [onClick]
 * @property {(id: string | number, to: Vector, pointer: {lens: Lens, x: number, y: number}) => void} [onDrag]
 *   `to` is under the pointer, at the depth where the point was picked up
 * @property {() => void} [onDrop]
 * @property {() => void} [onCamera]
 * @property {() => void} [onRender]
 */

const PICK_SLACK = 9;

export class Viewport {
  theme = LIGHT;
  /** Above 1 for thicker lines and larger type. */
  emphasis = 1;
  width = 0;
  height = 0;
  /** @type {Target[]} the points with an id, as last drawn */
  targets = [];
  #pending = 0;
  #life = new AbortController();

  /**
   * Put `element` on the page and give it a size. Call `destroy` when done with it.
   * @param {string} description for those who cannot see it
   * @param {Subject} subject @param {Camera} camera @param {Handlers} handlers
   */
  constructor(description, subject, camera, handlers = {}) {
    this.picture = new Picture(subject, camera);
    this.camera = camera;
    this.handlers = handlers;
    this.canvas = element("canvas", { tabindex: 0, role: "img", "aria-label": description });
    this.element = element("div", { class: "qde-viewport" }, this.canvas);
    // The way in for tests, and for the curious with a console.
    Object.assign(this.canvas, { viewport: this });

    const { signal } = this.#life;
    listenForGestures(this, signal);
    const sizes = new ResizeObserver(([{ contentRect }]) => {
      this.width = Math.floor(contentRect.width);
      this.height = Math.floor(contentRect.height);
      // A whole number of pixels, or the browser would stretch and blur every frame.
      Object.assign(this.canvas.style, { width: `${this.width}px`, height: `${this.height}px` });
      this.render();
    });
    sizes.observe(this.element);
    signal.addEventListener("abort", () => sizes.disconnect());
    const redraw = () => {
      this.picture.forgetBackdrop();
      this.requestRender();
    };
    document.fonts.addEventListener("loadingdone", redraw, { signal });
  }

  lens() {
    return new Lens(this.camera, this.width, this.height, this.picture.subject.extent);
  }

  render() {
    cancelAnimationFrame(this.#pending);
    this.#pending = 0;
    const { width, height, theme } = this;
    if (!width || !height) return;
    const size = { width, height, density: Math.min(devicePixelRatio, 3) };
    const weight = this.emphasis * clamp(Math.min(width, height) / 440, 0.85, 1.35);
    this.targets = this.picture.paint({
      ...size,
      pen: fitCanvas(this.canvas, size),
      weight,
      theme,
      again: () => this.requestRender(),
    });
    this.handlers.onRender?.();
  }

  /** Renders once, at the next frame, however often it is asked. */
  requestRender() {
    if (!this.#life.signal.aborted) this.#pending ||= requestAnimationFrame(() => this.render());
  }

  /**
   * The point nearest a pixel, if one is within reach.
   * @param {number} x @param {number} y @param {(target: Target) => boolean} wanted
   */
  pick(x, y, wanted = () => true) {
    /** @param {Target} target */
    const miss = (target) => Math.hypot(target.x - x, target.y - y);
    const near = this.targets.filter((t) => wanted(t) && miss(t) <= t.radius + PICK_SLACK);
    return near.length ? near.reduce((a, b) => (miss(b) < miss(a) ? b : a)) : null;
  }

  destroy() {
    cancelAnimationFrame(this.#pending);
    this.#life.abort();
    this.element.remove();
  }
}
