/** The lessons whose challenge has been met, kept for as long as the browser's tab is open. */

const KEY = "qde-learn-solved";

/** @returns {Set<string>} */
export function loadSolved() {
  try {
    return new Set(sessionStorage.getItem(KEY)?.split(" "));
  } catch {
    return new Set();
  }
}

/** @param {Set<string>} slugs */
export function saveSolved(slugs) {
  try {
    sessionStorage.setItem(KEY, [...slugs].join(" "));
  } catch {
    // Where storage is forbidden, the ticks last until the page is left.
  }
}
