/** Joins the samples of a curve so that it is smooth at any size, yet passes through them all. */

/** @typedef {{x: number, y: number}} Pixel */

/** A sharper turn than this, as a tangent, is a true corner. */
const SHARPEST = 0.7;
/** A bulge of fewer pixels is not worth a curve. */
const LEAST_BULGE = 0.2;

/** The curvature at a sample, or NaN at an end or a corner. @param {Pixel[]} line @param {number} k */
function bendAt(line, k) {
  if (k < 1 || k > line.length - 2) return NaN;
  const [ax, ay] = [line[k].x - line[k - 1].x, line[k].y - line[k - 1].y];
  const [bx, by] = [line[k + 1].x - line[k].x, line[k + 1].y - line[k].y];
  const [across, along] = [ax * by - ay * bx, ax * bx + ay * by];
  if (!(Math.abs(across) < SHARPEST * along)) return NaN;
  const reach = Math.sqrt(ax * ax + ay * ay) + Math.sqrt(bx * bx + by * by);
  return (2 * Math.atan(across / along)) / reach;
}

/** @param {Pick<CanvasPath, "lineTo" | "quadraticCurveTo">} pen @param {Pixel[]} line */
export function traceSmoothly(pen, line) {
  let before = NaN;
  for (let k = 0; k < line.length; k++) {
    const [from, to, after] = [line[k - 1] ?? line[k], line[k], bendAt(line, k)];
    const [first, second] = [before || after, after || before];
    // The harmonic mean leaves a straight leg straight where it meets an arc.
    const bend = first * second > 0 && before && after ? 2 / (1 / first + 1 / second) : 0;
    const lone = Number.isNaN(before) !== Number.isNaN(after) ? first : 0;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const length = Math.sqrt(dx * dx + dy * dy);
    const lift = ((bend || lone || 0) * length) / 4;
    if (Math.abs(lift) * length < 2 * LEAST_BULGE) pen.lineTo(to.x, to.y);
    else pen.quadraticCurveTo(from.x + dx / 2 + lift * dy, from.y + dy / 2 - lift * dx, to.x, to.y);
    before = after;
  }
}
