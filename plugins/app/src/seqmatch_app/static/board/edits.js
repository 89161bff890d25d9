// What the mouse, the keys and the form can do to a board. Each leaves the result selected.

import { act } from "../lib/state.js";

export function editsOf(board) {
  async function send(action, values, name, time) {
    const isDone = await act(action, values);
    if (isDone) board.select(name, time);
    else board.show(board.data);
  }

  return {
    /** Puts a stint or a shift in the place of another. `old` and `fresh` are bars with a `worker`; one may be null. */
    replace(old, fresh) {
      const isShift = (old ?? fresh).kind === "shift";
      const record = (bar) => bar && [bar.worker, ...(isShift ? [] : [bar.job]), bar.start, bar.end];
      const { worker, start } = fresh ?? old;
      return send(isShift ? "edit_shift" : "edit_stint", { old: record(old), new: record(fresh) }, worker, start);
    },

    /** Two people take each other's shifts and jobs, on the days that the board shows. */
    swap(first, second) {
      const [start, end] = board.data.span;
      return send("swap_people", { first, second, start, end }, second, null);
    },

    toggleKept(worker, bar) {
      const values = { stretch: [worker, bar.start, bar.end], is_kept: !bar.isKept };
      return send(bar.kind === "shift" ? "keep_shift" : "keep_stint", values, worker, bar.start);
    },
  };
}
