/** Which pictures stand on the stage in each mode. */

import { number } from "../../widgets/format.js";
import { constructionPanel } from "../walkthrough/picture.js";
import { posesPanel, sphereConstructionPanel } from "../walkthrough/rotations.js";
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
 * @property {string} [colour] its contestant's, in a race
 * @property {string} [detail] what sets that contestant apart
 * @property {boolean} [hasProjection]
 *
 * @typedef {Subject & PanelParts} Panel
 */

/** The main view for each name that a problem's `stage_picture` gives. @type {Record<string, typeof spacePanel>} */
const PICTURES = { space: spacePanel, shape: shapePanel };

/** Changes when the panels have to be made anew. @param {State} state */
export const layoutOf = ({ view, lanes, payload }) =>
  `${view.mode} ${payload.problem.picture.name} ${lanes[0].lane.space} ${view.mode === "race" && lanes.map(({ lane }) => lane.label + lane.colour)}`;

/** @param {State} state @returns {Panel[]} */
export function panelsOf(state) {
  const main = PICTURES[state.payload.problem.picture.name];
  const { space } = state.runs[0].lane;
  if (state.walking && space === "box") return [constructionPanel(state)];
  if (state.walking)
    return [
      posesPanel(state),
      (space === "S3" ? sphereConstructionPanel : constructionPanel)(state),
    ];
  if (state.view.mode !== "race") return [main(state, 0), spherePanel(state)];
  return state.lanes.map(({ lane: { scheme, detail, colour } }, lane) => {
    const panel = main(state, lane);
    const best = () => `best ${number(state.runs[lane].bestFitness(state.generation))}`;
    const describesSlice = () => !lane && state.view.landscape !== "off" && state.showsSpace;
    const note = () => (describesSlice() ? panel.note() : "");
    return { score: best, ...panel, colour, detail, title: () => scheme, note };
  });
}
