/** Curves on S³, sampled finely enough to look smooth once projected. */

import { multiply } from "../../stage/quaternion.js";
import { DEGREE, add, dot, length, normalise, sample, scale } from "../../stage/vector.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */

const COSINE_OF_LONGEST_ARC = Math.cos(15 * DEGREE);

/** The circle q·e^(kt), sampled more finely near the pole, where the projection stretches it. @param {Quaternion} q */
export function fibreThrough(q) {
  const quarter = multiply(q, [0, 0, 0, 1]);
  const nearest = Math.atan2(-quarter[0], -q[0]);
  const lowest = Math.min(Math.hypot(q[0], quarter[0]), 0.999);
  const crowding = ((1 - lowest) / (1 + lowest)) ** 0.35;
  return sample(48, (s) => {
    const t = nearest + 2 * Math.atan2(crowding * Math.sin(Math.PI * s), Math.cos(Math.PI * s));
    return add(scale(q, Math.cos(t)), scale(quarter, Math.sin(t)));
  });
}

/** A path that passes near zero sweeps far over S³ in one step, so such steps are halved. @param {Quaternion[]} curve */
export function withShortArcs(curve) {
  const refined = curve.slice(0, 1);
  /** @param {Quaternion} p @param {Quaternion} q @param {number} halvings */
  function extend(p, q, halvings) {
    if (halvings && dot(p, q) < COSINE_OF_LONGEST_ARC * length(p) * length(q)) {
      const middle = add(normalise(p), normalise(q));
      extend(p, middle, halvings - 1);
      extend(middle, q, halvings - 1);
    } else {
      refined.push(q);
    }
  }
  for (let k = 1; k < curve.length; k++) extend(curve[k - 1], curve[k], curve.length > 2 ? 4 : 5);
  return refined;
}
