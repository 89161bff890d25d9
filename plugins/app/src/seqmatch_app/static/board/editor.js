// A board that can be edited, with the choice of day and view above it and the form below.

import { fill, h, redrawing, select, switcher, table } from "../lib/dom.js";
import { go, place } from "../lib/place.js";
import { current, loader } from "../lib/state.js";
import { createBoard } from "./board.js";
import { enableDragging } from "./drag.js";
import { editsOf } from "./edits.js";
import { createForm } from "./form.js";
import { enableKeys } from "./keys.js";

const MOST_DAY_BUTTONS = 7;
const VIEWS = { jobs: "Jobs", shifts: "Shifts", rota: "Rota", hours: "Hours" };

/** The position of the day that the address names, or else of the one that is running. */
export function dayShown(state) {
  const { days, today } = state.roster;
  const named = Number(place().day ?? today);
  return days[named] ? named : 0;
}

export function dayChooser(days, day) {
  if (days.length < 2) return null;
  const label = (own) => [own.name.split(" ").slice(0, 2).join(" "), own.isShort && h("i.dot", { title: "Short" })];
  if (days.length <= MOST_DAY_BUTTONS) {
    return switcher("Day", days.map((own, index) => [index, label(own)]), day, (index) => go({ day: index }));
  }
  const options = days.map((own, index) => [index, own.isShort ? `${own.name} (short)` : own.name]);
  return select(options, day, { "aria-label": "Day", onchange: (event) => go({ day: event.target.value }) });
}

function isOffered(view, { plan, roster }) {
  if (view === "rota") return roster.days.length > 1;
  return view === "shifts" || Boolean(plan);
}

/** `onPerson` hears the name of whoever is clicked. */
export function createEditor(onPerson = () => {}) {
  let cover = "";
  const onCover = (isWanted) => {
    cover = isWanted ? "all" : "";
    update(current());
  };
  const board = createBoard({ onSelect: (selection) => form.update(selection), onCover });
  board.body.addEventListener("pointerup", () => board.selection && onPerson(board.selection.row.name));
  const edits = editsOf(board);
  const form = createForm(board, edits);
  const choosers = h("div.choosers");
  const oninput = () => board.filter(search.value);
  const search = h("input.search", { type: "search", placeholder: "Find a person or job", "aria-label": "Find", oninput });
  const hours = h("div.hours", { tabindex: 0 });
  const element = h("section.editor.card", h("div.editor-tools", choosers, search), board.element, hours, form.element);

  let loading = Promise.resolve();
  let awaited = null;
  const loadHours = loader("people", (people) => fill(hours, table(people.columns, people.rows)));
  const loadBoard = loader("board", (data) => {
    board.show(data);
    if (awaited) board.select(...awaited, { reveal: true });
    awaited = null;
  });
  const drawChoosers = redrawing(choosers, (days, day, views, view) => [
    switcher("View", views, view, (chosen) => go({ view: chosen })),
    ["jobs", "shifts"].includes(view) && dayChooser(days, day),
  ]);
  enableDragging(board, edits);
  enableKeys(board, edits, { settled: () => loading, openForm: form.focus });

  function update(state) {
    const { days } = state.roster;
    const views = Object.entries(VIEWS).filter(([name]) => isOffered(name, state));
    const [view] = views.find(([name]) => name === place().view) ?? views[0];
    const day = dayShown(state);
    drawChoosers(days, day, views, view);

    const showsHours = view === "hours";
    hours.hidden = !showsHours;
    board.element.hidden = form.element.hidden = search.hidden = showsHours;
    board.body.inert = form.element.inert = Boolean(state.search?.blocksEdits);
    const request = showsHours ? loadHours(state.planTick) : loadBoard(state.planTick, { day, view, cover });
    loading = Promise.all([loading, request]);
  }

  /** Goes to what a person does at a time, or just to that day. */
  function point({ worker, start, day }) {
    const isShown = day === dayShown(current()) && (place().view ?? "jobs") === "jobs";
    search.value = "";
    board.filter("");
    if (worker && isShown) board.select(worker, start, { reveal: true });
    else if (worker) awaited = [worker, start];
    go({ day, view: null });
  }

  return { element, update, point, settled: () => loading };
}
