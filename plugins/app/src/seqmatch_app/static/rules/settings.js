// The table `settings`, as a form with a line for each setting.

import { fill, h, select } from "../lib/dom.js";
import { act } from "../lib/state.js";

export function createSettings() {
  const element = h("div.settings");
  const lines = new Map();

  function line({ name, title, help, type, choices, example, default: usual }) {
    const onchange = () => act("write_setting", { name, value: control.value });
    const attributes = { id: `setting-${name}`, onchange };
    const control =
      type === "choice"
        ? select([["", usual ? `as usual (${usual})` : "not set"], ...choices], "", attributes)
        : h("input", { ...attributes, placeholder: usual || `like ${example}`, autocomplete: "off" });
    const error = h("p.error");
    lines.set(name, { control, error });
    return h("div.setting", h("div", h("label", { for: attributes.id }, title), h("p.soft", help), error), control);
  }

  function show({ settings }) {
    if (!lines.size) fill(element, settings.map(line));
    for (const { name, value, problem } of settings) {
      const { control, error } = lines.get(name);
      if (control !== document.activeElement || control.value === control.defaultValue) control.value = value;
      control.defaultValue = value;
      control.ariaInvalid = problem ? "true" : null;
      error.textContent = problem;
    }
  }
  return { element, show };
}
