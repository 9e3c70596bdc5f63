/** One mutant of each kind, for lesson 7 to draw as donors are dragged. Mirrors qde/core/mutations.py. */

import { angleAndAxis, multiply, polar, sandwich } from "../../stage/quaternion.js";
import { add, scale, subtract } from "../../stage/vector.js";

/** @import { Quaternion } from "../../stage/quaternion.js" */

/**
 * @param {Quaternion[]} donors q1, q2 and q3
 * @param {{alpha: number, beta: number, egsdRotor: Quaternion, rqRotor: Quaternion}} settings
 * @returns {Record<string, {mutant: Quaternion, rotor: Quaternion | null}>}
 */
export function mutants([q1, q2, q3], { alpha, beta, egsdRotor, rqRotor }) {
  const { angle, axis } = angleAndAxis(q1, q2);
  const rotor = polar(beta * angle, axis, alpha);
  return {
    ESD: { mutant: add(q3, scale(subtract(q2, q1), alpha)), rotor: null },
    EGSD: { mutant: add(q3, multiply(egsdRotor, subtract(q2, q1))), rotor: egsdRotor },
    PM1: { mutant: sandwich(rotor, q1), rotor },
    PM3: { mutant: sandwich(rotor, q3), rotor },
    PM13: { mutant: add(q3, sandwich(rotor, q1)), rotor },
    RQ: { mutant: sandwich(rqRotor, q1), rotor: rqRotor },
  };
}

/** EGSD's rotor, from four numbers uniform in [0, 1). @param {number[]} uniform @param {number} range */
export const uniformInCube = (uniform, range) => uniform.map((u) => range * (2 * u - 1));

/** RQ's rotor, from three such numbers (Shoemake's method). @param {number[]} uniform */
export function uniformUnit([share, ...turns]) {
  return [share, 1 - share].flatMap((part, k) =>
    [Math.cos, Math.sin].map((wave) => Math.sqrt(part) * wave(2 * Math.PI * turns[k])),
  );
}
