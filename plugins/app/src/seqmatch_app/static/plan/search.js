// A running search, with the way to stop it; or why the last one failed.

import { button, h, redrawing } from "../lib/dom.js";
import { act, interrupt } from "../lib/state.js";

export function createSearchCard() {
  const [title, progress, status] = [h("h2"), h("progress", { "aria-label": "Time used" }), h("p.soft")];
  const stop = button("Stop and keep", () => interrupt("stop"), { look: "primary", icon: "stop" });
  const actions = h("div.actions", stop, button("Cancel", () => interrupt("discard")));
  const running = h("section.card.pad.stack.searching", title, progress, status, actions);
  const failed = h("div");
  const drawFailure = redrawing(failed, (text) => text && failure(text));

  function update(state) {
    const { search } = state;
    drawFailure(state.failure);
    const wasHidden = running.hidden;
    running.hidden = !search?.isRunning;
    if (wasHidden && !running.hidden) running.scrollIntoView({ block: "nearest" });
    failed.hidden = !state.failure;
    if (running.hidden) return;

    title.textContent = search.title;
    status.textContent = search.status;
    stop.hidden = !search.hasPlan;
    if (search.share === null) progress.removeAttribute("value");
    else progress.value = search.share;
  }
  return { element: h("div.contents", running, failed), update };
}

function failure(text) {
  const close = button("Close", () => act("discard"));
  const content = [h("h2", "That did not work"), h("p.lines", text), h("p.soft", "Your work is as it was."), close];
  return h("section.card.pad.stack.bad", { role: "alert" }, content);
}
