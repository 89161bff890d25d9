// Bring a roster: the sheets as they were read, and the way to correct that.

import { ask } from "../lib/dialog.js";
import { button, counted, field, h, redrawing, select } from "../lib/dom.js";
import { addressOf, go, place } from "../lib/place.js";
import { act, loader } from "../lib/state.js";
import { createCorrector } from "./corrector.js";
import { createSheet, legend } from "./sheet.js";
import { chooseFiles } from "./upload.js";

export function rosterScreen() {
  const corrector = createCorrector();
  const sheet = createSheet(corrector.show);
  const [tabs, summary, remarks, more] = [h("nav.tabs", { "aria-label": "Sheets" }), h("div.stack"), h("div.stack"), h("div.stack")];
  const key = h("div.legend");
  const main = h("section.editor.card", tabs, key, sheet.element, corrector.element);
  const element = h("div.screen", h("div.split", main, h("aside.side", summary, remarks, more)));

  const drawTabs = redrawing(tabs, sheetTabs);
  const drawKey = redrawing(key, legend);
  const drawSummary = redrawing(summary, whatWasRead);
  const drawRemarks = redrawing(remarks, (reading) => remarkLists(reading, point));
  const drawMore = redrawing(more, otherFiles);
  let awaited = null;
  const load = loader("reading", (reading) => {
    drawTabs(reading.sheets, reading.sheet?.title);
    drawKey(reading.sheet?.meanings ?? []);
    drawRemarks({ ...reading, sheet: null });
    sheet.show(reading.sheet);
    if (awaited) sheet.reveal(awaited);
    awaited = null;
  });

  function point(cell) {
    if (cell.sheet === sheet.title()) return sheet.reveal(cell);
    awaited = cell;
    return go({ sheet: cell.sheet });
  }

  function update(state) {
    drawSummary(state.roster?.facts, state.problem);
    drawMore(state.givenFile, state.isCorrected);
    load(state.revision, { sheet: place().sheet ?? "" });
  }
  return { element, update };
}

function sheetTabs(sheets, shown) {
  const tab = ({ title, readAs, remarks }) =>
    h(
      "a",
      { href: addressOf({ sheet: title }), "aria-current": title === shown ? "true" : null },
      h("b", title, remarks > 0 && h("span.badge.doubt", remarks)),
      h("small", readAs),
    );
  return sheets.map(tab);
}

function whatWasRead(facts, problem) {
  if (problem?.place.screen === "roster") {
    const text = "Select the cells that were misread, and say below the sheet what they hold.";
    return h("section.card.pad.stack.bad", h("h2", "This roster cannot be used yet"), h("p", text));
  }
  if (problem) {
    const mend = button("Mend it under Rules", () => go(problem.place), { look: "primary" });
    return h("section.card.pad.stack.bad", h("h2", "This roster cannot be used yet"), h("p.lines", problem.text), mend);
  }
  return h(
    "section.card.pad.stack",
    h("h2", "Is this what you meant?"),
    h("dl.facts", facts.map(([name, value]) => [h("dt", name), h("dd", value)])),
    h(
      "div.actions",
      button("Yes, go to Plan", () => go({ screen: "plan" }), { look: "primary" }),
      button("Add rules", () => go({ screen: "rules" })),
    ),
  );
}

function remarkLists({ faults, warnings, notes, dateOrder }, point) {
  const item = ({ text, cell }) =>
    h("li", cell ? h("button.finding", { type: "button", onclick: () => point(cell) }, text) : h("p.finding", text));
  const card = (look, title, items) =>
    items.length > 0 && h(`section.card.pad.stack.${look}`, h("h2", title), h("ul.findings", items.map(item)));
  return [
    card("faults", `${counted(faults.length, "thing")} to mend`, faults),
    dateOrder !== null && h("section.card.pad", dateOrderChooser(dateOrder)),
    card("doubts", "Please check", warnings),
    notes.length > 0 &&
      h("details.card.pad", h("summary", h("b", "How it was understood")), h("div.stack", notes.map((note) => h("p", note)))),
  ];
}

function dateOrderChooser(order) {
  const options = [["", "Choose…"], ["dmy", "3 April"], ["mdy", "4 March"]];
  const onchange = ({ target }) => target.value && act("order_dates", { order: target.value });
  return field("03/04 means", select(options, order, { onchange }));
}

function otherFiles(givenFile, isCorrected) {
  const link = (label, onclick) => button(label, onclick, { look: "link" });
  const warning = h("p", "This removes the roster, the rules, the plan and all published versions from seqmatch, for good. Your own files stay.");
  const erase = async () => (await ask("Erase all your work?", warning, "Erase", "danger")) && act("erase");
  return h(
    "section.card.pad.stack",
    button("Bring another file", chooseFiles, { icon: "upload" }),
    givenFile && link(`Read ${givenFile} again`, () => act("open_given")),
    isCorrected && link("Forget my corrections", () => act("forget_corrections")),
    h("a", { href: "roster.xlsx", download: true }, "Download the roster with my rules"),
    link("Start from an example", () => go({ screen: "welcome" })),
    link("Erase all my work…", erase),
  );
}
