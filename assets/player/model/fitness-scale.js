/** Which fitness gets which colour. One scale serves every view and every lane. */

import { fitnessColour } from "../../stage/colour.js";
import { mix } from "../../stage/vector.js";
import { distinctly, number } from "../../widgets/format.js";

/** @import { Run } from "./run.js" */

const LOG_FLOOR = 1e-14;
/** Over more decades than this, the first generations would all be one colour. */
const MOST_DECADES = 7;
const FEWEST_DECADES = 1.5;
const SMOOTHING_REACH = 4;

export class FitnessScale {
  /** @param {Run[]} runs */
  constructor(runs) {
    this.runs = runs;
    this.last = runs[0].generations;
    const [lowest, highest] = [this.#ends(this.last)[0], this.#ends(0)[1]];
    // A value may be negative, or fall by a hair from far above zero.
    this.logarithmic =
      runs[0].problem.measure === "error" || (lowest >= 0 && highest > 10 * lowest);
    /** @type {number[][]} */
    this.ranges = [];
    const high = this.#range(0)[1];
    const low = this.#range(this.last)[0];
    this.whole = [this.logarithmic ? Math.max(low, high - MOST_DECADES) : low, high];
    this.low = this.whole[0];
    this.high = high;
  }

  /** The following camera's scale slides down with the population. @param {number} time @param {number} following from 0 to 1 */
  moveTo(time, following) {
    let [low, high] = this.whole;
    if (following) {
      const [from, to] = [Math.floor(time), Math.ceil(time)].map((g) => this.#smoothRange(g));
      [low, high] = [low, high].map((end, k) => mix(end, mix(from[k], to[k], time % 1), following));
    }
    const narrowest = this.logarithmic ? FEWEST_DECADES : 1e-12 * (1 + Math.abs(low));
    this.low = low;
    this.high = Math.max(high, low + narrowest);
  }

  /** @param {number} fitness */
  colour(fitness) {
    return fitnessColour((this.#level(fitness) - this.low) / (this.high - this.low));
  }

  /** @returns {{share: number, text: string}[]} marks for a legend; share 0 is the best end */
  ticks() {
    const { low, high } = this;
    if (!this.logarithmic)
      return distinctly(low, mix(low, high, 0.5), high).map((text, k) => ({ share: k / 2, text }));
    const every = high - low < 2.6 ? 0.5 : Math.ceil((high - low) / 5.5);
    const ticks = [];
    for (let level = Math.ceil(low / every) * every; level <= high; level += every) {
      const value = (level % 1 ? 3 : 1) * 10 ** Math.floor(level);
      ticks.push({ share: (Math.log10(value) - low) / (high - low), text: number(value) });
    }
    return ticks;
  }

  /** @param {number} fitness */
  #level(fitness) {
    return this.logarithmic ? Math.log10(Math.max(fitness, LOG_FLOOR)) : fitness;
  }

  /** From the best to the ninth decile, over all lanes. @param {number} generation */
  #ends(generation) {
    const all = this.runs.flatMap((run) => [...run.fitnessOfAll(generation)]);
    const sorted = Float64Array.from(all.filter(Number.isFinite)).sort();
    return [sorted[0] ?? 1, sorted[Math.floor(0.9 * sorted.length)] ?? 1];
  }

  /** @param {number} generation */
  #range(generation) {
    return (this.ranges[generation] ??= this.#ends(generation).map((end) => this.#level(end)));
  }

  /** @param {number} generation */
  #smoothRange(generation) {
    const first = Math.max(0, generation - SMOOTHING_REACH);
    const count = Math.min(this.last, generation + SMOOTHING_REACH) - first + 1;
    const near = Array.from({ length: count }, (_, k) => this.#range(first + k));
    return [0, 1].map((end) => near.reduce((sum, range) => sum + range[end], 0) / count);
  }
}
