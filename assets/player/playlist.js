/** A player for one or more payloads that are all here already, so it needs no server. */

import { element, setText } from "../stage/dom.js";
import { button } from "../widgets/buttons.js";
import { live } from "../widgets/live.js";
import { Player } from "./player.js";

/** @import { Host, Mounted } from "../host/streamlit.js" */
/** @import { WholePayload } from "./model/payload.js" */

/** @param {HTMLElement} root @param {Host} host @returns {Mounted} */
export function create(root, host) {
  /** @type {Player | undefined} */
  let player;
  /** @type {WholePayload[]} */
  let payloads = [];
  let current = 0;

  /** @param {number} index */
  function open(index) {
    if (!player || !payloads[index]) return;
    current = index;
    const { main, landscape, charts } = payloads[index];
    player.clock.forget();
    Object.assign(player.state, { landscape, charts }).load(main, main.view);
  }

  function playlist() {
    /** @param {number} direction */
    const move = (direction) => open(current + direction);
    const previous = button("‹", "Previous scenario (PageUp)", () => move(-1));
    const next = button("›", "Next scenario (PageDown)", () => move(1));
    [previous.ariaLabel, next.ariaLabel] = ["Previous scenario", "Next scenario"];
    const place = element("span", { class: "qde-place" });
    function refresh() {
      setText(place, `${current + 1} / ${payloads.length}`);
      previous.disabled = current === 0;
      next.disabled = current === payloads.length - 1;
    }
    return {
      move,
      control: element(
        "div",
        { class: "qde-row qde-playlist" },
        previous,
        live(place, { refresh }),
        next,
      ),
    };
  }

  return {
    update(content, theme) {
      if (player) {
        player.state.theme = theme;
        return player.state.set();
      }
      payloads = content.payloads;
      player = new Player(payloads[0].main, {
        loadPlotly: host.plotly,
        playlist: payloads.length > 1 ? playlist() : undefined,
        onLeavePresenter: () => host.send("leave", true),
      });
      player.state.theme = theme;
      root.append(player.root);
      open(0);
      if (content.present) player.presenter.enter();
    },
    destroy: () => player?.destroy(),
  };
}
