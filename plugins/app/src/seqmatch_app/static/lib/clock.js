// The times of one day of the plan, to and from text. Times are seconds, or the roster's own numbers.

const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const TYPED = /^(\d{1,2})(?:[:.h]?(\d\d))?\s*(?:([ap])m?)?$/i;

/** `day.midnights` are pairs of a time and the midnight that it counts from, which moves when the clocks change. */
export function clockOf(day) {
  if (!day.midnights) return { say: String, read: (text) => (text.trim() && isFinite(text) ? Number(text) : null) };

  const midnightAt = (time) => (day.midnights.findLast(([from]) => from <= time) ?? day.midnights[0])[1];

  function say(time) {
    const minutes = Math.round(remainder(time - midnightAt(time), DAY) / MINUTE);
    return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
  }

  /** The time that a text like 9, 0930, 9:30 or 2pm names, nearest to `near`; or null. */
  function read(text, near = (day.start + day.end) / 2) {
    const [, hours, minutes = 0, half] = TYPED.exec(text.trim()) ?? [];
    if (hours === undefined || hours > (half ? 12 : 24) || minutes >= 60) return null;

    const hour = half ? (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
    const sinceMidnight = hour * HOUR + minutes * MINUTE;
    const days = Math.round((near - midnightAt(near) - sinceMidnight) / DAY) * DAY;
    return midnightAt(midnightAt(near) + days + sinceMidnight) + days + sinceMidnight;
  }
  return { say, read };
}

/** The end of a stretch, which lies within a day after its start. */
export function readEnd(clock, text, start) {
  return clock.read(text, start + DAY / 2 + 1);
}

function remainder(value, divisor) {
  return ((value % divisor) + divisor) % divisor;
}

function twoDigits(value) {
  return String(value).padStart(2, "0");
}
