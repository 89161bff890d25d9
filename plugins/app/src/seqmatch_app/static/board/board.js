// A chart of who does what when, with the cover above it. It draws, and knows what is selected; it edits nothing.

import { counted, fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { virtualRows } from "../lib/virtual.js";
import { axisOf } from "./axis.js";
import { axisLane, backdrop, coverLane, personLane } from "./lanes.js";

export const ROW_PIXELS = matchMedia("(pointer: coarse)").matches ? 38 : 30;
const MOST_JOBS_IN_VIEW = 8;

/** `onSelect` hears of {row, bar}; the bar is missing for a whole person, and all is null for nothing.
 * `onCover` hears whether the cover of each job is wanted. */
export function createBoard({ onSelect = () => {}, onCover = () => {}, isCompact = false } = {}) {
  const head = h("div.board-head");
  const jobLanes = h("div.board-cover");
  const lines = h("div.backdrop");
  const body = h("div.board-body");
  const content = h("div.board-content", lines, head, jobLanes, body);
  const element = h("div.board", { tabindex: 0, role: "group", "aria-label": "The plan" }, content);
  const list = virtualRows(element, body, ROW_PIXELS, drawRow);
  const board = { element, body, data: null, rows: [], view: null, selection: null, show, filter, select, target };
  let query = "";
  let showsJobs = isCompact ? false : null;
  let wanted = null; // {name, time}: the selection, in terms that outlast a new drawing

  function show(data) {
    board.data = data;
    draw();
  }

  function filter(text) {
    query = plain(text);
    draw();
  }

  /** Selects what a person does at a time, or the whole person if the time is null; or nothing. */
  function select(name, time = null, { reveal = false } = {}) {
    wanted = name === null ? null : { name, time };
    const index = findSelection();
    for (const [position, lane] of list.drawn) markSelection(lane, position);
    if (reveal && index >= 0) {
      const chosen = list.reach(index).querySelector(".is-selected");
      chosen.focus({ preventScroll: true });
      chosen.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }

  /** The row and the bar on which an event happened, or null. */
  function target(event) {
    const control = event.target.closest("[data-bar]");
    const index = Number(control?.closest(".lane").dataset.row);
    return control && { control, index, row: board.rows[index], bar: board.rows[index].bars[control.dataset.bar] };
  }

  function draw() {
    const { data } = board;
    if (!data) return;

    const axis = axisOf(data);
    content.style.minWidth = isCompact ? "" : `calc(var(--names) + ${axis.leastWidth}px)`;
    board.view = { axis, jobs: new Map(data.jobs.map((job) => [job.name, job])), width: lines.clientWidth };
    board.rows = data.rows.filter((row) => matches(row.name) || row.bars.some((bar) => bar.job && matches(bar.job)));
    drawHead(data);
    fill(lines, backdrop(board.view, data.now));

    const hadFocus = body.contains(document.activeElement);
    findSelection();
    list.reset(board.rows.length);
    if (hadFocus) (body.querySelector(".is-selected") ?? element).focus({ preventScroll: true });
  }

  function drawHead(data) {
    const isOpen = data.cover.length > 0 && (showsJobs ?? true);
    const toggle = () => {
      showsJobs = !isOpen;
      onCover(showsJobs);
      draw();
      head.querySelector("button").focus();
    };
    const attributes = { type: "button", "aria-expanded": isOpen, onclick: toggle, disabled: !data.day || (isCompact && !data.cover.length) };
    const heading = h("button.lane-name", attributes, icon("chevron"), h("span", "Cover"));
    const jobs = isOpen ? data.cover.map((cover) => coverLane(board.view, cover)) : [];
    const staysInView = jobs.length <= MOST_JOBS_IN_VIEW;
    const corner = counted(board.rows.length, "person", "people");
    fill(head, axisLane(board.view, corner), coverLane(board.view, data.total, heading), staysInView && jobs);
    fill(jobLanes, !staysInView && jobs);
    element.style.scrollPaddingTop = `${head.offsetHeight + ROW_PIXELS / 2}px`;
  }

  function drawRow(index) {
    const lane = personLane(board.view, board.rows[index], index);
    markSelection(lane, index);
    return lane;
  }

  function findSelection() {
    const index = board.rows.findIndex((row) => row.name === wanted?.name);
    const row = board.rows[index];
    const bar = wanted?.time === null ? undefined : row?.bars.find((own) => own.start <= wanted.time && wanted.time < own.end);
    board.selection = row ? { index, row, bar } : null;
    onSelect(board.selection);
    return index;
  }

  function markSelection(lane, index) {
    const { selection } = board;
    const position = selection?.index === index ? selection.row.bars.indexOf(selection.bar) : null;
    lane.querySelector(".is-selected")?.classList.remove("is-selected");
    lane.querySelector(`[data-bar="${position}"]`)?.classList.add("is-selected");
  }

  function matches(name) {
    return plain(name).includes(query);
  }

  new ResizeObserver(() => lines.clientWidth !== board.view?.width && draw()).observe(lines);
  return board;
}

/** Without case, accents and the kind of apostrophe. */
function plain(text) {
  return text.normalize("NFD").replace(/[\p{M}'’]/gu, "").toLowerCase().trim();
}
