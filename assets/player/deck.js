/** A player for one or more shows that are all here already, so it needs no server. */

import { element, setText } from "../stage/dom.js";
import { button, group } from "./controls/widgets.js";
import { Player } from "./player.js";

/** @import { Host, Mounted } from "../stage/host.js" */
/** @import { Show } from "./model/payload.js" */

/** @param {HTMLElement} root @param {Host} host @returns {Mounted} */
export function create(root, host) {
  /** @type {Player | undefined} */
  let player;
  /** @type {Show[]} */
  let shows = [];
  let current = 0;

  /** @param {number} index */
  function open(index) {
    if (!player || !shows[index]) return;
    current = index;
    const { stage, landscape, charts } = shows[index];
    player.clock.forget();
    Object.assign(player.state, { landscape, charts }).load(stage, stage.view);
  }

  function playlist() {
    /** @param {number} direction */
    const turn = (direction) => open(current + direction);
    const previous = button("‹", "Previous scenario (PageUp)", () => turn(-1));
    const next = button("›", "Next scenario (PageDown)", () => turn(1));
    [previous.ariaLabel, next.ariaLabel] = ["Previous scenario", "Next scenario"];
    const place = element("span", { class: "qde-place" });
    function sync() {
      setText(place, `${current + 1} / ${shows.length}`);
      previous.disabled = current === 0;
      next.disabled = current === shows.length - 1;
    }
    return { turn, control: group("qde-row qde-playlist", previous, { root: place, sync }, next) };
  }

  return {
    update(content, theme) {
      if (player) {
        player.state.theme = theme;
        return player.state.set();
      }
      shows = content.shows;
      player = new Player(shows[0].stage, {
        loadPlotly: host.plotly,
        playlist: shows.length > 1 ? playlist() : undefined,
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
