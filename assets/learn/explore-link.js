/** The way from a lesson into Explore, or on a site, to how to get it. */

import { element, setAttribute } from "../stage/dom.js";
import { helped, live } from "../widgets/live.js";

/** A sentence for a site, which ends with the way to the live app. @param {string} opening */
export const needsLiveApp = (opening) =>
  element(
    "p",
    { class: "learn-offline" },
    `${opening} `,
    element("a", { class: "learn-link", href: "index.html#live-app" }, "the live app"),
    ".",
  );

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
