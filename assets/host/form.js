/** A form whose edits go through Streamlit, for a page that Streamlit draws. */

import { Form } from "../form/form.js";

/** @import { Host, Mounted } from "./streamlit.js" */

/** @param {HTMLElement} root @param {Host} host @returns {Mounted} */
export function create(root, host) {
  const form = new Form({ onEdit: () => host.send("edits", form.pending) });
  root.append(form.root);
  return { update: (description) => form.show(description), destroy: () => form.destroy() };
}
