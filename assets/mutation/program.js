/** A mutation's formula as qde/payload/mutation.py sends it, and what can be told from its shape. */

/** @import { Piece } from "../widgets/typeset.js" */

/**
 * @typedef {object} Node
 * @property {string} op
 * @property {string} kind "number" or "quaternion"
 * @property {number[]} args earlier nodes
 * @property {any} value which number, setting or input it is; a rotor's subscript
 * @property {string} label as it is written
 * @property {"point" | "arrow" | "other"} role a point moves with the population, an arrow not
 *
 * @typedef {object} Program
 * @property {string} name
 * @property {string | null} original the built-in mutation that it is, or copies
 * @property {string} summary
 * @property {Node[]} nodes
 * @property {number} result
 * @property {number | null} rotor the node called r
 * @property {string[]} settings those that it uses
 * @property {string | null} pivot null where a pivot would cancel out
 * @property {Piece[][]} lines
 */

export const DONORS = ["q1", "q2", "q3"];
/** @type {Record<string, number[] | undefined>} */
export const UNITS = { i: [0, 1, 0, 0], j: [0, 0, 1, 0], k: [0, 0, 0, 1] };

/** @param {Node} node */
export const isPoint = ({ op, value }) => op === "input" && !UNITS[value];

/** The donors, the target x, best and mean, as far as it uses them. @param {Program} program */
export const pointsOf = ({ nodes }) => nodes.filter(isPoint);

/** Whether a node is there to act on others, as a rotor is. @param {Program} program @param {number} index @returns {boolean} */
export function isOperator(program, index) {
  const node = program.nodes[index];
  if (node.op === "input") return !isPoint(node);
  if (index === program.rotor || /^(rotor|random_|real)/.test(node.op)) return true;
  return ["scale", "shrink", "negate", "conj", "inv", "unit", "raise"].includes(node.op)
    ? isOperator(program, movedBy(program, index))
    : false;
}

/** The operand that an operation is seen to move; of a sum, the one added to. @param {Program} program @param {number} index @returns {number} */
export function movedBy(program, index) {
  const { op, args } = program.nodes[index];
  const [left, right] = args;
  if (op === "scale" || op === "turn") return right;
  if (op === "product")
    return isOperator(program, right) && !isOperator(program, left) ? left : right;
  if (op !== "add") return left;
  const rank = (/** @type {number} */ k) =>
    ["arrow", "other", "point"].indexOf(program.nodes[k].role);
  return rank(right) > rank(left) ? right : left;
}

/** The nodes that the mutant is made from, and the mutant, in order. @param {Program} program */
export function needed({ nodes, result }) {
  const found = new Set([result]);
  for (let k = result; k >= 0; k--) if (found.has(k)) nodes[k].args.forEach((a) => found.add(a));
  return [...found].sort((a, b) => a - b);
}
