/** An invisible component through which Python writes the address, or goes to another page. */

import { addressWriter, go } from "./address.js";

/** @returns {import("./streamlit.js").Mounted} */
export function create() {
  const life = new AbortController();
  const writer = addressWriter(life.signal);
  let hasGone = false;
  return {
    update(content) {
      if (!content.go) return writer.update(content.query, content);
      if (!hasGone) go(content.go, content.query, content.instead);
      hasGone = true;
    },
    destroy: () => life.abort(),
  };
}
