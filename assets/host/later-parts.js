/** An invisible component that passes one part of a payload to the player on the same page. */

/** @typedef {{part: string, batch: string, content: any}} Delivery */

/** The latest of each part, since a part may arrive before the player does. */
export const deliveries = /** @type {Map<string, Delivery>} */ (new Map());
export const doorbell = new EventTarget();

/** @returns {import("./streamlit.js").Mounted} */
export function create() {
  /** @type {Delivery | undefined} */
  let mine;
  return {
    update(delivery) {
      mine = delivery;
      deliveries.set(delivery.part, delivery);
      doorbell.dispatchEvent(new Event(delivery.part === "sent" ? "sent" : "delivery"));
    },
    destroy() {
      if (mine && deliveries.get(mine.part) === mine) deliveries.delete(mine.part);
    },
  };
}
