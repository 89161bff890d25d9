// The form for what has happened: somebody is absent or late, or a job needs more or fewer people.

import { dayShown } from "../board/editor.js";
import { clockOf, readEnd } from "../lib/clock.js";
import { button, field, fill, h, options, redrawing, select, switcher } from "../lib/dom.js";
import { go } from "../lib/place.js";
import { act, current } from "../lib/state.js";
import { toast } from "../lib/toast.js";

const KINDS = [
  ["absent", "Absent"],
  ["late", "Late"],
  ["demand", "Demand"],
];

class Unclear extends Error {}

export function createNewsForm() {
  const time = (placeholder) => h("input.time", { placeholder, autocomplete: "off" });
  const [now, from, until] = [time("11:00"), time("now"), time()];
  const change = h("input.time", { type: "number", value: 1, min: 1, required: true });
  const direction = select([[1, "more"], [-1, "fewer"]], 1, { "aria-label": "More or fewer" });
  const [who, job, lastDay] = [h("select", { required: true }), h("select"), h("select")];
  const [kinds, fields] = [h("div"), h("div.stack")];
  const today = h("select", { "aria-label": "Today", onchange: () => go({ day: today.value }) });
  const submit = button("Mend the plan", null, { type: "submit", look: "primary", icon: "play" });
  const content = [h("h2", "What has happened?"), kinds, h("div.actions", field("Time now", now), today), fields, submit];
  const element = h("form.card.pad.stack.news", { onsubmit }, content);

  const drawWho = redrawing(who, (names) => options([["", "Choose…"], ...names]));
  const drawJobs = redrawing(job, options);
  const drawLastDay = redrawing(lastDay, options);
  const drawToday = redrawing(today, options);
  let kind;
  let shownDay = null;
  choose("absent");

  function choose(chosen) {
    kind = chosen;
    until.value = "";
    until.placeholder = kind === "late" ? "12:30" : "the end";
    until.required = kind === "late";
    fill(kinds, switcher("What has happened", KINDS, kind, choose));
    const stretch = () => h("div.actions", field("From", from), field("Until", until));
    const parts = {
      absent: () => [field("Who", who), stretch(), h("label.field.last-day", h("span", "Last day away"), lastDay)],
      late: () => [field("Who", who), field("Arrives at", until)],
      demand: () => [field("Job", job), h("div.actions", field("Needs", change), direction), stretch()],
    };
    fill(fields, parts[kind]());
  }

  function update(state) {
    const { days, workers, jobs } = state.roster;
    const day = dayShown(state);
    drawWho(workers);
    drawJobs(jobs);
    drawLastDay(days.map((own, index) => [index, index === day ? "this day only" : own.name]).slice(day));
    element.classList.toggle("is-one-day", day === days.length - 1);
    drawToday(days.map((own, index) => [index, own.name]), day);
    today.hidden = days.length < 2;
    if (day !== shownDay) now.value = clockOf(days[day]).say(days[day].now);
    shownDay = day;
  }

  function times() {
    const { days } = current().roster;
    const clock = clockOf(days[shownDay]);
    const moment = understood(clock.read(now.value), now);
    const start = from.value && kind !== "late" ? understood(clock.read(from.value), from) : moment;
    const last = kind === "absent" ? Number(lastDay.value) : shownDay;
    const readUntil = () => (last === shownDay ? readEnd(clock, until.value, start) : clockOf(days[last]).read(until.value));
    return { now: moment, start, end: until.value ? understood(readUntil(), until) : null, day: last };
  }

  async function send(action, values) {
    try {
      if (await act(action, values())) who.value = from.value = until.value = "";
    } catch (error) {
      if (!(error instanceof Unclear)) throw error;
      toast(error.message, "bad");
    }
  }

  function onsubmit(event) {
    event.preventDefault();
    if (kind === "absent") return send("report_absence", () => ({ ...times(), worker: who.value }));
    if (kind === "late") return send("report_absence", () => ({ ...times(), start: null, worker: who.value }));
    return send("change_demand", () => ({ ...times(), job: job.value, people: change.value * direction.value }));
  }

  return {
    element,
    update,
    propose: (worker) => (who.value = worker),
    reportBack: (worker) => send("report_back", () => ({ worker, now: times().now })),
  };
}

function understood(time, input) {
  if (time !== null) return time;
  input.focus();
  throw new Unclear("Write a time like 9:30 or 14:00.");
}
