/** A slider that can run by itself. */

import { element, setAttribute } from "../stage/dom.js";
import { announce, helped, live } from "./live.js";
import { slider } from "./numbers.js";
import { unmarked } from "./typeset.js";

/** @import { Quantity } from "./numbers.js" */

/**
 * @param {Quantity} quantity @param {number} duration seconds from its least to its most
 * @param {{playing: boolean}} motion lets the lesson start it too
 */
export function player(quantity, duration, motion = { playing: false }) {
  const { label, min, max, get, set } = quantity;
  const button = element("button", { class: "learn-play" });
  button.addEventListener("click", () => {
    motion.playing = !motion.playing;
    if (motion.playing && get() >= max) set(min);
    announce(button);
  });
  const stop = () => (motion.playing = false);
  live(helped(button, "Runs this slider to its end, or pauses it."), {
    refresh() {
      setAttribute(button, "aria-label", `${motion.playing ? "Pause" : "Play"} ${unmarked(label)}`);
      setAttribute(button, "data-playing", motion.playing);
    },
    tick(seconds) {
      if (!motion.playing) return false;
      set(Math.min(max, get() + (seconds * (max - min)) / duration));
      motion.playing = get() < max;
      return true;
    },
    stop,
  });
  /** @param {number} value */
  const setByHand = (value) => {
    stop();
    set(value);
  };
  const row = slider({ ...quantity, set: setByHand }, button);
  // A number cannot be typed while it runs.
  row.lastElementChild?.addEventListener("focus", stop);
  return row;
}
