// Editing with a mouse or a finger: drag a bar, one of its ends, or a name onto another.

import { h } from "../lib/dom.js";
import { clamp, moved } from "./axis.js";
import { ROW_PIXELS } from "./board.js";
import { canDrag, nameOf } from "./lanes.js";

const PIXELS_OF_A_CLICK = 4;
const SCROLLING_EDGE = 24;

export function enableDragging(board, edits) {
  board.body.addEventListener("pointerdown", (event) => {
    const grabbed = board.target(event);
    if (!grabbed || event.button !== 0) return;

    board.select(grabbed.row.name, grabbed.bar?.start ?? null);
    if (grabbed.bar && !canDrag(grabbed.bar)) return;
    follow(board, event, grabbed.bar ? barDrag(board, grabbed, event, edits) : nameDrag(board, grabbed, edits));
  });
}

/** A drag has `preview(steps, index)`, which gives the ghost to draw, and `drop()`. */
function barDrag(board, { row, bar, index: home }, event, edits) {
  const { axis } = board.view;
  const part = event.target.dataset.part ?? "both";
  let fresh = null;
  return {
    preview(steps, pointed) {
      const index = part === "both" ? pointed : home;
      fresh = { ...moved(axis, bar, part, steps), worker: board.rows[index].name };
      const text = bar.job ? `${nameOf(bar)} ${axis.say(fresh)}` : axis.say(fresh);
      const colour = board.view.jobs.get(bar.job)?.colour;
      return { index, text, style: { ...axis.style(fresh), ...(colour && { background: colour }) } };
    },
    drop() {
      const isMoved = fresh.worker !== row.name || fresh.start !== bar.start || fresh.end !== bar.end;
      return isMoved && edits.replace({ ...bar, worker: row.name }, fresh);
    },
  };
}

function nameDrag(board, { row }, edits) {
  let other = row;
  return {
    preview(_, index) {
      other = board.rows[index];
      const text = other === row ? "Drop on another person to swap" : `Swap ${row.name} and ${other.name}`;
      return { index, text, style: { left: "0", width: "100%" } };
    },
    drop: () => other !== row && edits.swap(row.name, other.name),
  };
}

function follow(board, down, drag) {
  const { element, body, view } = board;
  const listening = new AbortController();
  const on = (type, listener) => window.addEventListener(type, listener, { signal: listening.signal });
  const startX = down.clientX + element.scrollLeft;
  let ghost = null;

  on("pointermove", (event) => {
    if (!ghost && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < PIXELS_OF_A_CLICK) return;
    scrollAtTheEdge(element, event);

    const pixelsOfAStep = (view.width * view.axis.step) / view.axis.length;
    const steps = Math.round((event.clientX + element.scrollLeft - startX) / pixelsOfAStep);
    const pointed = Math.floor((event.clientY - body.getBoundingClientRect().top) / ROW_PIXELS);
    const { index, text, style } = drag.preview(steps, clamp(pointed, 0, board.rows.length - 1));
    const place = { top: `${index * ROW_PIXELS}px`, height: `${ROW_PIXELS}px` };
    ghost?.remove();
    ghost = body.appendChild(h("div.ghost", { style: place }, h("span.bar", { style }, text)));
    element.classList.add("is-dragging");
  });
  on("pointerup", () => finish(true));
  on("pointercancel", () => finish(false));
  on("keydown", (event) => event.key === "Escape" && finish(false));

  // The ghost of a drop stays until the board is drawn anew, so that the bar does not jump back meanwhile.
  function finish(isDropped) {
    listening.abort();
    element.classList.remove("is-dragging");
    if (ghost && !(isDropped && drag.drop())) ghost.remove();
  }
}

function scrollAtTheEdge(element, { clientY }) {
  const top = element.querySelector(".board-head").getBoundingClientRect().bottom;
  if (clientY < top) element.scrollTop -= ROW_PIXELS / 2;
  if (clientY > element.getBoundingClientRect().bottom - SCROLLING_EDGE) element.scrollTop += ROW_PIXELS / 2;
}
