// The first screen: bring a roster, or try an example.

import { button, h, redrawing } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { act } from "../lib/state.js";
import { arrive, chooseFiles } from "./upload.js";

export function welcomeScreen() {
  const examples = h("div.examples");
  const drawExamples = redrawing(examples, (list) => list.map(example));
  const element = h(
    "div.screen.welcome",
    h("h1", "From your spreadsheet to a plan for the wall"),
    h("p.lead", "Bring who is there, who can do what, and what is needed. Get a fair plan in seconds."),
    h(
      "div.drop-zone",
      icon("upload"),
      h("h2", "Drop your workbook or CSV files here"),
      button("Choose files", chooseFiles, { look: "primary" }),
      h("p.soft", "Laid out as you keep them. Your files are never changed, and nothing leaves this computer."),
    ),
    h("h2.or", "Or start from an example"),
    examples,
  );
  return { element, update: (state) => drawExamples(state.examples) };
}

function example({ name, title, text }) {
  const onclick = async () => (await act("bring_example", { name })) && arrive();
  return h("button.example.card", { type: "button", onclick }, h("b", title), h("span.soft", text), icon("arrow"));
}
