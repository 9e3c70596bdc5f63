/** The player on the Explore page. It keeps the address bar, and asks the server for more. */

import { query } from "../player/model/link.js";
import { Player } from "../player/player.js";
import { ownPlaylist } from "../talk/playlist.js";
import { refusalOf } from "../widgets/refusal.js";
import { addressWriter, jump, pageQuery } from "./address.js";
import { attachmentsOf, keepAttachments } from "./attachments.js";
import { isConnected, watchReruns } from "./connection.js";
import { tellServer } from "./explore-events.js";
import { addToPlaylist, onShow } from "./frame.js";
import { deliveries, doorbell } from "./later-parts.js";
import { holdForNewRuns } from "./pause-for-rerun.js";
import { ask } from "./requests.js";

/** @import { Mounted } from "./streamlit.js" */
/** @import { Payload, View } from "../player/model/payload.js" */

/** Browsers throttle pages that rewrite their address too often. */
const ADDRESS_DELAY_MILLISECONDS = 200;

/** The part of a view that decides what the server has to send. @param {View} view */
const demand = ({ mode, block, landscape, plane, offset, follow, terrain }, planar = false) =>
  String([
    mode === "race",
    block,
    planar && terrain ? follow : landscape !== "off" && [landscape, plane, offset, follow],
  ]);

/** @param {Payload} part */
const lengthOf = (part) => part.lanes[0].settings.generations;

/** @param {HTMLElement} root @returns {Mounted} */
export function create(root) {
  const life = new AbortController();
  const address = addressWriter(life.signal);
  /** @type {Player | undefined} */
  let player;
  /** @type {any} */
  let latest = {};
  /** @type {import("../stage/theme.js").Theme} */
  let theme;
  /** What the server wants changed in the view, until its run is here. @type {Partial<View> | undefined} */
  let viewChanges;
  let [batchOnStage, revealRival, timer] = ["", false, 0];
  /** The demand that the server last met, and whether it is working on another. */
  let served = "";
  let asking = false;

  /** @param {Partial<View>} instead */
  function currentQuery(instead = {}) {
    const defaults = player?.state.payload.viewDefaults ?? latest.main?.viewDefaults;
    const view = { ...player?.state.snapshot(), ...instead, ...viewChanges };
    return defaults ? query(latest.link, { ...defaults, ...view }, defaults) : latest.link;
  }

  /** A playing run has no one frame, so it keeps its first. Copy link gives the present one. */
  function lastingQuery() {
    const state = player?.state;
    return currentQuery(
      state && !state.view.paused && !state.walking ? { frame: state.start } : {},
    );
  }
  onShow.query = lastingQuery;

  function writeAddressSoon() {
    timer ||= setTimeout(catchUp, ADDRESS_DELAY_MILLISECONDS);
  }

  function catchUp() {
    if (!timer) return;
    clearTimeout(timer);
    timer = 0;
    address.write(lastingQuery());
  }
  // Either may follow a link, and the address is what this page will be opened from again.
  const early = { capture: true, signal: life.signal };
  addEventListener("pointerdown", catchUp, early);
  addEventListener("keydown", ({ key }) => key === "Enter" && catchUp(), early);

  /** One request at a time, so that dragging the slice never outruns the server. */
  function askIfNeeded() {
    if (!player || !latest.main || asking || viewChanges) return;
    if (!served || served === demand(player.state.view, player.state.planar)) return;
    asking = true;
    if (isConnected()) tellServer("view", currentQuery());
    else player.status.say("That needs the server, and will appear when it is back.");
  }

  /** @param {string} part */
  const delivered = (part) =>
    deliveries.get(part)?.batch === latest.batch ? deliveries.get(part)?.content : undefined;

  /** The longest part that has come, if it is news and reaches the generation to show. */
  function partToShow() {
    const later = [...deliveries.keys()].filter((part) => part.startsWith("run-")).map(delivered);
    /** @type {Payload} */
    const part = [latest.main, ...later]
      .filter(Boolean)
      .reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
    const state = player?.state;
    if (batchOnStage === latest.batch && state && lengthOf(part) <= state.last)
      return viewChanges && state.payload;
    const startsAgain = !state || (part.run !== state.payload.run && !state.view.paused);
    const needed = viewChanges?.frame ?? (startsAgain ? 0 : state.time);
    return lengthOf(part) === part.generations || lengthOf(part) > needed ? part : undefined;
  }

  /** @param {Payload} part */
  function stage(part) {
    player ??= createPlayer(part);
    const { state, clock } = player;
    if (viewChanges || part.run !== state.payload.run) clock.forget();
    const view = viewChanges && { ...state.snapshot(), frame: state.time, ...viewChanges };
    [batchOnStage, viewChanges] = [latest.batch, undefined];
    player.hold(0);
    state.load(part, view);
  }

  function takeDeliveries() {
    if (!latest.main) return;
    const part = partToShow();
    if (part) stage(part);
    if (!player) return;
    const { state } = player;
    state.theme = theme;
    if (batchOnStage === latest.batch) {
      const landscape = delivered("landscape");
      if (state.landscape !== landscape?.slices && landscape) {
        served = demand(landscape.view, state.planar);
        asking = false;
      }
      state.landscape = landscape?.slices ?? {};
    }
    const charts = delivered("charts") ?? delivered("firstCharts");
    // Until the new chart comes the old one stays, dimmed, which is calmer than a gap.
    player.chart.root.classList.toggle("qde-outdated", !charts);
    state.charts = charts ?? state.charts;
    state.set();
  }
  doorbell.addEventListener("delivery", takeDeliveries, { signal: life.signal });

  watchReruns((running) => {
    if (running) return;
    // A request is lost with its connection.
    asking = false;
    askIfNeeded();
    if (revealRival)
      document.querySelector(".st-key-rival-actions")?.scrollIntoView({ block: "start" });
    revealRival = false;
  }, life.signal);

  /** @param {Payload} part */
  function createPlayer(part) {
    const made = new Player(part, {
      onCamera: writeAddressSoon,
      server: {
        ask,
        films: latest.films,
        fileStem: () => latest.fileStem,
        query: currentQuery,
        slide: () => ({ query: lastingQuery(), attachments: latest.attachments }),
        addToPlaylist: (signal) => addToPlaylist("explore", signal),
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

  /** True if the server lacks a shape that the address names, and is now being sent it. @param {any} content */
  function restoresAttachments(content) {
    const attachments = content.arrival === latest.arrival ? {} : attachmentsOf(pageQuery());
    const lacks = Object.keys(attachments).some((standIn) => !(standIn in content.attachments));
    if (lacks) tellServer("attachments", { query: pageQuery(), attachments });
    return lacks;
  }

  /** @param {import("../talk/playlist.js").Slide[]} slides of a file */
  function addOpened(slides) {
    const refusal = refusalOf(() => ownPlaylist.add(slides));
    player?.status.say(
      refusal || `The file's ${slides.length} slides are in your playlist, under Gallery.`,
    );
  }

  let restoredAt = "";
  return {
    update(content, given) {
      theme = given;
      if (restoredAt !== content.arrival && restoresAttachments(content))
        return void (restoredAt = content.arrival);
      keepAttachments(content.attachments);
      const before = latest;
      latest = content;
      const hasArrived = content.arrival !== before.arrival;
      const goesOn = hasArrived && jump.isResumption && content.link === before.link;
      if (content.viewToken !== before.viewToken && !goesOn) {
        viewChanges = { ...viewChanges, ...content.viewChanges };
        // A rival was just added, and its settings have opened below the fold.
        revealRival ||= !hasArrived && !("camera" in content.viewChanges);
      }
      if (player) player.root.hidden = !content.main;
      takeDeliveries();
      address.update(lastingQuery(), { arrival: content.arrival, step: content.link });
      const [token, slides] = content.opened;
      if (slides.length && token !== before.opened?.[0]) addOpened(slides);
    },
    destroy() {
      clearTimeout(timer);
      life.abort();
      if (onShow.query === lastingQuery) onShow.query = pageQuery;
      player?.destroy();
    },
  };
}
