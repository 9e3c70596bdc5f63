/** Each marker is drawn once for a colour and size, then stamped. */

import { blend, translucent } from "./colour.js";

/** @typedef {OffscreenCanvasRenderingContext2D} Pen */
/** @typedef {(pen: Pen, colour: string, rim: string) => void} Marker */

/** A sprite reaches this many radii from its centre. */
export const SPRITE_REACH = 1.2;
const MOST_SPRITE_BYTES = 16 << 20;
const LARGEST_GLASS = 900;
const MOST_GLASSES = 6;

/** @param {Pen} pen */
function disc(pen, radius = 1) {
  pen.arc(0, 0, radius, 0, 2 * Math.PI);
}

/** @param {Pen} pen @param {number} tips @param {number} inner */
function spikes(pen, tips, inner) {
  for (let k = 0; k < 2 * tips; k++) {
    const radius = k % 2 ? inner : 1;
    pen.lineTo(radius * Math.sin((k * Math.PI) / tips), -radius * Math.cos((k * Math.PI) / tips));
  }
  pen.closePath();
}

/** @param {Pen} pen @param {string} colour @param {number} width */
function outline(pen, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

/** @param {Pen} pen @param {string | CanvasGradient} paint */
function fill(pen, paint) {
  pen.fillStyle = paint;
  pen.fill();
}

/** @type {Record<string, Marker>} */
const MARKERS = {
  ball(pen, colour) {
    const shade = pen.createRadialGradient(-0.38, -0.42, 0.04, -0.1, -0.12, 1.2);
    shade.addColorStop(0, blend(colour, "#ffffff", 0.82));
    shade.addColorStop(0.32, blend(colour, "#ffffff", 0.1));
    shade.addColorStop(0.66, colour);
    shade.addColorStop(1, blend(colour, "#10102a", 0.5));
    disc(pen);
    fill(pen, shade);
    outline(pen, translucent(blend(colour, "#10102a", 0.62), 0.7), 0.09);
  },
  glass(pen, colour) {
    const shade = pen.createRadialGradient(-0.3, -0.35, 0.1, 0, 0, 1);
    shade.addColorStop(0, translucent(colour, 0.01));
    shade.addColorStop(0.72, translucent(colour, 0.08));
    shade.addColorStop(1, translucent(colour, 0.24));
    disc(pen);
    fill(pen, shade);
  },
  dot(pen, colour) {
    disc(pen);
    fill(pen, colour);
  },
  glow(pen, colour) {
    const shade = pen.createRadialGradient(0, 0, 0, 0, 0, SPRITE_REACH);
    [1, 0.72, 0.3, 0.07, 0].forEach((a, k) => shade.addColorStop(k / 4, translucent(colour, a)));
    disc(pen, SPRITE_REACH);
    fill(pen, shade);
  },
  ring(pen, colour) {
    disc(pen, 0.98);
    outline(pen, colour, 0.24);
  },
  halo(pen, colour) {
    disc(pen);
    outline(pen, colour, 0.14);
  },
  diamond(pen, colour, rim) {
    spikes(pen, 2, 0.8);
    outline(pen, rim, 0.25);
    fill(pen, colour);
  },
  "hollow-diamond"(pen, colour) {
    spikes(pen, 2, 0.8);
    outline(pen, colour, 0.3);
  },
  star(pen, colour, rim) {
    spikes(pen, 5, 0.45);
    outline(pen, rim, 0.26);
    fill(pen, colour);
  },
  cross(pen, colour) {
    for (const slope of [1, -1]) {
      pen.moveTo(-0.75, -0.75 * slope);
      pen.lineTo(0.75, 0.75 * slope);
    }
    outline(pen, colour, 0.38);
  },
};

/** @type {Map<string, Record<string, ImageBitmap[]>>} by colour, marker and size */
const sprites = new Map();
let spriteBytes = 0;
let spriteRim = "";

/** @param {string} marker @param {string} colour @param {string} rim @param {number} side in whole pixels */
export function sprite(marker, colour, rim, side) {
  if (spriteBytes > MOST_SPRITE_BYTES || rim !== spriteRim) {
    sprites.clear();
    spriteBytes = 0;
    spriteRim = rim;
  }
  let markers = sprites.get(colour);
  if (!markers) sprites.set(colour, (markers = {}));
  const sizes = (markers[marker] ??= []);
  if (!sizes[side]) {
    sizes[side] = draw(marker, colour, rim, side);
    spriteBytes += 4 * side * side + 1000;
  }
  return sizes[side];
}

/** Shrinking an image by more than half makes it grainy, so sizes go in doublings. @param {number} pixels across */
export const sideFor = (pixels) => 2 ** Math.min(8, 32 - Math.clz32(Math.max(pixels, 8) - 1));

/** @param {Pen} pen @param {string} marker @param {string} colour @param {string} rim @param {number} centre both x and y @param {number} radius */
export function drawMarker(pen, marker, colour, rim, centre, radius) {
  pen.setTransform(radius, 0, 0, radius, centre, centre);
  pen.lineJoin = pen.lineCap = "round";
  MARKERS[marker](pen, colour, rim);
}

/** @param {string} marker @param {string} colour @param {string} rim @param {number} side */
function draw(marker, colour, rim, side) {
  const canvas = new OffscreenCanvas(side, side);
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  drawMarker(pen, marker, colour, rim, side / 2, side / 2 / SPRITE_REACH);
  return canvas.transferToImageBitmap();
}

/** @type {Map<string, ImageBitmap>} */
const glasses = new Map();

/** A glass ball at its exact size, since stretching so large an image is slow. @param {string} colour @param {number} pixels across */
export function glass(colour, pixels) {
  const side = Math.max(1, Math.min(Math.round(pixels), LARGEST_GLASS));
  const key = `${colour} ${side}`;
  if (!glasses.has(key)) {
    if (glasses.size >= MOST_GLASSES) glasses.clear();
    glasses.set(key, draw("glass", colour, colour, side));
  }
  return /** @type {ImageBitmap} */ (glasses.get(key));
}
