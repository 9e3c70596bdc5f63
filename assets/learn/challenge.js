/** A lesson's challenge: its task, a check, and an answer played out, which uses its target up. */

import { element } from "../stage/dom.js";
import { button } from "../widgets/buttons.js";
import { announce, live, liveText } from "../widgets/live.js";
import { Glide } from "./glide.js";

/** @import { Challenge, Lesson, Place } from "./types.js" */

const GLIDE_SECONDS = 1.2;
/** How long an answer is seen to meet its target, before the next target takes its place. */
const LINGER_SECONDS = 2.5;

/**
 * @param {(target: any) => Challenge} challengeOf @param {Lesson<any>} lesson @param {Place} place
 * @param {{reset: () => void, halt: () => void, solved: () => void}} sheet
 */
export function challengeCard(challengeOf, { targets, values }, place, { reset, halt, solved }) {
  const current = () => challengeOf(targets[place.shown ?? place.target]);
  const glide = new Glide(place.state, values);
  /** A verdict stands only as long as the challenge would give the same one. */
  let judged = "";
  /** @type {number | null} the seconds left of an answer that is being shown */
  let showing = null;
  let retired = false;

  function verdict() {
    if (showing !== null) return glide.moving ? "" : `**One answer.** ${current().check().message}`;
    if (!judged) return retired ? "**Your turn,** with a new target." : "";
    const { right, message } = current().check();
    const text = `**${right ? "Right." : "Not yet."}** ${message}`;
    if (judged !== "asked" && judged !== text) return (judged = "");
    card.dataset.verdict = right ? "right" : "wrong";
    return (judged = text);
  }

  /** However the showing ends, its target can no longer earn the tick. */
  function retire() {
    if (showing === null) return;
    glide.stop();
    [showing, retired] = [null, true];
    if (current().afresh) reset();
    delete place.shown;
  }

  const check = button("Check", "Checks the picture against the challenge.", () => {
    if (showing !== null) return retire();
    [judged, retired] = ["asked", false];
    if (current().check().right) solved();
  });
  check.classList.add("qde-primary");
  const show = button("Show me", "Plays an answer, and then sets a new target.", () => {
    halt();
    [judged, showing] = ["", LINGER_SECONDS];
    // The link names the next target at once, so that a reload cannot earn the tick either.
    [place.shown, place.target] = [place.target, (place.target + 1) % targets.length];
    glide.start({ to: current().answer(), seconds: GLIDE_SECONDS });
  });
  const again = button("Reset", "Puts the controls back as they began.", () => {
    halt();
    judged = "";
    reset();
  });

  /** @param {number} seconds */
  function tick(seconds) {
    if (showing === null) return false;
    if (glide.moving) {
      glide.advance(seconds);
      if (!glide.moving) announce(card);
    } else if ((showing -= seconds) <= 0) retire();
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
  return { card: live(card, { tick, stop: retire, destroy: retire }), interrupt: retire };
}
