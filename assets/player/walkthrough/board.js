/** Beside the walk-through: the formula with the current term lit, the steps, and the numbers. */

import { element } from "../../stage/dom.js";
import { button } from "../controls/widgets.js";
import { goodExample } from "./example.js";

/** @import { Clock } from "../model/clock.js" */
/** @import { State } from "../model/state.js" */

/** @type {Record<string, string | undefined>} */
const CHIPS = {
  donors: "Donors",
  difference: "Difference",
  angle: "Rotor",
  rotate: "Turn",
  scale: "Scale",
  translate: "Add",
  drop: "Drop",
  bounds: "Bounds",
  crossover: "Crossover",
  verdict: "Verdict",
};

/** Single letters in italics, with real subscripts and accents. @param {string} text */
function typeset(text) {
  return (text.match(/[a-z]{2,}|.[\u0302\u0304]?/gu) ?? []).map((token) => {
    if (/[₁₂₃]/.test(token)) return element("sub", {}, token.normalize("NFKC"));
    if (token.endsWith("\u0304")) return element("i", { class: "qde-bar" }, token[0]);
    if (token.endsWith("\u0302")) return element("i", { class: "qde-hat" }, token[0]);
    return /^\p{L}$/u.test(token) ? element("i", {}, token) : token;
  });
}

/** @param {State} state @param {Clock} clock */
export function board(state, clock) {
  const formula = element("div", { class: "qde-formula" });
  const dots = element("div", { class: "qde-steps", role: "group", "aria-label": "Steps" });
  const story = element("div", { class: "qde-story", "aria-live": "polite" });
  const another = button("Another example", "Pick another mutation that is easy to read (E)", () =>
    state.inspect(...goodExample(state, state.time + 1)),
  );
  const root = element(
    "section",
    { class: "qde-board", "aria-label": "The mutation, step by step", tabindex: 0 },
    formula,
    dots,
    story,
    another,
  );
  /** @type {unknown[]} */
  let shown = [];

  function sync() {
    root.hidden = !state.walking;
    if (!state.walking) return;
    const { construction, view } = state;
    if (shown[0] === construction && shown[1] === view.step) return;
    const { term, title, text, numbers } = construction.steps[view.step - 1];
    formula.replaceChildren(
      ...construction.formula.map((line) =>
        element(
          "div",
          {},
          ...line.map(([piece, ...terms]) =>
            element(terms.includes(term) ? "mark" : "span", {}, ...typeset(piece)),
          ),
        ),
      ),
    );
    if (shown[0] !== construction) {
      dots.replaceChildren(
        ...construction.steps.map((step, k) =>
          button(`${k + 1} ${CHIPS[step.term] ?? step.title}`, step.title, () =>
            clock.showStep(k + 1, true),
          ),
        ),
      );
    }
    [...dots.children].forEach((dot, k) =>
      dot.setAttribute("aria-pressed", String(k + 1 === view.step)),
    );
    story.replaceChildren(
      element("strong", {}, title),
      element("p", {}, text),
      element(
        "dl",
        {},
        ...numbers.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
      ),
    );
    shown = [construction, view.step];
  }
  return { root, sync };
}
