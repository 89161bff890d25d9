// The form below a board, for whatever is selected on it.

import { readEnd } from "../lib/clock.js";
import { ask } from "../lib/dialog.js";
import { button, field, fill, h, options, select, table } from "../lib/dom.js";
import { toast } from "../lib/toast.js";
import { KEYS } from "./keys.js";
import { canDrag, nameOf } from "./lanes.js";

const FILLED_AT_ONCE = 60;

export function createForm(board, edits) {
  const element = h("div.board-form", { role: "group", "aria-label": "Selection" });

  function update(selection) {
    const focused = element.contains(document.activeElement) && document.activeElement.name;
    fill(element, selection ? [h("b.who", selection.row.name), controls(selection)] : hint());
    if (focused) element.querySelector(`[name="${focused}"]`)?.focus();
  }

  function controls({ row, bar }) {
    if (!bar) return personControls(row);
    if (canDrag(bar)) return barControls(row, { ...bar, worker: row.name });
    if (bar.kind === "off") return newShiftControls(row, bar);

    const give = (job) => edits.replace(null, { ...bar, kind: "job", job, worker: row.name });
    return [
      h("span.soft", `${nameOf(bar)}, ${board.view.axis.say(bar)}`),
      bar.kind !== "absent" && field("Give a job", choice("job", [["", "Choose…"], ...jobsFor(row)], "", give)),
      bar.kind === "idle" && keepButton(row, bar),
    ];
  }

  function barControls(row, old) {
    const change = (changes) => edits.replace(old, { ...old, ...changes });
    const times = timeInputs(old, (stretch) => change(stretch));
    return [
      old.job && choice("job", jobsFor(row, old.job), old.job, (job) => change({ job })),
      times.fields,
      field("Give to", choice("worker", others(row), "", (worker) => change({ worker }))),
      (old.job || old.canKeep) && keepButton(row, old),
      button("", () => edits.replace(old, null), { icon: "trash", "aria-label": "Remove", title: "Remove" }),
    ];
  }

  function newShiftControls(row, bar) {
    const times = timeInputs(bar, () => {});
    const add = () => times.read() && edits.replace(null, { ...times.read(), kind: "shift", worker: row.name });
    return [h("span.soft", "has no shift here."), times.fields, button("Add a shift", add, { icon: "plus" })];
  }

  function personControls(row) {
    const swap = choice("worker", others(row), "", (other) => edits.swap(row.name, other));
    return [field("Swap with", swap), h("span.soft.person-facts", row.facts)];
  }

  function timeInputs(bar, onChange) {
    const clock = board.view.axis.clockFor(bar);
    const onchange = () => read() && onChange(read());
    const input = (name) => h("input.time", { name, value: clock.say(bar[name]), autocomplete: "off", onchange });
    const [from, until] = [input("start"), input("end")];

    function read() {
      const start = clock.read(from.value, (bar.start + bar.end) / 2);
      const end = start === null ? null : readEnd(clock, until.value, start);
      if (end === null) toast("Write a time like 9:30 or 14:00.", "bad");
      return end === null ? null : { start, end };
    }
    return { read, fields: [field("from", from), field("to", until)] };
  }

  function keepButton(row, bar) {
    const attributes = { icon: "lock", "aria-pressed": Boolean(bar.isKept), title: "Keep this when planning again" };
    return button(bar.isKept ? "Kept" : "Keep", () => edits.toggleKept(row.name, bar), { ...attributes, name: "keep" });
  }

  /** A skill that no demand asks for is no job to give, unless the bar has it already. */
  function jobsFor(row, held) {
    const label = (job, index) => (row.skills.includes(index) ? job.name : `${job.name} (not trained)`);
    return board.data.jobs.flatMap((job, index) => (job.isWanted || job.name === held ? [[job.name, label(job, index)]] : []));
  }

  function others(row) {
    return [["", "Choose…"], ...board.data.workers.filter((name) => name !== row.name)];
  }

  function hint() {
    const thing = board.data?.showsShifts ? "a shift" : "a bar";
    const showKeys = () => ask("Keys", table(["Key", "What it does"], KEYS), "OK");
    return [
      h("span.soft", `Click ${thing} to change it, or drag it. Drag a name onto another to swap two people.`),
      button("Keys", showKeys, { look: "quiet" }),
    ];
  }

  return { element, update, focus: () => element.querySelector("select, input")?.focus() };
}

/** The list is filled when it is reached: with thousands of names, that would slow down every edit. */
function choice(name, choices, value, onChoose) {
  const label = name === "job" ? { "aria-label": "Job" } : {};
  const shown = choices.filter((own) => own[0] === value);
  const complete = () => list.length < choices.length && fill(list, options(choices, value));
  const onchange = () => onChoose(list.value);
  const list = select(shown, value, { name, ...label, onchange, onfocus: complete, onpointerdown: complete });
  if (choices.length <= FILLED_AT_ONCE) complete();
  return list;
}
