/** The lessons, in order. */

import { doubleCover } from "./lessons/double-cover.js";
import { halfAngle } from "./lessons/half-angle.js";
import { mutation } from "./lessons/mutation.js";
import { order } from "./lessons/order.js";
import { origin } from "./lessons/origin.js";
import { sandwichLesson } from "./lessons/sandwich.js";
import { slerpLesson } from "./lessons/slerp.js";
import { stereographicLesson } from "./lessons/stereographic.js";

/** @type {import("./types.js").Lesson<any>[]} */
export const LESSONS = [
  halfAngle,
  sandwichLesson,
  order,
  stereographicLesson,
  doubleCover,
  slerpLesson,
  mutation,
  origin,
];
