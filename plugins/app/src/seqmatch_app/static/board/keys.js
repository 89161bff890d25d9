// Editing with the keyboard.

import { clamp, moved } from "./axis.js";
import { canDrag } from "./lanes.js";

export const KEYS = [
  ["Arrow keys", "Go to another bar or person"],
  ["Shift + ← →", "Move the bar earlier or later"],
  ["Shift + ↑ ↓", "Give the bar to the next person; on a name, swap the two people"],
  ["- and +", "End earlier or later"],
  [", and .", "Start earlier or later"],
  ["K", "Keep the bar when planning again, or unlock it"],
  ["Delete", "Remove the bar"],
  ["Enter", "Go to the form below the chart"],
  ["Ctrl + Z, Ctrl + Y", "Undo, redo"],
];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const RESIZES = { "-": ["end", -1], "+": ["end", 1], "=": ["end", 1], ",": ["start", -1], ".": ["start", 1] };

/** `settled()` resolves when the board shows the last edit, so that keys in quick succession build on each other. */
export function enableKeys(board, edits, { settled, openForm }) {
  let queue = Promise.resolve();

  board.element.addEventListener("keydown", (event) => {
    const command = commandFor(event);
    if (!command || event.ctrlKey || event.metaKey || event.altKey || event.target.closest(".board-head")) return;
    event.preventDefault();
    queue = queue.then(async () => {
      if (!board.rows.length) return;
      await (board.selection ? command(board.selection) : board.select(board.rows[0].name));
      await settled();
      if (board.selection && board.element.contains(document.activeElement)) reveal(board.selection);
    });
  });

  function commandFor({ key, shiftKey }) {
    if (key in ARROWS) return (selection) => (shiftKey ? move : walk)(selection, ...ARROWS[key]);
    if (key in RESIZES) return (selection) => board.view.axis.showsHours && change(selection, ...RESIZES[key]);
    if (key === "Delete" || key === "Backspace") return remove;
    if (key === "k" || key === "K") return ({ row, bar }) => bar && edits.toggleKept(row.name, bar);
    if (key === "Enter") return openForm;
    if (key === "Escape") return () => board.select(null);
    return null;
  }

  function reveal({ row, bar }) {
    board.select(row.name, bar?.start ?? null, { reveal: true });
  }

  function rowBeside(index, down) {
    return board.rows[clamp(index + down, 0, board.rows.length - 1)];
  }

  function walk({ index, row, bar }, right, down) {
    const next = rowBeside(index, down);
    const distance = (other) => Math.abs(other.left + other.right - bar.left - bar.right);
    const beside = row.bars[Math.min(row.bars.indexOf(bar) + right, row.bars.length - 1)];
    const nearest = bar && next.bars.toSorted((one, other) => distance(one) - distance(other))[0];
    board.select(next.name, (right ? beside : nearest)?.start ?? null);
  }

  function move(selection, right, down) {
    const { index, row, bar } = selection;
    const other = rowBeside(index, down);
    if (right) return change(selection, "both", right);
    if (other === row) return null;
    if (!bar) return edits.swap(row.name, other.name);
    return canDrag(bar) && edits.replace({ ...bar, worker: row.name }, { ...bar, worker: other.name });
  }

  function change({ row, bar }, part, steps) {
    if (!bar || !canDrag(bar)) return null;
    const old = { ...bar, worker: row.name };
    return edits.replace(old, moved(board.view.axis, old, part, steps));
  }

  function remove({ row, bar }) {
    return bar && canDrag(bar) && edits.replace({ ...bar, worker: row.name }, null);
  }
}
