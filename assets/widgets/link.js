/** The twin of `without_punctuation` in qde/scenario/link.py, for links that the browser reads. */

/** A link that is cut out of a sentence may bring along its full stop or closing bracket. @param {string} query */
export function readLink(query) {
  const pairs = [...new URLSearchParams(query)];
  const last = pairs.at(-1) ?? ["", ""];
  /** @param {string} signs */
  const isUnopened = ([open, close]) =>
    last[1].endsWith(close) && last[1].split(close).length > last[1].split(open).length;
  while (/[.,;>]$/.test(last[1]) || isUnopened("()") || isUnopened("[]"))
    last[1] = last[1].slice(0, -1);
  return new URLSearchParams(pairs);
}
