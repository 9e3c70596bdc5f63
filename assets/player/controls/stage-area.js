/** The panels on the page, with their titles and notes, and the tooltip for an individual. */

import { element, setText } from "../../stage/dom.js";
import { Viewport } from "../../stage/viewport.js";
import { number, quaternion } from "../../widgets/format.js";
import { layoutOf, panelsOf } from "../views/panels.js";
import { PROJECTIONS } from "../views/sphere.js";
import { select } from "../../widgets/buttons.js";
import { live, refreshAll } from "../../widgets/live.js";

/** @import { State } from "../model/state.js" */
/** @import { Panel } from "../views/panels.js" */

const PRESENTING_EMPHASIS = 1.3;

/** The individual that a drawn point belongs to: ids are 7, "rotor:7" or "hopf:7". @param {string | number | null} id */
function owner(id) {
  const digits = String(id).match(/\d+$/);
  return digits ? Number(digits[0]) : null;
}

export class StageArea {
  root = element("div", { class: "qde-panels" });
  /** @type {{panel: Panel, viewport: Viewport}[]} */
  #shown = [];
  #layout = "";
  /** @type {Viewport | null} */
  #underPointer = null;
  /** @type {string | number | null} */
  #pointedAt = null;
  #tooltip = element("div", { class: "qde-tooltip", hidden: true });

  /** @param {State} state @param {() => void} onCamera */
  constructor(state, onCamera) {
    this.state = state;
    this.onCamera = onCamera;
    live(this.root, { refresh: () => this.#refresh(), destroy: () => this.#clear() });
  }

  #refresh() {
    const { state } = this;
    if (this.#layout !== layoutOf(state)) {
      this.#clear();
      this.#layout = layoutOf(state);
      this.#shown = panelsOf(state).map((panel) => this.#build(panel));
      this.root.dataset.count = String(this.#shown.length);
      refreshAll(this.root);
    }
    for (const { viewport } of this.#shown) {
      viewport.theme = state.theme;
      viewport.emphasis = state.presenting ? PRESENTING_EMPHASIS : 1;
    }
  }

  move() {
    for (const { viewport } of this.#shown) viewport.render();
    this.#placeTooltip();
  }

  #clear() {
    for (const { viewport } of this.#shown) viewport.destroy();
    this.#shown = [];
    this.root.replaceChildren();
  }

  /** @param {Panel} panel */
  #build(panel) {
    const { state } = this;
    const description = `${panel.title()}: a 3-D view of the population`;
    const viewport = new Viewport(description, panel, state.cameras[panel.camera], {
      onCamera: this.onCamera,
      onRender: writeWords,
      onHover: (target) => {
        const id = owner(target);
        if (id === (state.hovered?.id ?? null)) return;
        this.#pointedAt = target;
        this.#underPointer = viewport;
        state.hovered = id === null ? null : { lane: panel.lane, id };
        state.moved();
      },
      onClick(target) {
        const id = owner(target);
        if (id !== null && !panel.lane)
          state.inspect(state.generation + Number(!state.walking), id);
      },
    });
    const title = element("strong", { style: panel.colour && `--scheme:${panel.colour}` });
    const score = element("span");
    const note = element("p", { class: "qde-note" });
    const projection =
      panel.hasProjection &&
      select("Projection", "How S³ is drawn in three dimensions", state.bound("projection"), () =>
        Object.entries(PROJECTIONS).map(([key, { name }]) => [key, name]),
      );
    const head = element(
      "div",
      { class: "qde-panel-head" },
      title,
      projection || score,
      panel.detail && element("b", { class: "qde-detail" }, panel.detail),
    );
    this.root.append(element("div", { class: "qde-panel" }, viewport.element, head, note));
    function writeWords() {
      setText(title, panel.title());
      setText(score, (panel.colour && panel.score?.()) ?? "");
      setText(note, panel.note());
    }
    return { panel, viewport };
  }

  #placeTooltip() {
    const { hovered, runs, generation, walking, payload } = this.state;
    const viewport = this.#underPointer;
    const target = viewport?.targets.find(({ style }) => style.id === this.#pointedAt);
    this.#tooltip.hidden = !hovered || !target;
    if (!hovered || !target || !viewport) return;
    const run = runs[hovered.lane];
    const shown = generation - Number(walking);
    const lines = [
      `Individual ${hovered.id}`,
      quaternion(run.position(shown, hovered.id), 4),
      `${payload.problem.measure} ${number(run.fitness(shown, hovered.id), 4)}`,
    ];
    setText(this.#tooltip, lines.join("\n"));
    if (this.#tooltip.parentNode !== viewport.element) viewport.element.append(this.#tooltip);
    const { offsetWidth: width, offsetHeight: height } = this.#tooltip;
    const x = Math.max(4, Math.min(target.x - width / 2, viewport.width - width - 4));
    const y = target.y > height + 60 ? target.y - height - 20 : target.y + 20;
    this.#tooltip.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
  }
}
