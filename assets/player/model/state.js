/** What the player shows and how. Controls change it; views and controls read it. */

import { Camera } from "../../stage/camera.js";
import { prefersStillness } from "../../stage/dom.js";
import { LIGHT } from "../../stage/theme.js";
import { clamp, ease } from "../../stage/vector.js";
import { construction } from "../walkthrough/construction.js";
import { goodExample } from "../walkthrough/example.js";
import { FitnessScale } from "./fitness-scale.js";
import { momentOf } from "./moment.js";
import { Run, zoomBetween } from "./run.js";

/** @import { Charts, Landscape, Payload, View } from "./payload.js" */
/** @import { Moment } from "./moment.js" */
/** @import { Construction } from "../walkthrough/construction.js" */

/** Fires "change" when a choice changes, and "move" when only the picture does. */
export class State extends EventTarget {
  theme = LIGHT;
  cameras = [new Camera(), new Camera()];
  /** In generations. In the walk-through it is the generation that the step leads into. */
  time = 0;
  /** The generation that the view was loaded at. */
  start = 0;
  /** How far the walk-through's current step has been drawn, from 0 to 1. */
  stepProgress = 1;
  /** How far the camera has gone over to following, from 0 to 1. */
  following = 0;
  /** @type {{lane: number, id: number} | null} */
  hovered = null;
  /** @type {Landscape} */
  landscape = {};
  /** @type {Charts} */
  charts = {};
  presenting = false;
  /** @type {Run[]} */
  runs = [];
  /** @type {Map<string, unknown>} */
  #remembered = new Map();
  /** @type {Map<string, string>} */
  #keys = new Map();
  #loads = 0;

  /** @param {Payload} payload */
  constructor(payload) {
    super();
    this.payload = payload;
    this.view = payload.view;
    this.load(payload, payload.view);
  }

  /** Shows a stage. Without a view, the cameras and all choices stay. @param {Payload} payload @param {View} [view] */
  load(payload, view) {
    /** @param {Payload} s */
    const contents = (s) =>
      `${s.run} ${s.problem.block} ${s.lanes.map((lane) => lane.id + lane.label + lane.colour + lane.settings.generations)}`;
    /** @param {Payload} s */
    const field = (s) => String(s.lanes.map((lane) => lane.id));
    const racedBefore = payload.lanes.length > 1 && this.payload.lanes.length > 1;
    const isNewRun =
      payload.run !== this.payload.run || (racedBefore && field(payload) !== field(this.payload));
    if (!this.runs.length || contents(payload) !== contents(this.payload)) {
      this.runs = payload.lanes.map((lane) => new Run(lane, payload));
      this.hovered = null;
      this.#loads++;
    }
    this.payload = payload;
    if (view) {
      this.view = { ...view, paused: view.paused || prefersStillness() };
      this.cameras[0].state = view.camera;
      this.cameras[1].state = view.camera2;
      this.time = view.frame;
      this.start = Math.floor(view.frame);
      this.following = Number(view.follow);
      this.stepProgress = 1;
    } else if (isNewRun && !this.view.paused) {
      this.time = this.start = this.view.until ? Math.min(this.start, this.last) : 0;
    }
    this.time = Math.min(this.time, this.last);
    const block = Math.min(this.view.block, payload.problem.blocks);
    this.set({
      block,
      individual: Math.min(this.view.individual, this.runs[0].population - 1),
    });
  }

  /** @param {Partial<View>} changes */
  set(changes = {}) {
    this.view = { ...this.view, ...changes };
    if (this.walking) {
      // Generation 0 has no mutation, so it stands for "choose one for me".
      if (this.time < 1) [this.time, this.view.individual] = goodExample(this, 1);
      this.time = Math.round(this.time);
      this.view.step = clamp(this.view.step, 1, this.construction.steps.length);
    }
    this.dispatchEvent(new Event("change"));
  }

  /** One of the view's choices, as widgets take it. @template {keyof View} K @param {K} name */
  bound(name) {
    return {
      get: () => this.view[name],
      set: (/** @type {View[K]} */ value) => this.set({ [name]: value }),
    };
  }

  moved() {
    this.dispatchEvent(new Event("move"));
  }

  /** Opens the walk-through of one mutation. @param {number} generation @param {number} individual */
  inspect(generation, individual) {
    this.time = clamp(generation, 1, this.last);
    this.stepProgress = 0;
    this.hovered = null;
    this.set({ mode: "mutation", individual, step: 1, paused: true });
  }

  get last() {
    return this.runs[0].generations;
  }

  /** Whether more generations are on their way. */
  get arriving() {
    return this.last < this.payload.generations;
  }

  /** Where playing stops. A user who has gone past `until` plays on to the last generation. */
  get end() {
    const { generations } = this.payload;
    const { until } = this.view;
    return until && this.time <= until ? Math.min(until, generations) : generations;
  }

  /** Where playing starts again. */
  get beginning() {
    return this.start < this.view.until ? this.start : 0;
  }

  get generation() {
    return Math.floor(this.time);
  }

  get walking() {
    return this.view.mode === "mutation";
  }

  /** The runs on stage. */
  get lanes() {
    return this.view.mode === "race" ? this.runs : this.runs.slice(0, 1);
  }

  get subject() {
    return `${this.lanes.length > 1 ? "Race" : this.runs[0].lane.title} on ${this.payload.subject}`;
  }

  /** Any other picture is shown whole, so there is nothing to follow and no slice to draw. */
  get showsSpace() {
    return this.payload.problem.picture.name === "space" && !this.walking;
  }

  /** For rotations it is drawn on S³, which a race does not show. */
  get canShowLandscape() {
    return (
      this.showsSpace || Boolean(this.payload.problem.picture.answers && this.view.mode === "views")
    );
  }

  get scale() {
    const scale = this.#memo("scale", this.lanes.length, () => new FitnessScale(this.lanes));
    scale.moveTo(this.time, this.walking ? 1 : this.showsSpace ? ease(this.following) : 0);
    return scale;
  }

  /** @returns {Construction} */
  get construction() {
    const { individual } = this.view;
    const [run] = this.runs;
    return this.#memo("construction", [this.time, individual], () =>
      construction(run, run.attempt(this.time, individual)),
    );
  }

  /** @param {number} lane @returns {Moment} */
  moment(lane) {
    const { time, view } = this;
    return this.#memo(`moment ${lane}`, [time, view.trails, view.rejected], () =>
      momentOf(this.runs[lane], time, view),
    );
  }

  /** @param {number} lane */
  window(lane) {
    const { window } = this.payload.problem;
    if (!this.following) return window;
    return zoomBetween(window, this.runs[lane].window(this.time), ease(this.following));
  }

  /** The view as it is now, with the cameras and the frame. @returns {View} */
  snapshot() {
    const [camera, camera2] = this.cameras.map(({ state }) =>
      state.map((value) => Number(value.toFixed(3))),
    );
    return { ...this.view, camera, camera2, frame: this.generation };
  }

  /** @template T @param {string} name @param {unknown} inputs @param {() => T} make */
  #memo(name, inputs, make) {
    const key = `${this.#loads} ${inputs}`;
    if (this.#keys.get(name) !== key) {
      this.#remembered.set(name, make());
      this.#keys.set(name, key);
    }
    return /** @type {T} */ (this.#remembered.get(name));
  }
}
