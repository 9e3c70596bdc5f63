/** How one mutant is built from its donors, as arrows and arcs. */

import { imaginary, rotate, toPolar } from "../../stage/quaternion.js";
import {
  ORIGIN,
  add,
  length,
  lerp,
  normalise,
  sample,
  scale,
  subtract,
} from "../../stage/vector.js";
import { power } from "../maths/paths.js";
import { shortWay } from "../maths/rotation.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */
/** @import { Scene } from "../../stage/scene.js" */
/** @import { Theme } from "../../stage/theme.js" */
/** @import { Vector } from "../../stage/vector.js" */

/**
 * @param {Scene} scene @param {Theme} theme @param {{name: string, colour: string}} mutation
 * @param {Vector[]} donors @param {{mutant: Quaternion, rotor: Quaternion | null}} made
 */
export function construction(scene, theme, { name, colour }, [q1, q2, q3], { mutant, rotor }) {
  const v = imaginary(mutant);
  const bold = { colour, width: 3.5, head: true };
  const faint = { colour: theme.muted, dash: [5, 4] };
  if (!rotor || name === "EGSD") {
    scene.arrow(q1, q2, { colour: theme.ink });
    scene.arrow(q3, add(q3, subtract(q2, q1)), { ...faint, width: 1.5 });
    scene.path([q3, v], bold);
    return;
  }

  const turned = name === "PM3" ? q3 : q1;
  const unit = name === "RQ" ? shortWay(rotor) : normalise(rotor);
  const arc = sample(48, (t) => rotate(power(unit, t), turned));
  const scaled = rotate(rotor, turned);
  const tip = scale(toPolar(unit).axis, 1.6);
  scene.path([scale(tip, -0.6), tip], { ...faint, head: true });
  scene.label(tip, "n", { colour: theme.muted, size: 19, math: true, gap: 8 });
  scene.face([ORIGIN, ...arc], { colour, opacity: 0.1 });
  scene.path(arc, bold);
  scene.path([ORIGIN, arc[48]], faint);
  if (name === "RQ") return;

  scene.label(arc[12], "turn 2βθ", { colour: theme.ink, gap: 10 });
  scene.path([arc[48], scaled], bold);
  scene.label(arc[48], "× α²", { colour: theme.ink, gap: 12 });
  if (length(q1) && length(q2)) {
    const wedge = sample(16, (t) => scale(normalise(lerp(normalise(q1), normalise(q2), t)), 0.7));
    scene.path(wedge, { colour: theme.ink, width: 2 });
    scene.label(scale(wedge[8], 1.3), "θ", { colour: theme.ink, size: 19, math: true });
  }
  if (name === "PM13") {
    scene.arrow(ORIGIN, scaled, { colour });
    scene.path([scaled, v], faint);
    scene.path([q3, v], bold);
  }
}
