/** Which pictures stand on the stage in each mode. */

import { number } from "../../widgets/format.js";
import { constructionPanel } from "../walkthrough/picture.js";
import { shapePanel } from "./shape.js";
import { spacePanel } from "./space.js";
import { spherePanel } from "./sphere.js";

/** @import { Subject } from "../../stage/picture.js" */
/** @import { Window } from "../model/payload.js" */
/** @import { State } from "../model/state.js" */

/**
 * @typedef {object} PanelParts
 * @property {number} lane
 * @property {number} camera panels with the same camera move together
 * @property {() => string} title
 * @property {() => string} note
 * @property {() => string} [score] how its lane is doing, in a race
 * @property {() => Window} [window]
 * @property {string} [colour] its scheme's, in a race
 * @property {boolean} [hasProjection]
 *
 * @typedef {Subject & PanelParts} Panel
 */

/** Changes when the panels have to be made anew. @param {State} state */
export const layoutOf = ({ view, lanes, payload }) =>
  `${view.mode} ${Boolean(payload.problem.shape)} ${view.mode === "race" && lanes.map((run) => run.lane.scheme)}`;

/** @param {State} state @returns {Panel[]} */
export function panelsOf(state) {
  const main = state.payload.problem.shape ? shapePanel : spacePanel;
  if (state.walking) return [constructionPanel(state)];
  if (state.view.mode !== "race") return [main(state, 0), spherePanel(state)];
  return state.lanes.map(({ lane: { scheme, colour } }, lane) => {
    const panel = main(state, lane);
    const best = () => `best ${number(state.runs[lane].bestFitness(state.generation))}`;
    const describesSlice = () => !lane && state.view.landscape !== "off" && state.showsSpace;
    const note = () => (describesSlice() ? panel.note() : "");
    return { score: best, ...panel, colour, title: () => scheme, note };
  });
}
