/** Builds elements. Strings always become text, never markup. */

/** @typedef {Node | string | null | false | undefined} Child */

/**
 * An attribute named on… is a listener; one that is false or undefined is left out.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: any) => void)>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name.slice(2), value);
    else if (value === true) made.setAttribute(name, "");
    else if (value !== false && value !== undefined) made.setAttribute(name, String(value));
  }
  for (const child of children) if (child) made.append(child);
  return made;
}

/** @param {string} tag @param {Record<string, string | number | undefined>} attributes @param {Child[]} children */
export function svgElement(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) made.setAttribute(name, String(value));
  for (const child of children) if (child) made.append(child);
  return made;
}

/** Leaves the page alone if nothing changes, as this runs on every frame. @param {Node} node @param {string} text */
export function setText(node, text) {
  const only = node.childNodes.length === 1 ? node.firstChild : null;
  if (node.textContent === text) return;
  // Changing a text node in place spares the page a search for styles that depend on children.
  if (text && only instanceof Text) only.data = text;
  else node.textContent = text;
}

/** @param {Element} node @param {string} name @param {string | number | boolean} value */
export function setAttribute(node, name, value) {
  if (node.getAttribute(name) !== String(value)) node.setAttribute(name, String(value));
}

/** True if it reached the clipboard. @param {string} text */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page served over plain HTTP to a classroom has no navigator.clipboard.
    const focused = /** @type {HTMLElement | null} */ (document.activeElement);
    const box = element("textarea", { style: "position:fixed;opacity:0" }, text);
    (document.fullscreenElement ?? document.body).append(box);
    box.select();
    const copied = document.execCommand("copy");
    box.remove();
    focused?.focus();
    return copied;
  }
}

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** When the next frame is on screen. A tab that is out of sight paints none, and waits only a little. */
export const painted = () =>
  new Promise((resolve) => {
    requestAnimationFrame(() => requestAnimationFrame(resolve));
    setTimeout(resolve, 500);
  });
