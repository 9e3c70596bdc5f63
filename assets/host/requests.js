/** Carries requests to qde/ui/requests.py, and replies back. Streamlit takes one at a time. */

import { isConnected } from "./connection.js";

/** @import { Host } from "./streamlit.js" */

const PATIENCE_MILLISECONDS = 240_000;

/** @type {{host: Host | null}} */
export const line = { host: null };
/** @type {{id: number, resolve: (reply: any) => void} | undefined} */
let waiting;
let lastId = 0;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {any} reply */
export function receive(reply) {
  if (reply.id === waiting?.id) waiting?.resolve(reply);
}

/** @param {string} cause */
export const dropRequest = (cause) => waiting?.resolve({ error: cause, cause: "connection" });

/** @param {object} request @param {AbortSignal} signal */
async function exchange(request, signal) {
  const id = ++lastId;
  if (!line.host || !isConnected())
    throw new Error("the server is not connected.", { cause: "connection" });
  const over = AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MILLISECONDS)]);
  over.throwIfAborted();
  const reply = await new Promise((resolve) => {
    waiting = { id, resolve };
    over.onabort = () => resolve({ error: "the server did not answer" });
    line.host?.send("request", { ...request, id });
  });
  [waiting, over.onabort] = [undefined, null];
  if (reply.error) throw new Error(`${reply.error.replace(/\.$/, "")}.`, { cause: reply.cause });
  return reply;
}

/**
 * @param {object} request @param {AbortSignal} signal @param {(share: number) => void} [report]
 * @returns {Promise<any>}
 */
export async function ask(request, signal, report) {
  const ticket = Math.random();
  for (;;) {
    // Long work gives way to other requests between its askings.
    const answer = queue.then(() => exchange({ ...request, ticket }, signal));
    queue = answer.catch(() => {});
    const reply = await answer;
    if (reply.pending === undefined) return reply;
    report?.(reply.pending);
  }
}
