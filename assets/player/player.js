/** Puts the stage, its controls and the chart together, and runs the one animation loop. */

import { element, setAttribute, setText } from "../stage/dom.js";
import { button } from "../widgets/buttons.js";
import { behavioursIn, live, liveText, refreshAll } from "../widgets/live.js";
import { chart } from "./controls/chart.js";
import { keySheet, listenForKeys } from "./controls/keys.js";
import { playbar } from "./controls/playbar.js";
import { Presenter } from "./controls/presenter.js";
import { shareMenu } from "./controls/share.js";
import { StageArea } from "./controls/stage-area.js";
import { Status } from "./controls/status.js";
import { toolbar } from "./controls/toolbar.js";
import { Clock } from "./model/clock.js";
import { State } from "./model/state.js";
import { board } from "./walkthrough/board.js";

/** @import { Server } from "./controls/share.js" */
/** @import { Payload } from "./model/payload.js" */

/**
 * @typedef {object} Setting where the player finds itself
 * @property {() => Promise<any>} loadPlotly
 * @property {Server} [server]
 * @property {{control: HTMLElement, move: (direction: number) => void}} [playlist]
 * @property {() => void} [onCamera]
 * @property {() => void} [onLeavePresenter]
 */

/** After a stall or in a hidden tab, playback goes on from where it was. */
const LONGEST_FRAME_SECONDS = 0.25;

export class Player {
  #life = new AbortController();
  #frame = 0;
  #lastTick = 0;
  #heldUntil = 0;

  /** @param {Payload} payload @param {Setting} setting */
  constructor(payload, { loadPlotly, server, playlist, onCamera, onLeavePresenter }) {
    const { signal } = this.#life;
    const state = (this.state = new State(payload));
    const clock = (this.clock = new Clock(state));
    this.live = Boolean(server);
    this.loadPlotly = loadPlotly;
    this.playlist = playlist;
    this.root = element("div", { class: "qde-player", tabindex: -1 });
    this.presenter = new Presenter(state, this.root, signal, onLeavePresenter);
    this.status = new Status();
    this.keySheet = keySheet();
    this.chart = chart(state, clock, loadPlotly);
    this.playbar = playbar(state, clock, () => this.keySheet.showModal());
    this.area = new StageArea(state, () => {
      state.moved();
      onCamera?.();
    });

    const present = button(
      liveText(() => (state.presenting ? "Exit" : "Present")),
      "Fill the screen, with large type (P)",
      () => this.presenter.toggle(),
    );
    const caption = element("p", { class: "qde-caption" });
    const notice = element("p", { class: "qde-notice" });
    function refresh() {
      const { payload, view } = state;
      setText(caption, payload.caption);
      setText(notice, (view.mode === "race" && payload.raceRefusal) || payload.notice || "");
    }
    const actions = [...(playlist ? [playlist.control] : []), shareMenu(this, server), present];
    const layout = element(
      "div",
      { class: "qde-layout" },
      toolbar(state, this.live, ...actions),
      live(caption, { refresh }),
      notice,
      element("div", { class: "qde-stage" }, this.area.root, board(state, clock)),
      this.playbar.root,
      this.chart.root,
    );
    this.root.append(layout, this.status.root, this.keySheet);
    // The way in for tests, and for the curious with a console.
    Object.assign(this.root, { player: this });

    listenForKeys(this, signal);
    this.root.addEventListener("qde-change", (event) => {
      const { refusal } = /** @type {CustomEvent} */ (event).detail;
      if (refusal) this.status.say(refusal);
      refreshAll(this.root);
    });
    state.addEventListener("change", () => this.#sync());
    state.addEventListener("move", () => this.#wake());
  }

  /** What an arrow key or a clicker does. @param {number} direction */
  advance(direction) {
    const { playlist, state, clock } = this;
    if (playlist && !state.walking) playlist.move(direction);
    else if (!clock.step(direction)) playlist?.move(direction);
  }

  /** Stops drawing for a while; 0 ends that. @param {number} milliseconds */
  hold(milliseconds) {
    this.#heldUntil = performance.now() + milliseconds;
  }

  destroy() {
    cancelAnimationFrame(this.#frame);
    this.#life.abort();
    for (const part of [...behavioursIn(this.root), this.status]) part.destroy?.();
    this.root.remove();
    document.body.classList.remove("qde-has-presenter");
  }

  #sync() {
    const { root, state } = this;
    if (this.#life.signal.aborted) return;
    root.classList.toggle("qde-presenting", state.presenting);
    document.body.classList.toggle("qde-has-presenter", state.presenting);
    setAttribute(root, "data-mode", state.view.mode);
    refreshAll(root);
    this.#wake();
  }

  #wake() {
    if (!this.#life.signal.aborted) this.#frame ||= requestAnimationFrame((now) => this.#tick(now));
  }

  /** @param {number} now */
  #tick(now) {
    const { root, state } = this;
    if (performance.now() < this.#heldUntil) {
      this.#frame = this.#lastTick = 0;
      return this.#wake();
    }
    const seconds = this.#lastTick
      ? Math.min((now - this.#lastTick) / 1000, LONGEST_FRAME_SECONDS)
      : 1 / 60;
    const busy = !root.hidden && this.clock.tick(seconds);
    this.#frame = 0;
    this.#lastTick = busy ? now : 0;
    if (busy) this.#wake();
    for (const part of [this.area, this.playbar, this.chart]) part.move();
    setAttribute(root, "data-generation", state.generation);
    setAttribute(root, "data-scheme", state.runs[0].lane.name);
    setAttribute(root, "data-final-error", state.runs[0].bestFitness(state.last));
  }
}
