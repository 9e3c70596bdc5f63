/** The way from a lesson into Explore. */

import { element, setAttribute } from "../stage/dom.js";
import { helped, live } from "../widgets/live.js";

/**
 * It is relative, so that it works under a base path.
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
