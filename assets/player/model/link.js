/** Writes the view into a link, in the form that qde/scenario/link.py reads. */

/** @import { View } from "./payload.js" */

/** @param {unknown} value */
const written = (value) => String(typeof value === "boolean" ? Number(value) : value);

/** @param {string} run the run's own parameters @param {View} view @param {View} defaults */
export function query(run, view, defaults) {
  const shown = view.mode === "mutation" ? view : { ...view, individual: 0, step: 1 };
  const changed = Object.entries(shown)
    .filter(([name, value]) => written(value) !== written(Reflect.get(defaults, name)))
    .map(([name, value]) => `${name}=${written(value)}`);
  return [run, ...changed].join("&");
}
