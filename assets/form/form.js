/** Draws what qde/ui/form.py describes. A control shows the user's edit until the server has taken it. */

import { element } from "../stage/dom.js";
import { refreshAll } from "../widgets/live.js";
import { FIELDS } from "./fields.js";
import { names, pills } from "./lists.js";
import { PARTS } from "./parts.js";

/** @import { Control, Description, Maker, Owner } from "./types.js" */

/** @type {Record<string, Maker>} */
const MAKERS = { ...FIELDS, ...PARTS, names, pills };
const FOCUSABLE = "input:not([hidden]), select, textarea, button, a";

/** A change in anything else makes the control anew. @param {Control} control */
const shapeOf = (control) => JSON.stringify({ ...control, value: "", children: [] });

export class Form {
  root = element("div", { class: "qde-form" });
  /** @type {[number: number, key: string, text: string][]} */
  pending = [];
  #life = new AbortController();
  #lastNumber = 0;
  /** @type {Description} */
  #description = { controls: [], taken: 0, refusal: null };
  /** @type {Map<string, string>} */
  #values = new Map();
  /** @type {Map<string, {shape: string, node: HTMLElement}>} */
  #drawn = new Map();
  #isPressed = false;

  /** @param {Owner} owner */
  constructor(owner) {
    this.owner = owner;
    const { signal } = this.#life;
    this.root.addEventListener("qde-change", () => refreshAll(this.root));
    // A press may also leave a box. The answer to that must not move the button before it is let go.
    this.root.addEventListener("pointerdown", ({ target }) => {
      this.#isPressed = target instanceof Element && Boolean(target.closest("button, a, summary"));
    });
    const release = () => {
      if (this.#isPressed) setTimeout(() => this.#draw());
      this.#isPressed = false;
    };
    for (const type of ["pointerup", "pointercancel", "contextmenu", "dragend"])
      addEventListener(type, release, { signal });
  }

  /** @param {Description} description */
  show(description) {
    this.#description = description;
    this.#lastNumber = Math.max(this.#lastNumber, description.taken);
    this.pending = this.pending.filter(([number]) => number > description.taken);
    const [refused, typed = ""] = description.refusal ?? [];
    /** @param {Control} control */
    const note = ({ key, kind, value, children }) => {
      // What was typed stays in its box, to be mended.
      this.#values.set(key, key === refused && ["text", "number"].includes(kind) ? typed : value);
      children?.forEach(note);
    };
    description.controls.forEach(note);
    if (this.#isPressed) refreshAll(this.root);
    else this.#draw();
  }

  /** @param {string} key @param {string} text */
  edit(key, text) {
    this.pending = [...this.pending, [++this.#lastNumber, key, text]];
    this.owner.onEdit();
  }

  forgetEdits() {
    this.pending = [];
  }

  destroy() {
    this.#life.abort();
    this.root.remove();
  }

  #draw() {
    const before = this.#drawn;
    const focused = document.activeElement?.closest(".qde-form > *")?.getAttribute("data-key");
    this.#drawn = new Map();
    this.#fill(this.root, this.#description.controls, before);
    refreshAll(this.root);
    if (focused && !this.root.contains(document.activeElement)) {
      const again = this.#drawn.get(focused)?.node.querySelector(FOCUSABLE);
      if (again instanceof HTMLElement) again.focus({ preventScroll: true });
    }
    // An editor that has just opened may be below the fold.
    for (const [key, { node }] of before.size ? this.#drawn : [])
      if (!before.has(key) && node.dataset.kind === "box")
        node.scrollIntoView({ block: "nearest" });
  }

  /** @param {Element} holder @param {Control[]} controls @param {Map<string, {shape: string, node: HTMLElement}>} before */
  #fill(holder, controls, before) {
    const nodes = this.#withRefusal(controls).map((control) => {
      const [shape, old] = [shapeOf(control), before.get(control.key)];
      const node = old?.shape === shape ? old.node : this.#make(control);
      this.#drawn.set(control.key, { shape, node });
      const inside = control.children && node.querySelector(".qde-form");
      if (inside) this.#fill(inside, control.children ?? [], before);
      return node;
    });
    // Those that stay are not moved, which would take the focus from them.
    for (const child of [...holder.children])
      if (!nodes.some((node) => node === child)) child.remove();
    nodes.forEach((node, k) => {
      if (holder.children[k] !== node) holder.insertBefore(node, holder.children[k] ?? null);
    });
  }

  /** It goes under the line that holds its control. @param {Control[]} controls */
  #withRefusal(controls) {
    const [key, , text] = this.#description.refusal ?? [];
    const refusal = { ...controls[0], kind: "fault", key: "refusal", width: 10, text, marked: [] };
    let [filled, isDue] = [0, false];
    for (const [k, { width = 10, key: own, kind, children }] of controls.entries()) {
      if (isDue && filled + width > 10)
        return controls.toSpliced(k, 0, /** @type {any} */ (refusal));
      filled = filled + width > 10 ? width : filled + width;
      isDue ||= own === key || (kind === "row" && Boolean(children?.some((c) => c.key === key)));
    }
    return isDue ? [...controls, /** @type {any} */ (refusal)] : controls;
  }

  /** @param {Control} control */
  #make(control) {
    const { key, kind, width = 10 } = control;
    const text = {
      get: () =>
        this.pending.findLast((edit) => edit[1] === key)?.[2] ?? this.#values.get(key) ?? "",
      set: (/** @type {string} */ value) => this.edit(key, value),
    };
    const about = { "data-key": key, "data-kind": kind, style: `--width:${width}` };
    return element("div", about, MAKERS[kind](control, text, this.owner));
  }
}
