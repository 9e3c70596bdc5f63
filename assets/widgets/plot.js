/** A Plotly chart. Its cursor is a plain element on top, so that a frame costs Plotly nothing. */

import { translucent } from "../stage/colour.js";
import { element } from "../stage/dom.js";
import { FONT } from "../stage/theme.js";
import { live } from "./live.js";

/** @import { Theme } from "../stage/theme.js" */
/** @typedef {{width: number, height: number, type: number}} Size in pixels; `type` is the font's */
/** @typedef {{data: any[], layout: any, description: string}} Figure */

/**
 * What all charts share. Margins are fixed, so the axes never move and the cursor needs no measuring.
 * @param {Theme} theme @param {Size} size @param {Record<"l" | "r" | "t" | "b", number>} margin in lines of type
 * @param {{range: number[]}} xaxis @param {object} yaxis
 */
export function chartLayout(theme, { width, height, type }, { l, r, t, b }, xaxis, yaxis) {
  const axis = { gridcolor: translucent(theme.grid, 0.22), zeroline: false, fixedrange: true };
  return {
    width,
    height,
    margin: { l: l * type, r: r * type, t: t * type, b: b * type, autoexpand: false },
    font: { family: FONT, size: type, color: theme.muted },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    xaxis: { ...axis, ...xaxis },
    // Plotly writes into what it is given.
    yaxis: { ...axis, ...structuredClone(yaxis) },
  };
}

/** Where a layout draws its data, and its horizontal axis in pixels. @param {any} layout */
export function frameOf({ width, height, margin, xaxis }) {
  const [from, to] = xaxis.range;
  const stretch = (width - margin.l - margin.r) / (to - from);
  return {
    top: margin.t,
    height: height - margin.t - margin.b,
    pixelAt: (/** @type {number} */ x) => margin.l + (x - from) * stretch,
    valueAt: (/** @type {number} */ pixel) => from + (pixel - margin.l) / stretch,
  };
}

/**
 * @param {object} chart
 * @param {() => Promise<any>} chart.loadPlotly
 * @param {() => unknown[] | undefined} chart.inputs it is drawn again when one of them changes
 * @param {(size: Size) => Figure} chart.figure
 * @param {() => number} chart.cursor its place on the horizontal axis
 * @param {(x: number) => void} [chart.onPick] without this, it does not answer the pointer
 * @param {() => void} chart.onFail
 */
export function plot({ loadPlotly, inputs, figure, cursor, onPick, onFail }) {
  const paper = element("div", { class: "qde-plot", role: "img", "aria-label": "The drawing" });
  const line = element("div", { class: "qde-cursor", hidden: true });
  /** @param {PointerEvent} event */
  const onpointerdown = ({ clientX }) =>
    frame && onPick?.(frame.valueAt(clientX - root.getBoundingClientRect().left));
  // Plotly covers the page while a button is down, so the press is what reaches us.
  const root = element("div", { class: "qde-plot-area", onpointerdown }, paper, line);
  /** @type {any} */
  let plotly;
  /** @type {ReturnType<typeof frameOf> | undefined} */
  let frame;
  /** @type {unknown[]} */
  let drawn = [];
  let size = { width: 0, height: 0, type: 0 };
  let [alive, due] = [true, false];

  /** The inputs, if they are not those on show. */
  function changed() {
    const given = alive && plotly && size.width && size.height && inputs();
    const now = given && [...given, size.width, size.height, size.type];
    return (
      now &&
      now.some((/** @type {unknown} */ input, /** @type {number} */ k) => input !== drawn[k]) &&
      now
    );
  }

  function draw() {
    due = false;
    const now = changed();
    if (!now) return;
    drawn = now;
    const { data, layout, description } = figure(size);
    frame = frameOf(layout);
    plotly.react(paper, data, layout, {
      displayModeBar: false,
      showTips: false,
      staticPlot: !onPick,
    });
    paper.ariaLabel = description;
    line.hidden = false;
    Object.assign(line.style, { top: `${frame.top}px`, height: `${frame.height}px` });
    move();
  }

  function move() {
    if (frame) line.style.transform = `translateX(${frame.pixelAt(cursor()).toFixed(1)}px)`;
  }

  function refresh() {
    move();
    if (due || !changed()) return;
    due = true;
    // Plotly takes a few frames' time, so the stage is drawn first.
    requestAnimationFrame(() => setTimeout(draw));
  }

  const sizes = new ResizeObserver(([{ contentRect }]) => {
    const type = Math.round(0.93 * parseFloat(getComputedStyle(root).fontSize));
    size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height), type };
    refresh();
  });
  sizes.observe(root);
  loadPlotly().then((library) => {
    plotly = library;
    refresh();
  }, onFail);
  function destroy() {
    alive = false;
    sizes.disconnect();
    plotly?.purge(paper);
  }
  return { root: live(root, { refresh, destroy }), move };
}
