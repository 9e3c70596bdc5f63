/** The player on the Explore page. It keeps the address bar, and asks the server for more. */

import { isConnected, watchReruns } from "./connection.js";
import { ask } from "./export-requests.js";
import { deliveries, doorbell } from "./later-parts.js";
import { holdForNewRuns } from "./pause-for-rerun.js";
import { query } from "../player/model/link.js";
import { Player } from "../player/player.js";

/** @import { Host, Mounted } from "./streamlit.js" */
/** @import { View } from "../player/model/payload.js" */

/** Browsers throttle pages that rewrite their address too often. */
const ADDRESS_DELAY_MILLISECONDS = 200;

/** The part of a view that decides what the server has to send. @param {View} view */
const demand = ({ mode, block, landscape, plane, offset, follow, terrain }, planar = false) =>
  String([
    mode === "race",
    block,
    planar && terrain ? follow : landscape !== "off" && [landscape, plane, offset, follow],
  ]);

/** @param {HTMLElement} root @param {Host} host @returns {Mounted} */
export function create(root, host) {
  const life = new AbortController();
  const page = location.pathname;
  // Streamlit reads its own parameters from the address for as long as the page lives.
  const embedding = location.search.match(/(?<=[?&])embed(_options)?=[^&]*/g) ?? [];
  /** @type {Player | undefined} */
  let player;
  /** @type {any} */
  let latest;
  let viewToken = "";
  let revealRival = false;
  let timer = 0;
  /** The demand that the server last met, and whether it is working on another. */
  let served = "";
  let asking = false;

  /** @param {Player} player @param {Partial<View>} instead */
  function currentQuery({ state }, instead = {}) {
    const run = latest.refused ?? state.payload.link;
    return query(run, { ...state.snapshot(), ...instead }, state.payload.viewDefaults);
  }

  function writeAddressSoon() {
    timer ||= setTimeout(() => {
      timer = 0;
      if (location.pathname !== page) return;
      // A playing run has no one frame; Copy link gives the present one.
      const running = player && !player.state.view.paused && !player.state.walking;
      const search = player ? currentQuery(player, running ? { frame: 0 } : {}) : latest.refused;
      history.replaceState(history.state, "", `?${[search, ...embedding].join("&")}`);
    }, ADDRESS_DELAY_MILLISECONDS);
  }

  /** One request at a time, so that dragging the slice never outruns the server. */
  function askIfNeeded() {
    if (!player || latest.refused || asking) return;
    if (!served || served === demand(player.state.view, player.state.planar)) return;
    asking = true;
    if (isConnected()) host.send("view", currentQuery(player));
    else player.status.say("That needs the server, and will appear when it is back.");
  }

  function takeDeliveries() {
    if (!player) return;
    const { state } = player;
    /** @param {string} part */
    const delivered = (part) =>
      deliveries.get(part)?.run === state.payload.run ? deliveries.get(part)?.content : undefined;
    const landscape = delivered("landscape");
    if (state.landscape !== landscape?.slices && landscape) {
      served = demand(landscape.view, state.planar);
      asking = false;
    }
    state.landscape = landscape?.slices ?? {};
    const charts = delivered("charts") ?? delivered("firstCharts");
    // Until the new chart comes the old one stays, dimmed, which is calmer than a gap.
    player.chart.root.classList.toggle("qde-outdated", !charts);
    state.charts = charts ?? state.charts;
    state.set();
  }
  doorbell.addEventListener("delivery", takeDeliveries, { signal: life.signal });

  watchReruns((running) => {
    if (running) return;
    // Streamlit may have rewritten the address, and a request is lost with its connection.
    writeAddressSoon();
    asking = false;
    askIfNeeded();
    if (revealRival)
      document.querySelector(".st-key-rival-actions")?.scrollIntoView({ block: "start" });
    revealRival = false;
  }, life.signal);

  function createPlayer() {
    /** @type {Player} */
    const made = new Player(latest.main, {
      loadPlotly: host.plotly,
      onCamera: writeAddressSoon,
      server: {
        ask,
        films: latest.films,
        fileStem: () => latest.fileStem,
        query: () => currentQuery(made),
      },
    });
    made.state.addEventListener("change", () => {
      writeAddressSoon();
      askIfNeeded();
    });
    holdForNewRuns(made, life.signal);
    root.append(made.root);
    return made;
  }

  return {
    update(content, theme) {
      latest = content;
      writeAddressSoon();
      if (content.main) player ??= createPlayer();
      if (!player) return;
      player.root.hidden = !content.main;
      if (!content.main) return;
      const { state } = player;
      player.hold(0);
      const asked = content.viewToken !== viewToken;
      if (asked || content.main.run !== state.payload.run) player.clock.forget();
      // A rival was just added, and its settings have opened below the fold.
      revealRival ||= asked && Boolean(viewToken) && !("camera" in content.viewChanges);
      viewToken = content.viewToken;
      state.theme = theme;
      state.load(content.main, asked ? { ...state.snapshot(), ...content.viewChanges } : undefined);
      takeDeliveries();
    },
    destroy() {
      clearTimeout(timer);
      life.abort();
      player?.destroy();
    },
  };
}
