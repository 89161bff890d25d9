// The bar above every screen: the steps, undo and redo.

import { button, fill, h } from "./lib/dom.js";
import { addressOf } from "./lib/place.js";
import { act, current } from "./lib/state.js";
import { toast } from "./lib/toast.js";

const STEPS = { roster: "Roster", rules: "Rules", plan: "Plan", publish: "Publish", day: "Run the day" };

export function createHeader(element) {
  const title = h("span.roster-name");
  const links = Object.keys(STEPS).map(() => h("a"));
  const steps = h("nav", { "aria-label": "Steps" }, links);
  const undo = button("", () => travel("undo"), { icon: "undo", look: "quiet", "aria-label": "Undo" });
  const redo = button("", () => travel("redo"), { icon: "redo", look: "quiet", "aria-label": "Redo" });
  const brand = h("div.brand", h("img", { src: "static/icon.svg", alt: "" }), h("b", "seqmatch"), title);
  element.append(brand, steps, h("div.history", undo, redo));
  document.addEventListener("keydown", onKey);

  function update(state, screen) {
    document.title = state.name ? `${state.name} – seqmatch` : "seqmatch";
    title.textContent = state.name;
    steps.hidden = !state.name;
    Object.entries(STEPS).forEach(([name, label], index) => {
      const count = state.attention[name];
      fill(links[index], label, count > 0 && h("span.badge", { title: `${count} to look at` }, count));
      links[index].href = addressOf({ screen: name, view: null });
      links[index].ariaCurrent = name === screen ? "page" : null;
    });
    undo.disabled = !state.undo;
    undo.title = state.undo ? `Undo: ${state.undo} (Ctrl+Z)` : "Nothing to undo";
    redo.disabled = !state.redo;
    redo.title = state.redo ? `Redo: ${state.redo} (Ctrl+Y)` : "Nothing to redo";
  }
  return { update };
}

async function travel(direction) {
  const label = current()[direction];
  if (label && (await act(direction))) toast(`${direction === "undo" ? "Undone" : "Redone"}: ${label}`);
}

function onKey(event) {
  const key = event.key?.toLowerCase();
  const isTyping = event.target.matches("input, textarea") && event.target.value !== event.target.defaultValue;
  if (!(event.ctrlKey || event.metaKey) || isTyping || !["z", "y"].includes(key)) return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? "redo" : "undo");
}
