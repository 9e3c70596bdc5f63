/** What a lesson is made of. docs/lessons.md shows how to add one. */

/** @import { Lens } from "../stage/camera.js" */
/** @import { Host } from "../host/streamlit.js" */
/** @import { Quaternion } from "../stage/quaternion.js" */
/** @import { Scene } from "../stage/scene.js" */
/** @import { Theme } from "../stage/theme.js" */
/** @import { Vector } from "../stage/vector.js" */

/**
 * @template State
 * @typedef {object} Lesson
 * @property {string} slug its name in links, which never changes
 * @property {string} name short, for the list of lessons
 * @property {string} title
 * @property {State} start plain data; the lesson works on a copy
 * @property {(state: State, page: Page) => Parts} build
 */

/**
 * @typedef {object} Page
 * @property {Host} host
 * @property {any} content the latest from qde/payload/lessons.py
 * @property {Theme} theme
 *
 * @typedef {object} Parts
 * @property {View[]} views
 * @property {HTMLElement[]} below formulas or a chart, under the views
 * @property {HTMLElement[]} text
 * @property {HTMLElement[]} controls
 * @property {() => Challenge} challenge
 * @property {Rotation} [rotation] what the readout shows
 * @property {() => void} [onSettle] called when the lesson opens, and when a change is complete
 * @property {() => void} [onContent] called when the server has sent content
 *
 * @typedef {{lens: Lens, x: number, y: number, to: Vector}} Pointer
 *
 * @typedef {object} View
 * @property {string} description for those who cannot see it
 * @property {() => string} caption
 * @property {() => string} [note] a line under the caption
 * @property {number} extent
 * @property {number[] | "flat"} [camera] bearing and elevation
 * @property {number} [share] of the width; 1 if left out
 * @property {() => boolean} [when] shown only while this holds
 * @property {(scene: Scene, theme: Theme) => void} [backdrop] what never moves
 * @property {(scene: Scene, theme: Theme, lens: Lens) => void} draw
 * @property {Partial<Record<string, (pointer: Pointer) => void>>} [drag] by the id of the handle
 *
 * @typedef {object} Challenge
 * @property {string} task
 * @property {() => {right: boolean, message: string}} check
 * @property {() => Record<string, unknown>} answer the part of the state that meets it
 *
 * @typedef {object} Rotation
 * @property {string} name
 * @property {() => Quaternion} get
 * @property {(q: Quaternion) => void} set
 */

export {};
