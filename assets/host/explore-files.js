/** What the sidebar's buttons for files do. Each returns what to tell the user. */

import { ownPlaylist, pageOf } from "../talk/playlist.js";
import { download, inBase64 } from "../widgets/files.js";
import { refusalOf } from "../widgets/refusal.js";
import { go } from "./address.js";
import { keepAttachments } from "./attachments.js";
import { ask } from "./channel.js";

/** @import { Control } from "../form/types.js" */
/** @import { Slide } from "../talk/playlist.js" */

/** @param {Slide} slide @param {string} stem @param {AbortSignal} signal */
export async function saveCsv(slide, stem, signal) {
  return download(`${stem}.csv`, (await ask({ job: "csv", slide }, signal)).file);
}

/** Shows its first run. Anything more goes to the playlist. @param {Control} control @param {File} file @param {AbortSignal} signal */
export async function openScenario({ bytes }, file, signal) {
  /** @type {{slides: Slide[]}} */
  const { slides } = await ask({ job: "read", file: await inBase64(file, bytes) }, signal);
  const run = slides.find((slide) => pageOf(slide) === "explore");
  if (run) {
    keepAttachments(run.attachments);
    go("explore", run.query);
  }
  if (run && slides.length === 1) return `Opened ${file.name}.`;
  return (
    refusalOf(() => ownPlaylist.add(slides)) ||
    `The file's slides (${slides.length}) are in your playlist, under Gallery.`
  );
}

/** The option's text that a file gives. @param {Control} control @param {File} file @param {AbortSignal} signal @returns {Promise<string>} */
export async function readAttachment({ key, bytes }, file, signal) {
  const sent = { option: key, name: file.name, file: await inBase64(file, bytes) };
  return (await ask({ job: "attachment", ...sent }, signal)).text;
}
