/** What the browser keeps for the user. Where storage is forbidden, it lasts as long as the page. */

/**
 * @template T
 * @param {string} key @param {T} otherwise @param {"localStorage" | "sessionStorage"} place
 */
export function kept(key, otherwise, place = "localStorage") {
  /** @type {T | undefined} */
  let unsaved;
  return {
    key,
    /** @returns {T} */
    get() {
      try {
        return unsaved ?? JSON.parse(window[place].getItem(key) ?? "null") ?? otherwise;
      } catch {
        return otherwise;
      }
    },
    /** False if the browser would not keep it. @param {T} value */
    set(value) {
      try {
        window[place].setItem(key, JSON.stringify(value));
        unsaved = undefined;
      } catch {
        unsaved = value;
      }
      return unsaved === undefined;
    },
  };
}
