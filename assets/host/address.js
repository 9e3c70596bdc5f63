/**
 * The address bar and the history are the browser's. Streamlit would add an entry for every
 * change of its own, and forget the address when a page is left or its server restarts.
 */

import { kept } from "../widgets/storage.js";

/** Streamlit reads these from the address for as long as the page lives. */
const HOSTS_OWN = /(?<=[?&])embed(_options)?=[^&]*/g;
const PAGE_LINKS = "a[data-testid=stTopNavLink], a[data-testid=stSidebarNavLink]";
const RESUMING = "qde-resuming";

/** Each page's last address in this tab, by its path. */
const lastVisits = kept(
  "qde-visits-v1",
  /** @type {Record<string, string>} */ ({}),
  "sessionStorage",
);

/** Whether the latest jump was only the server coming back. */
export const jump = { isResumption: false };

function remember() {
  const { pathname, search } = location;
  // The playlist is kept already, and coming back should not start a talk.
  if (!pathname.endsWith("/gallery")) lastVisits.set({ ...lastVisits.get(), [pathname]: search });
}

/** @param {string} query */
function withHostsOwn(query) {
  const search = [query, ...(location.search.match(HOSTS_OWN) ?? [])].filter(Boolean).join("&");
  return search && `?${search}`;
}

export const pageQuery = () => location.search.replace(HOSTS_OWN, "").replace(/^\?&*|&+$/g, "");

/** @param {string} query @param {{isStep?: boolean, hash?: string}} how a step is undone by Back */
export function writeAddress(query, { isStep = false, hash = "" } = {}) {
  const address = location.pathname + withHostsOwn(query) + hash;
  history[isStep ? "pushState" : "replaceState"](history.state, "", address);
  remember();
}

/** @param {string} address @param {boolean} instead of the present entry */
function open(address, instead = false) {
  remember();
  history[instead ? "replaceState" : "pushState"]({}, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
}

/** @param {string} page @param {string} query */
export function addressOf(page, query) {
  const base = location.pathname.replace(/(explore|learn|compare|gallery)?\/?$/, "");
  return `${base.replace(/\/$/, "")}/${page === "explore" ? "" : page}${withHostsOwn(query)}`;
}

/** @param {string} page @param {string} query */
export const go = (page, query = "", instead = false) => open(addressOf(page, query), instead);

/** Makes Streamlit, which may have a new session, read the address as it is now. */
export const resume = () => dispatchEvent(new PopStateEvent("popstate", { state: RESUMING }));

/**
 * For a page whose server tells it the address. After Back or Forward the page is the old one
 * until the server has answered, and must not write over the entry.
 * @param {AbortSignal} signal
 */
export function addressWriter(signal) {
  const path = location.pathname;
  let [arrival, step, isBehind] = ["", "", false];
  addEventListener("popstate", () => (isBehind = true), { signal });
  return {
    /** @param {string} query @param {{arrival: string, step: string}} now */
    update(query, now) {
      isBehind &&= now.arrival === arrival;
      const isStep = now.arrival === arrival && now.step !== step;
      if (!isBehind && location.pathname === path) writeAddress(query, { isStep });
      ({ arrival, step } = now);
    },
  };
}

addEventListener("popstate", ({ state }) => (jump.isResumption = state === RESUMING), true);
addEventListener("pagehide", remember);
addEventListener(
  "click",
  (event) => {
    const link = event.target instanceof Element && event.target.closest(PAGE_LINKS);
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey)
      return;
    const isHere = link.pathname === location.pathname;
    const last = lastVisits.get()[link.pathname];
    jump.isResumption = false;
    if (!isHere && !last) return remember();
    event.preventDefault();
    event.stopPropagation();
    if (!isHere) open(link.pathname + last);
  },
  true,
);
