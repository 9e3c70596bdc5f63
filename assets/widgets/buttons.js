/** Buttons, choices and links. */

import { element, setAttribute } from "../stage/dom.js";
import { change, helped, live } from "./live.js";
import { row } from "./numbers.js";
import { prose, unmarked } from "./typeset.js";

/** @param {string} label @param {string} help @param {() => void} action */
export function button(label, help, action) {
  const made = element("button", {}, element("span", {}, ...prose(label)));
  made.setAttribute("aria-label", unmarked(label));
  made.addEventListener("click", () => change(made, action));
  return helped(made, help);
}

/**
 * One of a few options, each given as its value, label and help.
 * @param {string} label @param {{get: () => string, set: (value: string) => void}} chosen
 * @param {string[][]} options
 */
export function choice(label, { get, set }, options) {
  const buttons = options.map(([value, name, help]) => {
    const made = button(name, help, () => set(value));
    return live(made, { refresh: () => setAttribute(made, "aria-pressed", get() === value) });
  });
  const group = element(
    "div",
    { class: "learn-choice", role: "group", "aria-label": label || "Choice" },
    ...buttons,
  );
  return label ? row(label, group) : group;
}

/**
 * A link into Explore, relative so that it works under a base path.
 * @param {string} label @param {string} help @param {() => Record<string, string>} parameters
 */
export function exploreLink(label, help, parameters) {
  const link = element("a", { class: "learn-link" }, label);
  return live(helped(link, help), {
    refresh() {
      const root = location.pathname.endsWith("/") ? "../" : "./";
      setAttribute(link, "href", `${root}?${new URLSearchParams(parameters())}`);
    },
  });
}
