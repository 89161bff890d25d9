// A board's horizontal axis: the hours of one day, or a column for each day. A bar lies from `left` to `right` on it.

import { clockOf } from "../lib/clock.js";

const LEAST_PIXELS = { tick: 44, day: 88 };

export function axisOf(board) {
  return board.day ? hoursAxis(board) : daysAxis(board);
}

function hoursAxis({ day, ticks, step }) {
  const clock = clockOf(day);
  return {
    ...geometry(day.start, day.end, step),
    ticks,
    leastWidth: Math.min(ticks.length, 16) * LEAST_PIXELS.tick,
    showsHours: true,
    say: (bar) => `${clock.say(bar.start)}–${clock.say(bar.end)}`,
    clockFor: () => clock,
    placed: (bar, left, right) => ({ ...bar, left, right, start: left, end: right }),
  };
}

function daysAxis({ days }) {
  const clockFor = (bar) => clockOf(days[Math.floor(bar.left)]);
  const midnight = (left) => days[Math.floor(left)].midnights[0][1];
  return {
    ...geometry(0, days.length, 1),
    ticks: days.map((day, index) => ({ at: index, label: day.name })),
    leastWidth: days.length * LEAST_PIXELS.day,
    showsHours: false,
    say: (bar) => `${clockFor(bar).say(bar.start)}–${clockFor(bar).say(bar.end)}`,
    clockFor,
    placed(bar, left, right) {
      const later = midnight(left) - midnight(bar.left);
      return { ...bar, left, right, start: bar.start + later, end: bar.end + later };
    },
  };
}

function geometry(first, last, step) {
  const length = last - first;
  const percent = (amount) => `${(100 * amount) / length}%`;
  return {
    first,
    last,
    step,
    length,
    offset: (at) => percent(at - first),
    style: (bar) => ({ left: percent(bar.left - first), width: percent(bar.right - bar.left) }),
  };
}

/** The bar with its "start", its "end" or "both" moved by some steps, as far as the axis and its own length allow. */
export function moved(axis, bar, part, steps) {
  const amount = steps * axis.step;
  const shortest = Math.min(axis.step, bar.right - bar.left);
  if (part === "start") return axis.placed(bar, clamp(bar.left + amount, axis.first, bar.right - shortest), bar.right);
  if (part === "end") return axis.placed(bar, bar.left, clamp(bar.right + amount, bar.left + shortest, axis.last));

  const by = clamp(amount, axis.first - bar.left, axis.last - bar.right);
  return axis.placed(bar, bar.left + by, bar.right + by);
}

export function clamp(value, lowest, highest) {
  return Math.min(Math.max(value, lowest), highest);
}
