/** Joins the samples of a curve so that it is smooth at any size, yet passes through them all. */

/** @typedef {{x: number, y: number}} Pixel */

/** A sharper turn than this, as a tangent, is a true corner. */
const SHARPEST = 0.7;
/** A bulge of fewer pixels is not worth a curve. */
const LEAST_BULGE = 0.2;

/** The curvature at a sample, or NaN at an end or a corner. @param {Pixel[]} line @param {number} k */
function bendAt(line, k) {
  if (k < 1 || k > line.length - 2) return NaN;
  const ax = line[k].x - line[k - 1].x;
  const ay = line[k].y - line[k - 1].y;
  const bx = line[k + 1].x - line[k].x;
  const by = line[k + 1].y - line[k].y;
  const across = ax * by - ay * bx;
  const along = ax * bx + ay * by;
  if (!(Math.abs(across) < SHARPEST * along)) return NaN;
  const reach = Math.sqrt(ax * ax + ay * ay) + Math.sqrt(bx * bx + by * by);
  return (2 * Math.atan(across / along)) / reach;
}

/** A segment's curvature, from those at its ends. @param {number} a @param {number} b */
function bendBetween(a, b) {
  if (Number.isNaN(a) || Number.isNaN(b)) return a || b || 0;
  // The harmonic mean leaves a straight leg straight where it meets an arc.
  return a * b > 0 ? (2 * a * b) / (a + b) : 0;
}

/** @param {Pick<CanvasPath, "lineTo" | "quadraticCurveTo">} pen @param {Pixel[]} line */
export function traceSmoothly(pen, line) {
  if (line.length) pen.lineTo(line[0].x, line[0].y);
  let before = NaN;
  for (let k = 1; k < line.length; k++) {
    const { x, y } = line[k];
    const after = bendAt(line, k);
    const dx = x - line[k - 1].x;
    const dy = y - line[k - 1].y;
    const length = Math.sqrt(dx * dx + dy * dy);
    const lift = (bendBetween(before, after) * length) / 4;
    if (Math.abs(lift) * length < 2 * LEAST_BULGE) pen.lineTo(x, y);
    else pen.quadraticCurveTo(x - dx / 2 + lift * dy, y - dy / 2 - lift * dx, x, y);
    before = after;
  }
}
