/** The page's link: which lesson is open, and whether the readout is. */

import { LESSONS } from "./lessons.js";
import { quoted } from "../widgets/refusal.js";

/** Streamlit's own, which are left as they are. */
const FOREIGN = ["embed", "embed_options"];
const MOST_MESSAGES = 3;

/** @type {Record<string, {read: (text: string) => number, expected: string}>} −1 for a bad value */
const PARAMETERS = {
  lesson: {
    read: (text) => LESSONS.findIndex(({ slug }, k) => text === slug || text === String(k + 1)),
    expected: `1 to ${LESSONS.length} or one of ${LESSONS.map(({ slug }) => slug).join(", ")}`,
  },
  readout: {
    read: (text) => ["0", "1", "false", "true"].indexOf(text) % 2,
    expected: "0 or 1",
  },
};

/** What a query asks for, and a message for what had to be left out. @param {string} query */
export function readAddress(query) {
  /** @type {Record<string, number>} */
  const values = {};
  const faults = [];
  for (const [key, text] of new URLSearchParams(query)) {
    const name = key.trim().toLowerCase();
    if (FOREIGN.includes(name)) continue;
    if (!Object.hasOwn(PARAMETERS, name)) {
      faults.push(`${quoted(key)} is not a setting of this page`);
      continue;
    }
    const value = PARAMETERS[name].read(text.trim().toLowerCase());
    if (value < 0) faults.push(`${name} must be ${PARAMETERS[name].expected}, not ${quoted(text)}`);
    else if ((values[name] ??= value) !== value) {
      faults.push(`${name} is given a second time, as ${quoted(text)}`);
    }
  }
  const more = faults.length > MOST_MESSAGES ? `; and ${faults.length - MOST_MESSAGES} more` : "";
  return {
    index: values.lesson ?? 0,
    readout: values.readout === 1,
    message: faults.length
      ? `Left out of this link: ${faults.slice(0, MOST_MESSAGES).join("; ")}${more}.`
      : "",
  };
}

/** @param {number} index of the lesson @param {boolean} readout */
export function addressOf(index, readout) {
  const kept = [...new URLSearchParams(location.search)].filter(([key]) => FOREIGN.includes(key));
  const query = new URLSearchParams([["lesson", LESSONS[index].slug], ...kept]);
  if (readout) query.set("readout", "1");
  return `?${query}`;
}
