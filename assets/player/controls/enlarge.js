/** Lets any one view, or the chart, fill the stage. */

import { button, icon } from "../../widgets/buttons.js";
import { helped, live } from "../../widgets/live.js";
import { enlargedView, viewCount } from "../views/panels.js";

/** @import { State } from "../model/state.js" */

/** @param {State} state @param {string} which a value of the view's `enlarge` @param {string} name */
export function enlarger(state, which, name) {
  const isLarge = () =>
    which === "chart" ? state.view.enlarge === which : enlargedView(state) > 0;
  const made = button(icon("enlarge"), "", () => {
    // This button is about to be replaced, and the keys should still reach the player.
    /** @type {HTMLElement | null} */ (made.closest(".qde-player"))?.focus({ preventScroll: true });
    state.set({ enlarge: isLarge() ? "none" : which });
  });
  made.className = "qde-enlarge";
  function refresh() {
    const label = isLarge() ? "Show all views" : `Fill the stage with ${name}`;
    if (made.ariaLabel === label) return;
    helped(made, `${label} (V)`).ariaLabel = label;
    made.replaceChildren(icon(isLarge() ? "shrink" : "enlarge"));
  }
  return live(made, { refresh });
}

/** @param {State} state */
export function enlargeNext(state) {
  const views = Array.from({ length: viewCount(state) }, (_, k) => String(k + 1));
  const turns = ["none", ...views, "chart"];
  state.set({ enlarge: turns[(turns.indexOf(state.view.enlarge) + 1) % turns.length] });
}
