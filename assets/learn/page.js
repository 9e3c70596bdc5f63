/** The Learn page: the list of lessons, and the one that is open. */

import { element, setText } from "../stage/dom.js";
import { LIGHT } from "../stage/theme.js";
import { addressOf, readAddress } from "./address.js";
import { LESSONS } from "./lessons.js";
import { loadSolved, saveSolved } from "./progress.js";
import { Sheet } from "./sheet.js";

/** @import { Host, Mounted } from "../host/streamlit.js" */
/** @import { Page } from "./types.js" */

/** @param {HTMLElement} root @param {Host} host @returns {Mounted} */
export function create(root, host) {
  /** @type {Page} */
  const page = { host, content: null, theme: LIGHT };
  const states = LESSONS.map(({ start }) => structuredClone(start));
  const solved = loadSolved();
  const readout = { open: false, order: "wxyz", unit: "degrees", euler: "ZYX" };
  const path = location.pathname;
  let index = 0;
  /** @type {Sheet | undefined} */
  let sheet;

  /** @param {number} to @param {(Node | string)[]} children */
  function lessonLink(to, ...children) {
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (to !== index) history.pushState(history.state, "", addressOf(to, readout.open));
      open(to);
      sheet?.heading.focus({ preventScroll: true });
      nav.scrollIntoView({ block: "nearest" });
    };
    return element(
      "a",
      { href: addressOf(to, false), title: LESSONS[to].title, onclick },
      ...children,
    );
  }

  const links = LESSONS.map(({ name }, k) =>
    lessonLink(k, element("b", {}, String(k + 1)), element("span", {}, name)),
  );
  const nav = element("nav", { class: "learn-nav", "aria-label": "Lessons" }, ...links);
  const notice = element("p", { class: "learn-notice", role: "alert" });
  root.classList.add("learn");
  root.append(nav, notice);

  function markLinks() {
    LESSONS.forEach(({ slug, name }, k) => {
      links[k].ariaCurrent = k === index ? "page" : null;
      links[k].ariaLabel = `${k + 1} ${name}${solved.has(slug) ? ", solved" : ""}`;
      links[k].classList.toggle("learn-solved", solved.has(slug));
    });
  }

  /** @param {number} to */
  function open(to, message = "") {
    sheet?.destroy();
    index = to;
    const last = index === LESSONS.length - 1;
    const onward = last ? lessonLink(0, "Back to lesson 1") : lessonLink(index + 1, "Next lesson");
    onward.classList.add("learn-link");
    sheet = new Sheet(LESSONS[index], states[index], page, {
      readout,
      onward,
      solved() {
        saveSolved(solved.add(LESSONS[index].slug));
        markLinks();
      },
    });
    root.append(sheet.element);
    setText(notice, message);
    markLinks();
  }

  function followAddress() {
    if (location.pathname !== path) return;
    const asked = readAddress(location.search);
    readout.open = asked.readout;
    open(asked.index, asked.message);
  }

  function writeAddress() {
    const now = readAddress(location.search);
    if (location.pathname === path && (now.index !== index || now.readout !== readout.open)) {
      history.replaceState(history.state, "", addressOf(index, readout.open));
    }
  }

  root.addEventListener("qde-change", (event) => {
    if (/** @type {CustomEvent} */ (event).detail.settled) writeAddress();
  });
  addEventListener("popstate", followAddress);
  return {
    update(content, theme) {
      Object.assign(page, { content, theme });
      if (!sheet) return followAddress();
      sheet.update();
      writeAddress();
    },
    destroy() {
      removeEventListener("popstate", followAddress);
      sheet?.destroy();
    },
  };
}
