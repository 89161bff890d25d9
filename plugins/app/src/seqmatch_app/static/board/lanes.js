// Draws the rows of a board. The look of a bar comes from the printed page's style sheet.

import { h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";

const LETTER_PIXELS = 6.6;
const ICON_PIXELS = 14;
const WORDS = { idle: "idle", break: "break", walk: "walk", absent: "absent", shift: "shift", off: "off" };

export function nameOf(bar) {
  return bar.job ?? WORDS[bar.kind];
}

export function canDrag(bar) {
  return bar.kind === "job" || bar.kind === "shift";
}

/** `view` has the axis, the jobs by name, and the width of a track in pixels. */
export function personLane(view, row, index) {
  const name = h(
    "button.lane-name",
    { type: "button", tabindex: -1, "data-bar": -1, title: row.name },
    h("span", row.name),
    h("small", row.hours),
  );
  const bars = row.bars.map((bar, position) => barElement(view, row, bar, position));
  const marks = row.faults.map((fault) => h("i.mark", { style: view.axis.style(fault) }));
  const looks = [row.isChanged && "is-changed", marks.length > 0 && "has-fault"].filter(Boolean).join(".");
  return h(`div.lane.person.${looks}`, { "data-row": index }, name, h("div.track", bars, marks));
}

function barElement(view, row, bar, position) {
  const job = view.jobs.get(bar.job);
  const times = view.axis.say(bar);
  const faults = row.faults.filter((fault) => fault.left < bar.right && bar.left < fault.right);
  const summary = `${row.name}: ${nameOf(bar)}, ${times}${bar.isKept ? ", kept" : ""}`;
  const hours = times.replaceAll(":00", "");
  const offered = bar.isOffered ? [`could work ${times}`, `could ${hours}`] : [];
  const labels = { shift: [times, hours], off: offered }[bar.kind] ?? [nameOf(bar), job?.short];
  const style = { ...view.axis.style(bar), ...(job && { background: job.colour }) };
  const grips = canDrag(bar) && view.axis.showsHours ? ["start", "end"] : [];
  return h(
    `button.bar.${bar.kind}`,
    {
      type: "button",
      tabindex: -1,
      style,
      "data-bar": position,
      "aria-label": summary,
      title: [summary, ...faults.map((fault) => fault.text)].join("\n"),
    },
    bar.isKept && icon("lock"),
    fitting(view, bar, labels) ?? (bar.kind === "break" && icon("cup")),
    grips.map((part) => h(`i.grip.${part}`, { "data-part": part })),
  );
}

/** How one job is covered, or all of them. */
export function coverLane(view, cover, heading) {
  const tip = (own) => (view.axis.showsHours ? `${own.tip}, ${view.axis.say({ start: own.left, end: own.right })}` : own.tip);
  const bar = (own) =>
    h(`span.bar.${own.kind}`, { style: view.axis.style(own), title: tip(own) }, fitting(view, own, own.labels));
  const colour = view.jobs.get(cover.name)?.colour;
  const name = heading ?? h("span.lane-name", h("i.swatch", { style: { background: colour } }), h("span", cover.name));
  return h("div.lane.cover", name, h("div.track", cover.bars.map(bar)));
}

export function axisLane({ axis, width }, corner) {
  const room = Math.max(...axis.ticks.map((tick) => tick.label.length + 2)) * LETTER_PIXELS;
  const every = Math.ceil((room * axis.ticks.length) / Math.max(width, 1));
  const ticks = axis.ticks.filter((_, index) => index % every === 0);
  const labels = ticks.map((tick) => h("span.tick", { style: { left: axis.offset(tick.at) } }, tick.label));
  return h("div.lane.axis", h("span.lane-name", corner), h("div.track", labels));
}

/** What lies behind or over all the rows: a line at each tick, and a veil over the past. */
export function backdrop({ axis }, now) {
  const lines = axis.ticks.map((tick) => h("i.line", { style: { left: axis.offset(tick.at) } }));
  const past = now > axis.first && h("i.past", { style: { width: axis.offset(Math.min(now, axis.last)) } });
  return [lines, now !== null && past];
}

/** The first of the labels that the bar has room for. */
function fitting({ axis, width }, bar, labels) {
  const room = (width * (bar.right - bar.left)) / axis.length - (bar.isKept ? ICON_PIXELS : 0);
  return labels.find((label) => label && label.length * LETTER_PIXELS < room);
}
