/** An invisible component that carries requests to qde/ui/explore/export_requests.py, and replies back. */

import { isConnected } from "./connection.js";

/** @import { Host, Mounted } from "./streamlit.js" */

const PATIENCE_MILLISECONDS = 120_000;

/** @type {Host | null} */
let host = null;
/** @type {Map<number, (reply: any) => void>} */
const waiting = new Map();
let lastId = 0;

/** @param {object} request @param {AbortSignal} signal @returns {Promise<any>} */
export async function ask(request, signal) {
  const id = ++lastId;
  if (!host || !isConnected()) throw new Error("the server is not connected.");
  const over = AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MILLISECONDS)]);
  over.throwIfAborted();
  const reply = await new Promise((resolve) => {
    waiting.set(id, resolve);
    over.onabort = () => resolve({ error: "the server did not answer" });
    host?.send("request", { ...request, id });
  });
  waiting.delete(id);
  over.onabort = null;
  if (reply.error) throw new Error(`${reply.error.replace(/\.$/, "")}.`);
  return reply;
}

/** @param {HTMLElement} root @param {Host} own @returns {Mounted} */
export function create(root, own) {
  host = own;
  return {
    update: (reply) => reply && waiting.get(reply.id)?.(reply),
    destroy() {
      if (host === own) host = null;
    },
  };
}
