/** Lists the lessons in a site's index, from the course's own table. */

import { CHAPTERS } from "../learn/lessons.js";
import { element } from "../stage/dom.js";
import { followTheme } from "./standalone.js";

const cards = CHAPTERS.map(({ name, lessons }) => {
  const items = lessons.map(({ slug, title }) =>
    element("li", {}, element("a", { href: `learn.html?lesson=${slug}` }, title)),
  );
  return element("section", {}, element("h3", {}, name), element("ul", {}, ...items));
});
document.getElementById("lessons")?.append(...cards);
followTheme();
