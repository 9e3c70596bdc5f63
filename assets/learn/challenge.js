/** A lesson's challenge: its task, a check, and the answer played out. */

import { element, prefersStillness } from "../stage/dom.js";
import { ease, mix } from "../stage/vector.js";
import { button } from "../widgets/buttons.js";
import { announce, live, liveText } from "../widgets/live.js";

/** @import { Challenge } from "./types.js" */

const GLIDE_SECONDS = 1.2;

/** Numbers, and arrays of them, glide; anything else jumps. @param {any} from @param {any} to @param {number} t @returns {any} */
function between(from, to, t) {
  if (Array.isArray(to)) return to.map((part, k) => between(from[k], part, t));
  return typeof to === "number" ? mix(from, to, t) : to;
}

/**
 * @param {() => Challenge} current @param {Record<string, unknown>} state
 * @param {{reset: () => void, halt: () => void, solved: () => void}} lesson
 */
export function challengeCard(current, state, { reset, halt, solved }) {
  /** A verdict stands only as long as the challenge would give the same one. */
  let judged = "";
  const verdict = () => {
    if (!judged) return "";
    const { right, message } = current().check();
    const text = `**${right ? "Right." : "Not yet."}** ${message}`;
    if (judged !== "asked" && judged !== text) return (judged = "");
    card.dataset.verdict = right ? "right" : "wrong";
    return (judged = text);
  };

  /** @type {{from: Record<string, unknown>, to: Record<string, unknown>, t: number} | null} */
  let glide = null;
  const check = button("Check", "Checks the picture against the challenge.", () => {
    advance(GLIDE_SECONDS);
    judged = "asked";
    if (current().check().right) solved();
  });
  check.classList.add("qde-primary");
  const show = button("Show me", "Moves the controls to an answer.", () => {
    halt();
    glide = { from: structuredClone(state), to: current().answer(), t: 0 };
    advance(prefersStillness() ? GLIDE_SECONDS : 0);
  });
  const again = button("Reset", "Puts this lesson back as it began.", () => {
    halt();
    judged = "";
    reset();
  });

  /** @param {number} seconds */
  function advance(seconds) {
    if (!glide) return false;
    const { from, to } = glide;
    const t = (glide.t = Math.min(1, glide.t + seconds / GLIDE_SECONDS));
    for (const key in to) state[key] = between(from[key], to[key], ease(t));
    if (t === 1) {
      glide = null;
      announce(card);
    }
    return true;
  }

  const status = liveText(verdict, "p");
  status.setAttribute("role", "status");
  const card = element(
    "section",
    { class: "learn-challenge", "aria-label": "Challenge" },
    liveText(() => `**Challenge.** ${current().task}`, "p"),
    status,
    element("div", { class: "learn-actions" }, check, show, again),
  );
  live(status, { refresh: () => judged || delete card.dataset.verdict });
  return live(card, { tick: advance, stop: () => (glide = null) });
}
