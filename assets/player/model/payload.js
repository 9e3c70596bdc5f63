/** The shape of what qde/payload/player.py sends. Quaternion arrays are flat, four numbers each. */

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Program } from "../../mutation/program.js" */
/** @import { Vector } from "../../stage/vector.js" */

/**
 * @typedef {object} View the browser's part of a scenario; see qde/scenario/model.py
 * @property {string} mode
 * @property {number} block
 * @property {number} frame
 * @property {number} until
 * @property {boolean} paused
 * @property {number} speed
 * @property {boolean} loop
 * @property {number} individual
 * @property {number} step
 * @property {boolean} trails
 * @property {boolean} rejected
 * @property {boolean} follow
 * @property {boolean} follow2
 * @property {boolean} skip
 * @property {boolean} terrain
 * @property {boolean} above
 * @property {boolean} overlay
 * @property {string} enlarge
 * @property {boolean} orbit
 * @property {string} landscape
 * @property {string} plane
 * @property {number} offset
 * @property {string} projection
 * @property {string} show
 * @property {number[]} turn
 * @property {string} chart
 * @property {string} against
 * @property {number[]} camera
 * @property {number[]} camera2
 *
 * @typedef {View & {dimension: number}} ViewDefaults with the problem's, on which some depend
 * @typedef {{centre: Vector, radius: number}} Window the cube of (i, j, k) that a view shows
 * @typedef {{centres: Float64Array, radii: Float64Array}} Windows one for each generation
 *
 * @typedef {object} Problem
 * @property {number} dimension
 * @property {number} blocks
 * @property {number} block the one that was sent, from 1
 * @property {(number | null)[]} coordinates which coordinate each of w, i, j and k holds
 * @property {Quaternion} lower
 * @property {Quaternion} upper
 * @property {Window} window
 * @property {Quaternion | null} optimum
 * @property {string} measure what fitness is called
 * @property {{name: string, answers?: Quaternion[]}} picture with whatever that picture needs; only
 *   rotations have `answers`
 *
 * @typedef {object} Lane one contestant's run; row 0 of a step's array leads into generation 1
 * @property {string} id changes when its scheme or settings do
 * @property {string} name as in links
 * @property {string} scheme
 * @property {string} detail the settings that set it apart
 * @property {string} label those two together
 * @property {string} title its name where no rival is shown
 * @property {{population: number, generations: number, Cr: number, bounds: string}} settings and more
 * @property {Program} mutation
 * @property {boolean} crossesCoordinates
 * @property {"box" | "S3" | "Euler"} space for Euler, the arrays hold (0, yaw, pitch, roll)
 * @property {string} colour
 * @property {Float64Array} start
 * @property {Float64Array} startFitness
 * @property {Uint16Array} donors
 * @property {Float64Array} pivots
 * @property {Float64Array} [rotors] a random node n that is not the rotor has `random${n}`
 * @property {Uint8Array} mutantDiffers from its trial
 * @property {Float64Array} mutants only those that differ
 * @property {Uint8Array} crossed
 * @property {Float64Array} trials
 * @property {Float64Array} trialFitness
 * @property {Uint8Array} accepted
 * @property {Float64Array} centres of the following camera
 * @property {Float64Array} radii
 *
 * @typedef {object} Payload
 * @property {string} run changes when the run does
 * @property {number} generations of the whole run; the lanes may hold only the first so far
 * @property {string | null} link
 * @property {boolean} linkIsWhole
 * @property {string} subject
 * @property {string} caption
 * @property {string | null} notice
 * @property {string | null} raceRefusal
 * @property {View} view
 * @property {ViewDefaults} viewDefaults
 * @property {Problem} problem
 * @property {Lane[]} lanes
 * @property {Windows} race what the following camera sees of all lanes together
 *
 * @typedef {{from: number, centre: Vector, half: number, heights: Uint16Array, flat: boolean,
 *   undefined?: Uint8Array}} Patch
 * @typedef {{note: string, axes: number[], normal: number, size: number, confined: boolean,
 *   patches: Patch[]}} Slices
 * @typedef {{from: number, low: number[], high: number[], size: number, heights: Uint16Array}} Tile
 *
 * @typedef {object} Landscape `following` is for two views, and `racing` for a race
 * @property {Slices[]} [fixed]
 * @property {Slices[]} [following]
 * @property {Slices[]} [racing]
 * @property {{whole: Tile, following?: Tile[], racing?: Tile[]}} [terrain]
 * @property {{note: string, rotations: Float64Array}} [basins]
 *
 * @typedef {Record<string, {title: string, note: string, figure: any}>} Charts
 * @typedef {{main: Payload, landscape: Landscape, charts: Charts}} WholePayload
 */

export {};
