/** Draws a film frame by frame, however slowly, and has the server encode it. */

import { progress } from "../../stage/vector.js";
import { ORBIT_DEGREES_PER_SECOND, STEP_SECONDS } from "../model/clock.js";
import { playFor, playingSeconds } from "../model/pace.js";
import { State } from "../model/state.js";
import { poster } from "./poster.js";

/** @import { Server } from "../controls/share.js" */
/** @import { Player } from "../player.js" */
/** @typedef {{width: number, height: number, rate: number, most_seconds: number, frames: string}} FilmFormat */

/** The share of a film that rests on the first and on the last generation. */
const REST = 0.04;
/** Well below what qde/ui/channel.py takes in one request. */
const BATCH_CHARACTERS = 6_000_000;

/** How long playback would take. @param {State} state @param {number[]} range of generations */
export function naturalSeconds(state, [from, to]) {
  if (!state.walking) return playingSeconds(state, from, to);
  return (state.construction.steps.length * STEP_SECONDS) / state.view.speed;
}

/** @param {State} state @param {number} share of the film that has passed @param {number[]} range */
function wind(state, share, [from, to]) {
  if (state.walking) {
    const { length } = state.construction.steps;
    const step = Math.min(length - 1, Math.floor(share * length));
    state.view.step = step + 1;
    state.stepProgress = progress(share * length - step, 0, 0.45);
  } else {
    playFor(state, playingSeconds(state, from, to) * progress(share, REST, 1 - REST), from, to);
  }
}

/**
 * @param {Player} player
 * @param {{kind: string, format: FilmFormat, seconds: number, range: number[], ask: Server["ask"],
 *   report: (share: number) => void, signal: AbortSignal}} order
 */
export async function film(player, { kind, format, seconds, range, ask, report, signal }) {
  if (!(seconds >= 1 && seconds <= format.most_seconds)) {
    throw new Error(
      `set Seconds to between 1 and ${format.most_seconds} for ${kind.toUpperCase()}.`,
    );
  }
  const { arriving, last, walking } = player.state;
  if (arriving) throw new Error("the run has not all arrived yet.");
  if (!walking && !(range[0] >= 0 && range[0] < range[1] && range[1] <= last))
    throw new Error(`set From below To, both between 0 and ${last}.`);
  // The film has a state of its own, so nothing done on the page meanwhile gets into it.
  const { payload, theme, landscape, charts } = player.state;
  const state = Object.assign(new State(payload), { theme, landscape, charts });
  state.load(payload, player.state.snapshot());
  player.state.set({ paused: true });
  const paint = await poster({ state }, format.width);
  const count = Math.round(seconds * format.rate);

  await ask({ job: "film-start", kind }, signal);
  let sent = Promise.resolve();
  try {
    /** @type {string[]} */
    let frames = [];
    for (let frame = 0; frame < count; frame++) {
      wind(state, frame / (count - 1), range);
      frames.push(paint().toDataURL(`image/${format.frames}`, 0.94).split(",")[1]);
      if (state.view.orbit)
        for (const camera of state.cameras) camera.orbit(ORBIT_DEGREES_PER_SECOND / format.rate, 0);
      const size = frames.reduce((sum, { length }) => sum + length, 0);
      if (frames.length === format.rate || size > BATCH_CHARACTERS || frame === count - 1) {
        // One batch is encoded while the next is drawn.
        await sent;
        sent = ask({ job: "film-frames", frames }, signal);
        sent.catch(() => {});
        frames = [];
      }
      report(frame / count);
      await yieldToPage();
      signal.throwIfAborted();
    }
    await sent;
    return (await ask({ job: "film-finish" }, signal)).file;
  } catch (error) {
    ask({ job: "film-cancel" }, AbortSignal.timeout(5000)).catch(() => {});
    throw error;
  }
}

/** Unlike a timer, a message is not slowed down in a tab that is out of sight. */
function yieldToPage() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}
