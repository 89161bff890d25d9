// The form below a sheet, which says what the selected cells really hold.

import { button, field, fill, h, select } from "../lib/dom.js";
import { act, current, loader } from "../lib/state.js";
import { toast } from "../lib/toast.js";

const HINT = "Is something misread? Click its cell, its column's letter or its row's number, or drag over a range.";

export function createCorrector() {
  const element = h("form.board-form", { "aria-label": "Correct the reading" });
  let selection = null;
  let asked = 0;
  const load = loader("choices", draw);

  function show(latest) {
    selection = latest;
    if (selection && selection.cells !== null) return load([current().revision, ++asked], { sheet: selection.sheet, cells: selection.cells });
    return fill(element, h("span.soft", selection ? HINT : "This file has no sheets to show."));
  }

  function draw({ subject, choices, takesText }) {
    if (selection?.cells === null) return;
    const { sheet, cells, entry } = selection;
    const options = choices.map(([value, help]) => h("option", { value }, help));
    const control = takesText
      ? h("input", { list: "meanings", required: true, placeholder: "off, 06:00-14:00, …", autocomplete: "off" })
      : select([["", "Choose…"], ...choices], "", { required: true });
    element.onsubmit = async (event) => {
      event.preventDefault();
      const isDone = await act("correct", { sheet, cells, meaning: control.value });
      if (isDone) toast("Corrected. This is remembered for next week's file.");
    };
    fill(
      element,
      h("b.who", subject),
      entry && h("span.soft", entry.note),
      field(takesText ? "This text means" : "Read as", control),
      takesText && h("datalist", { id: "meanings" }, options),
      button("Correct", null, { type: "submit", look: "primary" }),
    );
  }
  return { element, show };
}
