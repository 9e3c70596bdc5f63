/** While a new run is on its way, drawing the old one would only take the processor from it. */

import { watchReruns } from "./connection.js";
import { doorbell } from "./later-parts.js";

/** @import { Player } from "../player/player.js" */

const LONGEST_MILLISECONDS = { expected: 150, running: 5000 };
const WIDGETS = "input, button, label, [role=option], [role=slider]";

/** Holds the player from a change of setting until the server has sent the run. @param {Player} player @param {AbortSignal} signal */
export function holdForNewRuns(player, signal) {
  let expectedUntil = 0;
  /** Enter or a click outside the player is how a setting changes. @param {Event} event */
  function expectRerun(event) {
    if (event instanceof KeyboardEvent && event.key !== "Enter") return;
    const widget = event.target instanceof Element && event.target.closest(WIDGETS);
    if (!widget || player.root.contains(widget)) return;
    expectedUntil = performance.now() + LONGEST_MILLISECONDS.running;
    player.hold(LONGEST_MILLISECONDS.expected);
  }
  function release() {
    expectedUntil = 0;
    player.hold(0);
  }
  for (const type of ["keydown", "pointerup"])
    addEventListener(type, expectRerun, { capture: true, signal });
  watchReruns(
    (running) => (running ? player.hold(expectedUntil - performance.now()) : release()),
    signal,
  );
  doorbell.addEventListener("sent", release, { signal });
}
