/** Moves a lesson's state smoothly to other values. */

import { prefersStillness } from "../stage/dom.js";
import { ease } from "../stage/vector.js";
import { written } from "./values.js";

/** @import { Kind } from "./values.js" */
/** @typedef {{to: Record<string, unknown>, seconds: number}} Leg */

export class Glide {
  /** @type {Leg[]} */
  #legs = [];
  /** @type {Record<string, unknown> | null} where the present leg began */
  #from = null;
  #elapsed = 0;

  /** @param {Record<string, unknown>} state @param {Record<string, Kind>} kinds */
  constructor(state, kinds) {
    this.state = state;
    this.kinds = kinds;
  }

  get moving() {
    return this.#legs.length > 0;
  }

  /** @param {Leg[]} legs one after another */
  start(...legs) {
    this.stop();
    this.#legs = legs;
    this.advance(prefersStillness() ? Infinity : 0);
  }

  stop() {
    [this.#legs, this.#from, this.#elapsed] = [[], null, 0];
  }

  /** @param {number} seconds */
  advance(seconds) {
    this.#elapsed += seconds;
    while (this.moving) {
      const { to, seconds: duration } = this.#legs[0];
      const from = (this.#from ??= structuredClone(this.state));
      const gliding = Object.keys(to).filter(
        (key) => this.kinds[key].between && written(from[key]) !== written(to[key]),
      );
      Object.assign(this.state, structuredClone(to));
      if (gliding.length && this.#elapsed < duration) {
        const t = ease(this.#elapsed / duration);
        for (const key of gliding)
          this.state[key] = this.kinds[key].between?.(from[key], to[key], t);
        return;
      }
      if (gliding.length) this.#elapsed -= duration;
      this.#legs.shift();
      this.#from = null;
    }
  }
}
