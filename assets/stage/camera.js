/** An orbiting camera with k upwards, and its projection onto a screen. */

import { DEGREE, add, clamp, normalise, scale } from "./vector.js";

/** @import { Vector } from "./vector.js" */
/** @typedef {{x: number, y: number, depth: number, size: number}} Projected */

/** From the eye to the centre, in units of the scene's extent. */
const EYE_DISTANCE = 4.6;
export const NEAREST = 0.3;

export class Camera {
  /** Angles are in degrees, and pans in halves of the view's shorter side. */
  constructor(bearing = 32, elevation = 22, zoom = 1) {
    this.home = [bearing, elevation, zoom, 0, 0];
    this.bearing = bearing;
    this.elevation = elevation;
    this.zoom = zoom;
    this.panX = 0;
    this.panY = 0;
  }

  get state() {
    return [this.bearing, this.elevation, this.zoom, this.panX, this.panY];
  }

  set state(values) {
    [this.bearing, this.elevation, this.zoom, this.panX, this.panY] = values;
  }

  /** The same zoom and pan, from another direction. @param {number} bearing @param {number} elevation */
  turnedTo(bearing, elevation) {
    return Object.assign(new Camera(), this, { bearing, elevation });
  }

  reset() {
    this.state = this.home;
  }

  /** @param {number} bearing @param {number} elevation */
  orbit(bearing, elevation) {
    this.bearing = (this.bearing + bearing) % 360;
    this.elevation = clamp(this.elevation + elevation, -90, 90);
  }

  /** @param {number} x @param {number} y */
  pan(x, y) {
    this.panX = clamp(this.panX + x, -50, 50);
    this.panY = clamp(this.panY + y, -50, 50);
  }

  /** Magnifies about a place on the screen. @param {number} factor */
  magnify(factor, x = 0, y = 0) {
    const zoom = clamp(this.zoom * factor, 0.1, 100);
    const growth = zoom / this.zoom - 1;
    this.pan((this.panX - x) * growth, (this.panY - y) * growth);
    this.zoom = zoom;
  }
}

/** A camera fixed for one frame. A ball of radius `extent` about the origin fills the screen. */
export class Lens {
  /** @param {Camera} camera @param {number} width @param {number} height @param {number} extent */
  constructor(camera, width, height, extent) {
    const [bearing, elevation] = [camera.bearing * DEGREE, camera.elevation * DEGREE];
    const [cb, sb] = [Math.cos(bearing), Math.sin(bearing)];
    const [ce, se] = [Math.cos(elevation), Math.sin(elevation)];
    const half = Math.min(width, height) / 2;
    this.right = [-sb, cb, 0];
    this.up = [-se * cb, -se * sb, ce];
    this.back = [ce * cb, ce * sb, se];
    this.extent = extent;
    this.distance = EYE_DISTANCE * extent;
    this.eye = scale(this.back, this.distance);
    /** Pixels for one unit at the depth of the origin. */
    this.pixels = (half * camera.zoom) / extent;
    this.centreX = width / 2 + camera.panX * half;
    this.centreY = height / 2 + camera.panY * half;
  }

  /**
   * Depth is in extents, growing away from the eye; size is the perspective's magnification.
   * @param {Vector} p @param {Projected} [into] is filled and returned, in place of a new one
   * @returns {Projected | null} null behind the eye, or if not finite
   */
  project(p, into = { x: NaN, y: NaN, depth: NaN, size: NaN }) {
    const { right, up, back } = this;
    const towards = p[0] * back[0] + p[1] * back[1] + p[2] * back[2];
    const away = this.distance - towards;
    if (!(away > NEAREST * this.extent && away < Infinity)) return null;
    const size = this.distance / away;
    const reach = size * this.pixels;
    into.x = this.centreX + reach * (p[0] * right[0] + p[1] * right[1]);
    into.y = this.centreY - reach * (p[0] * up[0] + p[1] * up[1] + p[2] * up[2]);
    into.depth = -towards / this.extent;
    into.size = size;
    return into;
  }

  /** The point seen at a pixel, at a given depth. @param {number} x @param {number} y */
  unproject(x, y, depth = 0) {
    const reach = (this.pixels * this.distance) / (this.distance + depth * this.extent);
    const across = scale(this.right, (x - this.centreX) / reach);
    const above = scale(this.up, (this.centreY - y) / reach);
    return add(add(across, above), scale(this.back, -depth * this.extent));
  }

  /** The unit direction from the eye through a pixel. @param {number} x @param {number} y */
  ray(x, y) {
    return normalise(add(this.unproject(x, y), scale(this.eye, -1)));
  }
}
