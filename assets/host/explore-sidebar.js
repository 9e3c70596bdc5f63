/** Explore's place in Streamlit's sidebar, which explore.js fills. */

import { element } from "../stage/dom.js";

export const sidebar = element("div");

/** @param {HTMLElement} root @returns {import("./streamlit.js").Mounted} */
export function create(root) {
  root.append(sidebar);
  return { update() {}, destroy() {} };
}
