/** What a guide says, and the buttons that move it on. */

import { element, setAttribute } from "../stage/dom.js";
import { button, playButton } from "../widgets/buttons.js";
import { live, liveText, shownWhen } from "../widgets/live.js";

/** @import { Guide } from "./guide.js" */

/** The beat's sentences, and its question if it has one. @param {Guide} guide */
export function narration(guide) {
  const questions = guide.lesson.beats.flatMap((beat) => {
    if (!beat.ask) return [];
    const { options, right } = beat.ask;
    const buttons = options.map((option, k) => {
      const predict = () => guide.asking && guide.predict(k);
      const made = button(option, "Makes this your prediction, and shows the result.", predict);
      function refresh() {
        const verdict = k === right ? "right" : k === guide.guess ? "wrong" : "other";
        setAttribute(made, "data-verdict", guide.asking ? "open" : verdict);
        setAttribute(made, "aria-disabled", !guide.asking);
      }
      return live(made, { refresh });
    });
    const about = { class: "learn-options", role: "group", "aria-label": "Your prediction" };
    return shownWhen(() => guide.beat === beat, element("div", about, ...buttons));
  });
  function outcome() {
    const { beat, guess } = guide;
    if (!beat?.ask || guess === null) return "";
    const opening = guess < 0 ? "" : guess === beat.ask.right ? "**Yes.** " : "**Not quite.** ";
    return opening + beat.ask.because;
  }
  const said = () => (guide.beat?.ask ? "**Predict.** " : "") + (guide.beat?.say ?? "");
  const made = element(
    "div",
    { class: "learn-beat learn-guide", "aria-live": "polite" },
    liveText(said, "p"),
    ...questions,
    liveText(outcome, "p"),
  );
  live(made, { refresh: () => made.classList.toggle("learn-held", guide.place.held) });
  return shownWhen(() => !guide.free, made);
}

/**
 * @param {Guide} guide
 * @param {{go: (beat: number) => void, step: (by: number) => void, resume: () => void, isFirst: boolean, isLast: boolean}} moves
 */
export function transport(guide, { go, step, resume, isFirst, isLast }) {
  const { place, lesson } = guide;
  const count = lesson.beats.length;
  const back = button("Back", "Goes back one beat (PageUp).", () => step(-1));
  live(back, { refresh: () => (back.disabled = isFirst && place.beat === 0) });
  const play = playButton(
    "Goes through the beats by itself, and waits for each prediction.",
    {
      get: () => guide.playing,
      set(playing) {
        if (guide.free) go(0);
        else if (playing && place.held) resume();
        else if (!playing && guide.moving) guide.hold();
        guide.playing = playing;
      },
    },
    "the lesson",
  );
  play.classList.add("qde-play");

  const marks = Array.from({ length: count + 1 }, (_, k) => {
    const name = k < count ? `Beat ${k + 1}` : "Free play";
    const help =
      k < count ? `Goes to beat ${k + 1}.` : "Goes to all the controls and the challenge.";
    const mark = button(element("span"), help, () => go(k));
    mark.ariaLabel = name;
    return live(mark, {
      refresh: () => setAttribute(mark, "aria-current", k === place.beat && "step"),
    });
  });
  const onward = () => (!guide.free ? "Next" : isLast ? "Start again" : "Next lesson");
  const next = button(liveText(onward), "Goes on (PageDown).", () => step(1));
  live(next, { refresh: () => next.classList.toggle("qde-primary", !guide.free) });
  const held = element(
    "p",
    { class: "learn-holding" },
    "The picture is yours.",
    button("Resume", "Puts the picture back where this beat has it.", () => {
      resume();
      next.focus();
    }),
  );
  return element(
    "div",
    { class: "learn-transport learn-guide" },
    shownWhen(() => place.held && !guide.free, held),
    back,
    play,
    element("div", { class: "learn-marks", role: "group", "aria-label": "Beats" }, ...marks),
    next,
  );
}
