// A short message at the foot of the window. A new one replaces the last.

import { button, fill, h } from "./dom.js";

const SHOWN_MS = { plain: 4000, bad: 15000 };

export function toast(text, look = "plain") {
  const close = button("", () => message.remove(), { icon: "close", look: "quiet", "aria-label": "Close" });
  const message = h(`div.toast.${look}`, h("span", text), close);
  fill(document.getElementById("toasts"), message);
  setTimeout(() => message.remove(), SHOWN_MS[look]);
}
