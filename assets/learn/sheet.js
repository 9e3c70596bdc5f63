/** Lays one lesson out, and keeps its pictures and widgets in step with its state. */

import { element, setText } from "../stage/dom.js";
import { readout } from "./readout/panel.js";
import { challengeCard } from "./challenge.js";
import { behavioursIn } from "../widgets/live.js";
import { figure } from "./figure.js";

/** @import { ReadoutSettings } from "./readout/panel.js" */
/** @import { Lesson, Page } from "./types.js" */

const STANDING_HELP = "Drag a ringed point or an underlined number. Drag elsewhere to look around.";
const PICTURE_HELP = "Shift and the arrow keys look around, + and − zoom, and 0 resets the view.";

export class Sheet {
  #frame = 0;
  /** When the last frame was, while something moves by itself. */
  #before = 0;
  #help = element("span", {}, STANDING_HELP);
  #refusal = element("span", { role: "alert", class: "learn-refused" });
  #parts;
  #behaviours;

  /**
   * @param {Lesson<any>} lesson @param {any} state @param {Page} page
   * @param {{readout: ReadoutSettings, onward: HTMLElement, solved: () => void}} course
   */
  constructor(lesson, state, page, course) {
    const parts = (this.#parts = lesson.build(state, page));
    const card = challengeCard(parts.challenge, state, {
      reset: () => Object.assign(state, structuredClone(lesson.start)),
      halt: () => this.#behaviours.forEach((widget) => widget.stop?.()),
      solved: course.solved,
    });
    card.lastElementChild?.append(course.onward);
    this.heading = element("h2", { tabindex: -1 }, lesson.title);
    this.element = element(
      "div",
      { class: "learn-sheet", "data-lesson": lesson.slug },
      element(
        "div",
        { class: "learn-stage" },
        element("div", { class: "learn-views" }, ...parts.views.map((view) => figure(view, page))),
        element("div", { class: "learn-below" }, ...parts.below),
      ),
      element(
        "div",
        { class: "learn-panel" },
        element("div", { class: "learn-text" }, this.heading, ...parts.text),
        element("div", { class: "learn-controls" }, ...parts.controls),
        card,
      ),
      parts.rotation && readout(parts.rotation, course.readout),
      element("p", { class: "learn-help" }, this.#refusal, this.#help),
    );
    this.#behaviours = behavioursIn(this.element);

    this.element.addEventListener("qde-change", (event) => {
      const { settled, refusal } = /** @type {CustomEvent} */ (event).detail;
      setText(this.#refusal, refusal);
      if (settled) parts.onSettle?.();
      this.#requestFrame();
    });
    for (const type of ["pointerover", "focusin"]) {
      this.element.addEventListener(type, ({ target }) => {
        const help = /** @type {Element} */ (target).closest("[aria-description]");
        const byKeys =
          type === "focusin" && /** @type {Element} */ (target).matches("canvas:focus-visible");
        setText(
          this.#help,
          help?.getAttribute("aria-description") ?? (byKeys ? PICTURE_HELP : STANDING_HELP),
        );
      });
    }
    parts.onSettle?.();
    this.update();
  }

  /** Shows new content from the server, or a new theme. */
  update() {
    this.#parts.onContent?.();
    this.#refresh();
    this.#requestFrame();
  }

  destroy() {
    // Removing a box that is being edited commits it, which asks for a frame.
    this.element.remove();
    cancelAnimationFrame(this.#frame);
    for (const widget of this.#behaviours) widget.destroy?.();
  }

  #refresh() {
    for (const widget of this.#behaviours) widget.refresh?.();
  }

  #requestFrame() {
    this.#frame ||= requestAnimationFrame((now) => {
      this.#frame = 0;
      const seconds = this.#before && Math.min(now - this.#before, 200) / 1000;
      const moving = this.#behaviours.filter((widget) => widget.tick?.(seconds)).length > 0;
      this.#before = moving ? now : 0;
      this.#refresh();
      if (moving) this.#requestFrame();
    });
  }
}
