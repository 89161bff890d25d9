// How good a plan is: its figures, the rules that it breaks, and where it is short. What needs doing stands first.

import { button, counted, h, redrawing } from "../lib/dom.js";
import { current, loader } from "../lib/state.js";
import { startSearch } from "./starters.js";

const LISTED_AT_FIRST = 4;

/** They are fetched once the editor shows its board, and a click on one shows it there. */
export function createFindings(editor) {
  const element = h("div.stack");
  const draw = redrawing(element, (plan, canAsk) => plan && findings(plan, canAsk, editor.point));
  const load = loader("findings", (latest) => show(latest));
  let plan = null;

  function show(latest) {
    const state = current();
    plan = state.plan && latest;
    draw(plan, !state.search && !state.remedies);
  }

  function update(state) {
    show(plan);
    if (state.plan) editor.settled().then(() => load(current().planTick));
  }
  return { element, update };
}

function findings(plan, canAsk, point) {
  const [covered, short, ...others] = plan.cards;
  const ask = canAsk && button("What would help?", () => startSearch("remedies"), { icon: "help" });
  return [
    h("div.figures-grid", [covered, short].map(figure)),
    list("faults", counted(plan.faultCount, "broken rule"), plan.faults, plan.faultCount, point),
    plan.doubts.length > 0 && h("section.card.pad.stack.doubts", h("h2", "Please check"), plan.doubts.map(doubt)),
    list("gaps", "Where you are short", plan.gaps, plan.gapCount, point, ask),
    h("section.card.pad.stack", plan.sentences.map((text) => h("p.small", text)), others.toReversed().map(line)),
  ];
}

function doubt(text) {
  return h("p.small.lines", text);
}

function figure({ label, figure: value, caption, look }) {
  return h(`div.figure.card.${look}`, h("small", label), h("b", value), h("span", caption));
}

function line({ label, figure: value, caption, look }) {
  return h(`div.figure.line-figure.${look}`, h("small", label), h("b", value), h("span", caption));
}

function list(look, title, items, count, point, action) {
  if (!count) return null;
  const item = (own) => h("li", h("button.finding", { type: "button", onclick: () => point(own) }, own.text));
  const rest = items.slice(LISTED_AT_FIRST);
  const unlisted = count > items.length && h("p.soft", `And ${count - items.length} more.`);
  const more = h("details", h("summary.soft", `${count - LISTED_AT_FIRST} more`), h("ul.findings", rest.map(item)), unlisted);
  const first = h("ul.findings", items.slice(0, LISTED_AT_FIRST).map(item));
  return h(`section.card.pad.stack.${look}`, h("h2", title), first, rest.length > 0 && more, action);
}
