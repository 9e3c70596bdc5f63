/** The chapters and their lessons, as one row of links. Only the open chapter spells them out. */

import { element } from "../stage/dom.js";
import { CHAPTERS, LESSONS } from "./lessons.js";

/** @param {(index: number) => void} onPick */
export function contents(onPick) {
  /** @param {import("./types.js").Lesson<any>} lesson @param {(Node | string)[]} children */
  function link(lesson, ...children) {
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      onPick(LESSONS.indexOf(lesson));
    };
    const href = `?lesson=${lesson.slug}`;
    return element("a", { href, title: lesson.title, onclick }, ...children);
  }
  const links = LESSONS.map((lesson) =>
    link(lesson, element("b"), element("span", {}, lesson.name)),
  );
  const chapters = CHAPTERS.map(({ name, lessons }) =>
    element(
      "div",
      { role: "group", "aria-label": name },
      element("strong", { "aria-hidden": "true" }, name),
      ...lessons.map((lesson) => links[LESSONS.indexOf(lesson)]),
    ),
  );
  return {
    nav: element("nav", { class: "learn-nav", "aria-label": "Lessons" }, ...chapters),
    /** @param {number} open @param {Set<string>} solved */
    mark(open, solved) {
      LESSONS.forEach(({ slug, name }, k) => {
        links[k].ariaCurrent = k === open ? "page" : null;
        links[k].ariaLabel = `${name}${solved.has(slug) ? ", solved" : ""}`;
        links[k].classList.toggle("learn-solved", solved.has(slug));
      });
    },
  };
}
