/** Under the stage: play, step, scrub, speed and loop. */

import { element, setAttribute, setText } from "../../stage/dom.js";
import { number } from "../../widgets/format.js";
import { button, group, icon, select, toggle } from "./widgets.js";

/** @import { Clock } from "../model/clock.js" */
/** @import { State } from "../model/state.js" */

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32];

/** @param {State} state @param {Clock} clock @param {() => void} showKeys */
export function playbar(state, clock, showKeys) {
  const play = button(icon("play"), "Play (Space)", () => clock.toggle());
  play.className = "qde-primary";
  function syncPlay() {
    const name = state.view.paused ? "Play" : "Pause";
    if (play.ariaLabel === name) return;
    Object.assign(play, { ariaLabel: name, title: `${name} (Space)` });
    play.replaceChildren(icon(state.view.paused ? "play" : "pause"));
  }

  const scrubber = element("input", {
    type: "range",
    min: 0,
    step: "any",
    title: "Drag through the run",
    "aria-label": "Generation",
    oninput: () => clock.seek(scrubber.valueAsNumber),
    onchange: () => clock.seek(Math.round(scrubber.valueAsNumber)),
  });
  const counter = element("span", { class: "qde-counter" });
  const best = element("span", { class: "qde-best" });
  const speeds = () => [...new Set([...SPEEDS, state.view.speed])].sort((a, b) => a - b);
  const keys = button("?", "List the keys (?)", showKeys);
  keys.ariaLabel = "List the keys";

  const bar = group(
    "qde-playbar",
    button(icon("back"), "Step back (←)", () => clock.step(-1)),
    { root: play, sync: syncPlay },
    button(icon("forward"), "Step forward (→)", () => clock.step(1)),
    scrubber,
    counter,
    best,
    select(state, "speed", "Speed", "1× is two generations a second ([ and ])", () =>
      speeds().map((speed) => [speed, `${speed}×`]),
    ),
    toggle(
      icon("loop"),
      "Loop",
      () => state.view.loop,
      () => state.set({ loop: !state.view.loop }),
    ),
    keys,
  );

  function move() {
    const { generation, last, payload } = state;
    setAttribute(scrubber, "max", last);
    setAttribute(scrubber, "aria-valuetext", `${generation} of ${last}`);
    // Moving the thumb costs a layout, so while playing it moves a generation at a time.
    const at = state.view.paused ? state.time : generation;
    if (scrubber.valueAsNumber !== at) scrubber.valueAsNumber = at;
    setText(counter, `generation ${generation} / ${last}`);
    best.hidden = state.lanes.length > 1;
    setText(
      best,
      `best ${payload.problem.measure} ${number(state.runs[0].bestFitness(generation))}`,
    );
  }
  return { ...bar, move };
}
