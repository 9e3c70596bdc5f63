/** Above the stage: the mode, and what is drawn. */

import { element, setText } from "../../stage/dom.js";
import { goodExample } from "../walkthrough/example.js";
import {
  button,
  checkbox,
  group,
  labelled,
  menu,
  select,
  slider,
  toggle,
  when,
} from "./widgets.js";

/** @import { State } from "../model/state.js" */
/** @import { Control } from "./widgets.js" */

/** @param {State} state @param {string} mode */
export function setMode(state, mode) {
  if (mode === state.view.mode) return;
  if (mode === "mutation") state.inspect(...goodExample(state, state.generation + 1));
  else state.set({ mode });
}

/** @param {State} state */
export function toggleLandscape(state) {
  const on = state.payload.problem.optimum ? "optimum" : "best";
  const asSent = state.payload.view.landscape === "off" ? on : state.payload.view.landscape;
  state.set({ landscape: state.view.landscape === "off" ? asSent : "off" });
}

/** @param {State} state @param {boolean} live whether a server can send more @param {(Control | HTMLElement)[]} actions */
export function toolbar(state, live, ...actions) {
  /** @param {string} mode @param {string} label @param {string} help */
  const tab = (mode, label, help) =>
    toggle(
      label,
      help,
      () => state.view.mode === mode,
      () => setMode(state, mode),
    );
  const title = element("div", { class: "qde-subject" });
  const blocks = () => state.payload.problem.blocks;

  return group(
    "qde-toolbar",
    group(
      "qde-tabs",
      tab("views", "Two views", "The population in (i, j, k) and on S³ (1)"),
      tab("mutation", "One mutation", "Step through one individual's mutation (2)"),
      when(
        () => live || state.runs.length > 1,
        tab("race", "Race", "The compared schemes side by side, on one clock and one seed (3)"),
      ),
    ),
    {
      root: title,
      sync: () => setText(title, state.subject),
    },
    when(
      () => live && blocks() > 1,
      select(state, "block", "Quaternion", "Which quaternion of each individual is drawn", () =>
        Array.from({ length: blocks() }, (_, k) => [k + 1, `Quaternion ${k + 1} of ${blocks()}`]),
      ),
    ),
    when(
      () => state.showsSpace,
      toggle(
        "Follow",
        "Zoom in with the population (Z)",
        () => state.view.follow,
        () => state.set({ follow: !state.view.follow }),
      ),
    ),
    when(
      () => state.showsSpace && (live || state.landscape.fixed),
      toggle(
        "Landscape",
        "Show a contour slice of the function (L)",
        () => state.view.landscape !== "off",
        () => toggleLandscape(state),
      ),
    ),
    options(state, live),
    ...actions,
  );
}

/** @param {State} state @param {boolean} live */
function options(state, live) {
  /** @param {string} text */
  const heading = (text) => element("strong", {}, text);
  const spansSpace = () => state.payload.problem.coordinates[1] !== null;
  const slice = group(
    "qde-section",
    heading("Slice"),
    labelled(
      "Through",
      select(state, "landscape", "Through", "What the slice runs through", () => [
        ["optimum", "the optimum"],
        ["best", "the best individual"],
      ]),
    ),
    when(
      spansSpace,
      labelled(
        "Plane",
        select(state, "plane", "Plane", "The two axes that the slice spans", () => [
          ["ij", "i and j"],
          ["ik", "i and k"],
          ["jk", "j and k"],
        ]),
      ),
    ),
    when(
      spansSpace,
      slider(
        "Move",
        "Move the slice sideways; a double click puts it back",
        { min: -1, max: 1, step: 0.01 },
        () => state.view.offset,
        (offset) => state.set({ offset }),
      ),
    ),
  );
  const sphere = group(
    "qde-section",
    heading("S³"),
    when(
      () => state.runs[0].lane.rotors,
      labelled(
        "Show",
        select(state, "show", "Show", "What is drawn on S³", () => [
          ["both", "both"],
          ["population", "the population"],
          ["rotors", "the rotors"],
        ]),
      ),
    ),
    ...["i", "j", "k"].map((axis, k) =>
      slider(
        `Turn 1 → ${axis}`,
        `Turn S³ in the plane of 1 and ${axis} before it is projected; a double click puts it back`,
        { min: -180, max: 180, step: 1 },
        () => state.view.turn[k],
        (angle) => state.set({ turn: state.view.turn.with(k, angle) }),
      ),
    ),
  );
  const reset = button("Reset cameras", "Put the cameras back, and undo the turn of S³", () => {
    for (const camera of state.cameras) camera.reset();
    state.set({ turn: [0, 0, 0] });
  });
  return menu(
    "Options",
    "Trails, the slice, and turning S³",
    when(
      () => !state.walking,
      checkbox(state, "trails", "Trails", "Draw the paths of recent trials (T)"),
    ),
    when(
      () => !state.walking,
      checkbox(state, "rejected", "Rejected trials", "Draw the trials that lose (X)"),
    ),
    checkbox(state, "orbit", "Slow orbit", "Circle the camera slowly (O)"),
    when(() => live && state.showsSpace && state.view.landscape !== "off", slice),
    when(() => state.view.mode === "views", sphere),
    reset,
  );
}
