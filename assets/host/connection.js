/** What the page knows of its Streamlit server. */

export function isConnected() {
  const app = document.querySelector("[data-test-connection-state]");
  return !app || app.getAttribute("data-test-connection-state") === "CONNECTED";
}

/**
 * Streamlit answers a lost connection with a modal dialog, which would freeze a stage that needs
 * no server. This closes it; the page's header still says that it is reconnecting.
 */
export function dismissConnectionErrors() {
  new MutationObserver(() => {
    if (isConnected() || !document.querySelector(".qde canvas")) return;
    const dialog = document.querySelector("[role=dialog]");
    if (!dialog?.textContent?.includes("Connection error")) return;
    /** @type {HTMLElement | null} */ (dialog.querySelector("button[aria-label=Close]"))?.click();
  }).observe(document.body, { subtree: true, attributeFilter: ["inert"] });
}

/** @param {() => void} callback */
export function whenReconnected(callback) {
  const app = document.querySelector("[data-test-connection-state]");
  const watcher = new MutationObserver(() => isConnected() && callback());
  if (app) watcher.observe(app, { attributeFilter: ["data-test-connection-state"] });
}
