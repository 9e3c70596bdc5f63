/** The stage's colours. stage.css holds the same for the controls around it. */

export const FONT = '"Source Sans", "Source Sans Pro", "Segoe UI", system-ui, sans-serif';
export const MATH_FONT = 'KaTeX_Math, "Cambria Math", "STIX Two Text", Georgia, serif';

export const LIGHT = {
  dark: false,
  page: "#ffffff",
  /** The backdrop, from its top to its bottom. */
  sky: ["#fbfcff", "#e9edf7"],
  ink: "#1a2033",
  muted: "#535d78",
  grid: "#7785ab",
  glass: "#5b6fd6",
  shadow: "#27304d",
  accent: "#4f46e5",
  good: "#067a55",
  bad: "#c4341a",
  /** A terrain from low to high, one that leaves all colour to what stands on it, and its cut faces. */
  ground: ["#3d9cbd", "#63bcc4", "#a3d8c9", "#dce9d2", "#f3ead6"],
  plainGround: ["#dccfb0", "#fbf7ec"],
  cutGround: ["#a9b9c6", "#c3d0da"],
  /** i, j and k. */
  axes: ["#c2410c", "#067a55", "#1d64c8"],
  /** Things that need telling apart, such as three donors. */
  series: ["#0072b2", "#b96a00", "#b0367f", "#00875f", "#6d4fd0", "#5c667f"],
};

/** @typedef {typeof LIGHT} Theme */

/** @type {Theme} */
export const DARK = {
  dark: true,
  page: "#0b0f1a",
  sky: ["#171f38", "#0c1120"],
  ink: "#e8ecf6",
  muted: "#a5b0cc",
  grid: "#7d8dc0",
  glass: "#7f97ff",
  shadow: "#000000",
  accent: "#a5a8ff",
  good: "#3ddca4",
  bad: "#ff8266",
  ground: ["#0a2a44", "#0f5468", "#23838a", "#5aa9a3", "#a3c9bd"],
  plainGround: ["#17151c", "#5c5448"],
  cutGround: ["#1a2740", "#243554"],
  axes: ["#ff9466", "#3ddca4", "#6db3ff"],
  series: ["#56b4e9", "#f5b335", "#f08cc4", "#3ddca4", "#b4a0ff", "#a5b0cc"],
};
