/**
 * Widgets are plain elements that read and write the state of a lesson or of the player. After any
 * change their owner refreshes them all, so none needs to know of another.
 */

import { element } from "../stage/dom.js";
import { refusalOf } from "./refusal.js";
import { prose } from "./typeset.js";

/**
 * @typedef {object} Behaviour
 * @property {() => void} [refresh] shows the state
 * @property {(seconds: number) => boolean} [tick] advances an animation; false if there is none
 * @property {() => void} [stop] ends that animation
 * @property {() => void} [destroy]
 */

/** @type {WeakMap<Element, Behaviour[]>} */
const behaviours = new WeakMap();

/** @template {Element} E @param {E} node @param {Behaviour} behaviour */
export function live(node, behaviour) {
  behaviours.set(node, [...(behaviours.get(node) ?? []), behaviour]);
  return node;
}

/** @param {Element} root */
export const behavioursIn = (root) =>
  [...root.querySelectorAll("*")].flatMap((node) => behaviours.get(node) ?? []);

/** @param {Element} root */
export const refreshAll = (root) => behavioursIn(root).forEach((widget) => widget.refresh?.());

/** Tells the owner of a change. It is not `settled` while a drag goes on. @param {Element} node */
export function announce(node, { settled = true, refusal = "" } = {}) {
  node.dispatchEvent(
    new CustomEvent("qde-change", { bubbles: true, detail: { settled, refusal } }),
  );
}

/** Makes a change that may be refused, and announces it. @param {Element} node @param {() => unknown} action */
export const change = (node, action, settled = true) =>
  announce(node, { settled, refusal: refusalOf(action) });

/** Gives a control its line of help. @template {Element} E @param {E} node @param {string} help */
export function helped(node, help) {
  node.setAttribute("aria-description", help);
  node.setAttribute("title", help);
  return node;
}

/** @template {HTMLElement} E @param {() => unknown} wanted @param {E} node */
export const shownWhen = (wanted, node) =>
  live(node, { refresh: () => node.toggleAttribute("hidden", !wanted()) });

/** Prose that follows the state. @param {() => string} text @param {"span" | "p"} tag */
export function liveText(text, tag = "span") {
  const node = element(tag);
  let shown = "";
  return live(node, {
    refresh() {
      const wanted = text();
      if (wanted !== shown) node.replaceChildren(...prose((shown = wanted)));
    },
  });
}

/** One property, as the getter and setter that widgets take. @template T @template {keyof T} K @param {T} holder @param {K} key */
export const bound = (holder, key) => ({
  get: () => holder[key],
  set: (/** @type {T[K]} */ value) => void (holder[key] = value),
});
