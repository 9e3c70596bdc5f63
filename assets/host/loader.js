/**
 * The script that Streamlit runs for each of our components. It imports nothing itself.
 *
 * The first component on a page brings all modules and style sheets in one message. Fetching them
 * one by one would take seconds while the server is busy with a run.
 */

/** @type {(sources: Record<string, string>) => void} */
let receive;
/** @type {Promise<Record<string, string>>} */
const library = new Promise((resolve) => (receive = resolve));
/** @type {Promise<void> | undefined} */
let opening;
/** @type {Record<string, string>} */
const urls = {};
/** @type {WeakMap<Node, Promise<import("./streamlit.js").Mount>>} */
const mounts = new WeakMap();

/** @param {Record<string, string>} sources @param {string} path @returns {string} */
function urlOf(sources, path) {
  const linked = () =>
    sources[path].replace(
      / from "qde\/(.+)";$/gm,
      (_, other) => ` from "${urlOf(sources, other)}";`,
    );
  return (urls[path] ??= URL.createObjectURL(
    new Blob([linked(), `\n//# sourceURL=qde/${path}`], { type: "text/javascript" }),
  ));
}

async function newMount() {
  const sources = await library;
  /** @param {string} path */
  const load = (path) => import(urlOf(sources, path));
  return new (await load("host/streamlit.js")).Mount(sources, load);
}

/** @param {Uint8Array<ArrayBuffer>} compressed */
async function openLibrary(compressed) {
  const stream = new Blob([compressed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const { sources, preload } = await new Response(stream).json();
  const style = Object.assign(document.createElement("style"), {
    id: "qde-app",
    textContent: sources["app.css"],
  });
  if (!document.getElementById(style.id)) document.head.append(style);
  receive(sources);
  // Linked now, while the server is still at work on what they will show.
  for (const path of preload) import(urlOf(sources, path));
}

/** @param {any} component */
export default function (component) {
  const { parentElement, data } = component;
  if (parentElement.closest(".st-key-feed-library")) return void (opening ??= openLibrary(data));
  const mount = mounts.get(parentElement) ?? newMount();
  mounts.set(parentElement, mount);
  mount.then((it) => it.render(component));
  return () => {
    mounts.delete(parentElement);
    mount.then((it) => it.destroy());
  };
}
