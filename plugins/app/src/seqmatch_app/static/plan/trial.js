// A trial beside the current plan, until it is taken or dropped.

import { createBoard } from "../board/board.js";
import { dayChooser, dayShown } from "../board/editor.js";
import { button, h, redrawing } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { act, loader } from "../lib/state.js";
import { createSearchCard } from "./search.js";

export function createTrial() {
  const boards = [createBoard({ isCompact: true }), createBoard({ isCompact: true })];
  const loaders = boards.map((board) => loader("board", board.show));
  const search = createSearchCard();
  const [heading, comparison, days] = [h("section.card.pad.stack"), h("div.comparison"), h("div.choosers")];
  const half = (title, board) => h("section.editor.card", h("h2.editor-tools", title), board.element);
  const element = h(
    "div.trial",
    h("div.trial-head", heading, search.element, comparison),
    days,
    h("div.halves", half("Your plan", boards[0]), half("The trial", boards[1])),
  );
  const drawHeading = redrawing(heading, decision);
  const drawComparison = redrawing(comparison, (rows) => rows.map(difference));
  const drawDays = redrawing(days, dayChooser);
  scrollTogether(...boards.map((board) => board.element));

  function update(state) {
    element.hidden = !state.search?.isTrial;
    if (element.hidden) return;

    const day = dayShown(state);
    search.update(state);
    heading.hidden = state.search.isRunning;
    drawHeading(state.search.title, state.search.canRevert);
    drawComparison(state.search.comparison);
    drawDays(state.roster.days, day);
    days.hidden = !days.hasChildNodes();
    loaders[0](state.revision, { day, of: "before" });
    loaders[1](state.planTick, { day, of: "trial" });
  }
  return { element, update };
}

function decision(title, canRevert) {
  return [
    h("h2", title),
    h("p.soft", "Nothing changes until you take it. A blue mark shows whose day would differ."),
    h(
      "div.actions",
      button("Take the trial", () => act("take"), { look: "primary", icon: "check" }),
      button("Keep my plan", () => act("discard")),
      canRevert && button("Take back the change", () => act("revert_tables")),
    ),
  ];
}

function difference({ caption, before, after, look }) {
  const figures = before === null || before === after ? after : [h("s", before), icon("arrow"), after];
  return h(`div.figure.card.${look}`, h("small", before === after ? `${caption}: no change` : caption), h("b", figures));
}

function scrollTogether(one, other) {
  one.addEventListener("scroll", () => (other.scrollTop = one.scrollTop));
  other.addEventListener("scroll", () => (one.scrollTop = other.scrollTop));
}
