// A question that must be answered before anything else.

import { button, h } from "./dom.js";

/** Gives whether the planner chose `verb`. */
export function ask(title, content, verb, look = "primary") {
  const answers = [button("Cancel", () => dialog.close()), button(verb, () => dialog.close("yes"), { look })];
  const dialog = h("dialog", { "aria-label": title }, h("h2", title), content, h("div.actions", answers));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}
