/** A WebSocket beside Streamlit's, for what cannot wait for a rerun. qde/ui/channel.py is the other half. */

import { painted } from "../stage/dom.js";
import { addressOf } from "./address.js";
import { isConnected, whenReconnected } from "./connection.js";
import { unpack } from "./packing.js";

/**
 * @typedef {object} Listener
 * @property {(reply: any) => void} take
 * @property {(share: number, label: string) => void} [report] progress, if the call takes a while
 *
 * @typedef {{socket: WebSocket, opened: Promise<unknown>, calls: Map<number, (message: any) => void>}} Line
 */

let tab = "";
/** @type {Line | undefined} */
let line;
let lastId = 0;

/** @param {string} token by which the server knows this tab; a new session has a new one */
export function identify(token) {
  if (token !== tab) hangUp();
  tab = token;
}

function hangUp(cause = "the connection to the server was lost") {
  const ended = line;
  line = undefined;
  // Closing one that is still opening would be logged as an error.
  ended?.opened.then(() => ended.socket.close());
  for (const hear of ended?.calls.values() ?? []) hear({ error: cause, cause: "connection" });
}

// After a laptop's sleep, this socket may be dead without knowing it.
whenReconnected(hangUp);

/** @returns {Line} */
function dial() {
  const address = new URL(addressOf("_channel", ""), location.href.replace(/^http/, "ws"));
  address.search = `tab=${tab}`;
  const socket = Object.assign(new WebSocket(address), { binaryType: "arraybuffer" });
  /** @type {Line["calls"]} */
  const calls = new Map();
  socket.onmessage = ({ data }) => {
    const message = unpack(data);
    calls.get(message.id)?.(message);
  };
  socket.onclose = ({ reason }) => line?.socket === socket && hangUp(reason || undefined);
  return { socket, calls, opened: new Promise((resolve) => (socket.onopen = resolve)) };
}

/**
 * Over when the last reply has been taken. If the server cannot be reached, the error's cause is
 * "connection".
 * @param {object} request @param {AbortSignal} signal @param {Listener} listener
 * @returns {Promise<void>}
 */
export async function call(request, signal, { take, report }) {
  signal.throwIfAborted();
  if (!isConnected()) throw new Error("the server is not connected.", { cause: "connection" });
  const { socket, opened, calls } = (line ??= dial());
  const id = ++lastId;
  /** @param {object} message */
  function send(message) {
    if (socket.readyState === socket.CONNECTING) opened.then(() => send(message));
    if (socket.readyState === socket.OPEN) socket.send(JSON.stringify({ ...message, id }));
  }
  send({ request });
  return new Promise((resolve, reject) => {
    const end = () => (calls.delete(id), signal.removeEventListener("abort", cancel));
    const cancel = () => (end(), send({}), reject(signal.reason));
    signal.addEventListener("abort", cancel);
    calls.set(id, ({ reply, waits, progress, done, error, cause }) => {
      if (waits) painted().then(() => send({ shown: true }));
      if (reply) return take(reply);
      if (progress) return report?.(progress[0], progress[1]);
      end();
      if (done) resolve();
      else reject(new Error(`${error.replace(/\.$/, "")}.`, { cause }));
    });
  });
}

/**
 * For a request with one reply, or with a file, which is returned as `{file}`.
 * @param {object} request @param {AbortSignal} signal @param {(share: number) => void} [report]
 * @returns {Promise<any>}
 */
export async function ask(request, signal, report) {
  /** @type {any[]} */
  const replies = [];
  await call(request, signal, { take: (reply) => replies.push(reply), report });
  return replies[0].piece ? { file: new Blob(replies.map(({ piece }) => piece)) } : replies[0];
}
