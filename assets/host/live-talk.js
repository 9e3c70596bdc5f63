/** A talk in the app. It starts with the first slide that is here, and fetches the rest meanwhile. */

import { Deck } from "../talk/deck.js";
import { pageOf } from "../talk/playlist.js";
import { ask } from "./channel.js";
import { isConnected } from "./connection.js";

/** @import { Theme } from "../stage/theme.js" */
/** @import { Slide } from "../talk/playlist.js" */
/** @import { Host } from "./streamlit.js" */

/**
 * @param {HTMLElement} root @param {Slide[]} slides @param {number} from
 * @param {{host: Host, theme: Theme}} setting
 * @param {{onMove: (index: number) => void, onLeave: () => void}} events
 */
export function liveTalk(root, slides, from, setting, { onMove, onLeave }) {
  const life = new AbortController();
  const deck = new Deck(root, slides.length, { ...setting, onMove });
  // Plotly loads before the first slide, which it would otherwise freeze.
  const ready =
    slides.some((slide) => pageOf(slide) === "compare") && setting.host.plotly().catch(() => {});
  let isFetching = false;

  async function fetchTheRest() {
    if (isFetching) return;
    isFetching = true;
    for (let index; !life.signal.aborted && (index = deck.wanted) !== undefined;) {
      const k = index;
      /** @param {any} payload */
      const deliver = (payload) => life.signal.aborted || deck.deliver(k, payload);
      /** @param {number} share */
      const report = (share) =>
        deliver({ progress: `Making this slide: ${Math.round(100 * share)}%` });
      try {
        const { payload } = await ask({ job: "show", slide: slides[k] }, life.signal, report);
        await ready;
        deliver(payload);
      } catch (error) {
        const { message, cause } = /** @type {Error} */ (error);
        if (cause !== "connection") deliver({ failure: `This slide cannot be shown: ${message}` });
        else deliver({ progress: "This slide needs the server, and will appear when it is back." });
        if (!isConnected()) break;
        if (cause === "connection") await new Promise((go) => setTimeout(go, 500));
      }
    }
    isFetching = false;
  }

  deck.presenter.enter();
  deck.open(from);
  deck.presenter.addEventListener("change", () => deck.presenter.active || onLeave());
  fetchTheRest();
  return { deck, fetchTheRest, destroy: () => (life.abort(), deck.destroy()) };
}
