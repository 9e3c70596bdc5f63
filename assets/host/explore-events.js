/** An invisible component through which the player on the Explore page speaks to the server. */

/** @import { Host, Mounted } from "./streamlit.js" */

/** @type {Host | undefined} */
let server;
/** What was said before this component was there. @type {Map<string, unknown>} */
const unsent = new Map();

/** @type {Host["send"]} */
export function tellServer(event, value) {
  if (server) server.send(event, value);
  else unsent.set(event, value);
}

/** @param {HTMLElement} _root @param {Host} host @returns {Mounted} */
export function create(_root, host) {
  return {
    update() {
      server = host;
      for (const [event, value] of unsent) host.send(event, value);
      unsent.clear();
    },
    destroy() {
      if (server === host) server = undefined;
    },
  };
}
