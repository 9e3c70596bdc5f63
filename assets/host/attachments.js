/** What a link has no room for, such as a user's shape, kept by the stand-in that it holds. */

import { kept } from "../widgets/storage.js";

const MOST_KEPT = 12;
const store = kept("qde-attachments-v1", /** @type {Record<string, string>} */ ({}));

/** @param {Record<string, string>} more */
export function keepAttachments(more = {}) {
  if (!Object.keys(more).length) return;
  const others = Object.entries(store.get()).filter(([standIn]) => !(standIn in more));
  store.set(Object.fromEntries([...others, ...Object.entries(more)].slice(-MOST_KEPT)));
}

/** @param {string} query */
export function attachmentsOf(query) {
  const named = [...new URLSearchParams(query).values()];
  return Object.fromEntries(Object.entries(store.get()).filter(([key]) => named.includes(key)));
}
