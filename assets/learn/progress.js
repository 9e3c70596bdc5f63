/** The lessons whose challenge has been met, kept in the browser. */

import { kept } from "../widgets/storage.js";

const solved = kept("qde-solved-v1", /** @type {string[]} */ ([]));

export const loadSolved = () => new Set(Array.from(solved.get(), String));

/** Another tab may have added its own meanwhile. @param {Set<string>} slugs */
export const saveSolved = (slugs) => solved.set([...new Set([...loadSolved(), ...slugs])]);
