/** Each mutation's formula, in pieces that a step can light. */

/**
 * A piece is its text and the steps that light it. In the text, r̄ stands for the conjugate.
 * @typedef {[text: string, ...terms: string[]]} Piece
 */

/** @type {Piece[]} */
const MUTANT = [["v", "drop", "bounds"], [" = "]];

/** @param {string} q @param {string} weight @returns {Piece[][]} */
const difference = (q, weight) => [
  [
    ...MUTANT,
    [`${q}₃`, "donors", "translate"],
    [" + ", "translate"],
    [weight, "scale"],
    [" (", "difference"],
    [`${q}₂`, "donors", "difference"],
    [" − ", "difference"],
    [`${q}₁`, "donors", "difference"],
    [")", "difference"],
  ],
];

/** @type {Piece[]} */
const POLAR_ROTOR = [
  ["r = "],
  ["α", "scale"],
  [" [cos "],
  ["β", "rotate"],
  ["θ", "angle", "rotate"],
  [" + "],
  ["n̂", "angle", "rotate"],
  [" sin "],
  ["β", "rotate"],
  ["θ", "angle", "rotate"],
  ["]"],
];

/** @param {string} donor @param {boolean} pivoted @param {Piece[]} before @returns {Piece[]} */
const sandwich = (donor, pivoted, before = pivoted ? [["p + "]] : []) => [
  ...MUTANT,
  ...before,
  ["r ", "rotate"],
  [pivoted ? `(${donor} − p)` : donor, "donors", "rotate"],
  [" r̄", "rotate"],
];

/** @type {Record<string, ((pivoted: boolean) => Piece[][]) | undefined>} */
const FORMULAS = {
  DE: () => difference("x", "F"),
  ESD: () => difference("q", "α"),
  EGSD: () => difference("q", "r"),
  PM1: (pivoted) => [sandwich("q₁", pivoted), POLAR_ROTOR],
  PM3: (pivoted) => [sandwich("q₃", pivoted), POLAR_ROTOR],
  PM13: (pivoted) => [
    sandwich("q₁", pivoted, [
      ["q₃", "donors", "translate"],
      [" + ", "translate"],
    ]),
    POLAR_ROTOR,
  ],
  RQ: (pivoted) => [sandwich("q₁", pivoted), [["r random, |r| = 1", "angle"]]],
};

/** @type {Piece[]} */
const SELECTION = [["u = cross(v, x)", "crossover"], [",  "], ["f(u) ≤ f(x) ?", "verdict"]];

/** The lines of a formula. @param {string} mutation @param {boolean} pivoted @returns {Piece[][]} */
export const formulaOf = (mutation, pivoted) => [
  ...(FORMULAS[mutation]?.(pivoted) ?? []),
  SELECTION,
];
