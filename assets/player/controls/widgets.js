/** The player's buttons, menus and inputs. Each has a line of help. */

import { element, setAttribute } from "../../stage/dom.js";

/** @import { View } from "../model/payload.js" */
/** @import { State } from "../model/state.js" */
/** @typedef {{root: HTMLElement, sync: () => void}} Control `sync` brings it in line with the state */

const ICONS = {
  play: "M8 5v14l11-7z",
  pause: "M7 5h3.5v14H7zM13.5 5H17v14h-3.5z",
  back: "M6 6h2.5v12H6zM18 6v12l-8.5-6z",
  forward: "M15.5 6H18v12h-2.5zM6 6v12l8.5-6z",
  loop: "M6 6h10V3l5 4-5 4V8H6v4H4V8a2 2 0 0 1 2-2zM18 18H8v3l-5-4 5-4v3h10v-4h2v4a2 2 0 0 1-2 2z",
  down: "M7 10h10l-5 6z",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const [svg, path] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  );
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

/** An icon's button is named by its help. @param {string | Element} face @param {string} help @param {() => unknown} onclick */
export function button(face, help, onclick) {
  const label = typeof face === "string" ? undefined : help.replace(/ \(.*/, "");
  return element("button", { type: "button", title: help, "aria-label": label, onclick }, face);
}

/** @param {string | Element} face @param {string} help @param {() => boolean} isOn @param {() => unknown} onclick @returns {Control} */
export function toggle(face, help, isOn, onclick) {
  const root = button(face, help, onclick);
  return { root, sync: () => setAttribute(root, "aria-pressed", isOn()) };
}

/** @param {State} state @param {"trails" | "rejected" | "orbit"} name @param {string} label @param {string} help @returns {Control} */
export function checkbox(state, name, label, help) {
  const input = element("input", {
    type: "checkbox",
    onchange: () => state.set({ [name]: input.checked }),
  });
  const root = element("label", { title: help, class: "qde-check" }, input, label);
  return { root, sync: () => (input.checked = state.view[name]) };
}

/**
 * @param {State} state @param {keyof View} name @param {string} label @param {string} help
 * @param {() => [value: string | number, text: string][]} options
 * @returns {Control}
 */
export function select(state, name, label, help, options) {
  const onchange = () => state.set({ [name]: options()[root.selectedIndex][0] });
  const root = element("select", { title: help, "aria-label": label, onchange });
  let listed = "";
  function sync() {
    if (listed !== String(options())) {
      root.replaceChildren(...options().map(([value, text]) => element("option", { value }, text)));
    }
    listed = String(options());
    root.selectedIndex = Math.max(
      0,
      options().findIndex(([value]) => value === state.view[name]),
    );
  }
  return { root, sync };
}

/**
 * @param {string} label @param {string} help @param {{min: number, max: number, step: number}} range
 * @param {() => number} value @param {(value: number) => void} change @returns {Control}
 */
export function slider(label, help, range, value, change) {
  const oninput = () => change(input.valueAsNumber);
  const input = element("input", {
    type: "range",
    ...range,
    title: help,
    oninput,
    ondblclick: () => change(0),
  });
  return labelled(label, { root: input, sync: () => (input.valueAsNumber = value()) });
}

/** @param {string} label @param {Control} control @returns {Control} */
export function labelled(label, { root, sync }) {
  return { root: element("label", { class: "qde-field" }, element("span", {}, label), root), sync };
}

/** Hides a control while it would do nothing. @param {() => unknown} applies @param {Control} control @returns {Control} */
export function when(applies, control) {
  function sync() {
    control.root.hidden = !applies();
    control.sync();
  }
  return { root: control.root, sync };
}

/** @param {string} className @param {(Control | HTMLElement)[]} parts @returns {Control} */
export function group(className, ...parts) {
  const roots = parts.map((part) => ("root" in part ? part.root : part));
  const sync = () => parts.forEach((part) => "sync" in part && part.sync());
  return { root: element("div", { class: className }, ...roots), sync };
}

/** A button that opens a sheet of controls. @param {string} label @param {string} help @param {(Control | HTMLElement)[]} parts @returns {Control} */
export function menu(label, help, ...parts) {
  const sheet = group("qde-sheet", ...parts);
  // As a popover the browser closes it on Escape or a click elsewhere, with no listener of ours.
  sheet.root.popover = "auto";
  const opener = element("button", { type: "button", title: help }, label, icon("down"));
  opener.popoverTargetElement = sheet.root;
  sheet.root.addEventListener("beforetoggle", () => {
    const { top, bottom, right } = opener.getBoundingClientRect();
    const upwards = top > innerHeight / 2;
    sheet.root.style.top = upwards ? "auto" : `${bottom + 4}px`;
    sheet.root.style.bottom = upwards ? `${innerHeight - top + 4}px` : "auto";
    sheet.root.style.maxHeight = `${(upwards ? top : innerHeight - bottom) - 12}px`;
    sheet.root.style.setProperty("--right", `${document.documentElement.clientWidth - right}px`);
  });
  return { root: element("div", {}, opener, sheet.root), sync: sheet.sync };
}
