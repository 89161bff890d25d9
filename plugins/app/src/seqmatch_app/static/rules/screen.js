// State the rules: every table and setting of the schema, with its help.

import { button, counted, fill, h, redrawing, switcher } from "../lib/dom.js";
import { addressOf, go, place } from "../lib/place.js";
import { loader } from "../lib/state.js";
import { startSearch } from "../plan/starters.js";
import { createGrid } from "./grid.js";
import { createSettings } from "./settings.js";
import { createSkillGrid } from "./skills.js";

const ADVICE = {
  jobs: "A stint is one person's unbroken time on a job. For at most two hours at the till and then half an hour away from it, write 2:00 under Longest and 0:30 under Rest.",
  breaks: "For half an hour in every shift of over six hours, between its third and fifth hour: Shift over 6:00, Length 0:30, Earliest 3:00, Latest 5:00. Leave Worker empty.",
  limits: "To share heavy work fairly, give those jobs the tag heavy under Jobs. Then write heavy under On, and 1:00 under Fair within.",
  presence: "For a first-aider whenever anybody works, write work under On, and First aid under Needs. Say under Skills who has it.",
  contracts: "With contracts, seqmatch chooses the shifts, and Availability says when people could work. Put what holds for all in a row without a name.",
  skills: "A trainee counts as cover, but only works on a job beside somebody who is trained.",
  settings: "To send people back to the same job after a break, set Return cost to 2. A cost of 1 counts as much as one start or stop on a job.",
};

export function rulesScreen() {
  const [list, heading, body] = [h("nav.tables", { "aria-label": "Tables" }), h("div.table-head"), h("div.contents")];
  const [next, problems, help] = [h("div.stack"), h("div.stack"), h("div.stack")];
  const editors = { list: createGrid(markHelp), skills: createSkillGrid(), settings: createSettings() };
  const main = h("section.editor.card", heading, body);
  const element = h("div.screen", h("div.split.three", list, main, h("aside.side", problems, next, help)));

  const drawList = redrawing(list, tableList);
  const drawHeading = redrawing(heading, tableHeading);
  const drawNext = redrawing(next, nextStep);
  const drawProblems = redrawing(problems, (found) => problemList(found, editors.list.reveal));
  const drawHelp = redrawing(help, columnHelp);
  const load = loader("table", (table) => {
    const kind = table.name === "settings" ? "settings" : table.name === "skills" && !place().as ? "skills" : "list";
    const editor = editors[table.problems.some((own) => own.isFault) && kind === "skills" ? "list" : kind];
    if (body.firstChild !== editor.element) fill(body, editor.element);
    drawHeading(table.name, table.title, table.help, editor === editors.skills);
    drawProblems(table.problems);
    drawHelp(editor === editors.list ? table.columns : [], ADVICE[table.name]);
    editor.show(table);
  });

  function markHelp(column) {
    help.querySelector(".is-current")?.classList.remove("is-current");
    help.querySelector(`[data-column="${column}"]`)?.classList.add("is-current");
  }

  function update(state) {
    const name = state.tables.find((table) => table.name === place().table)?.name ?? "jobs";
    drawList(state.tables, name);
    drawNext(Boolean(state.problem), state.plan?.standing, state.roster?.hasContracts);
    load([state.revision, place().as], { name });
  }
  return { element, update };
}

function tableList(tables, shown) {
  const link = ({ name, title, rows, faults }) =>
    h(
      "a",
      { href: addressOf({ table: name }), "aria-current": name === shown ? "true" : null },
      title,
      faults ? h("span.badge", faults) : rows > 0 && h("small", rows.toLocaleString("en")),
    );
  const groups = Map.groupBy(tables, (table) => table.group);
  return [...groups].map(([group, own]) => [h("h2", group), own.map(link)]);
}

function tableHeading(name, title, help, isGrid) {
  const shapes = [["", "Grid"], ["list", "List"]];
  const shape = switcher("Shape", shapes, isGrid ? "" : "list", (chosen) => go({ as: chosen || null }));
  return [h("div", h("h1", title), h("p.soft", help)), name === "skills" && shape];
}

function nextStep(hasProblem, standing, hasContracts) {
  if (hasProblem || (standing && !standing.isOutdated)) return null;
  const goal = hasContracts ? "shifts" : "jobs";
  const start = async () => (await startSearch(goal, { is_trial: Boolean(standing) })) && go({ screen: "plan" });
  const text = standing ? "See what your change does, beside the plan that you have." : "Changes are saved as you type.";
  const action = button(standing ? "Try the change" : hasContracts ? "Choose the shifts" : "Make a plan", start, { look: "primary", icon: "play" });
  return h("section.card.pad.stack", h("p", text), action);
}

function problemList(problems, reveal) {
  const item = (own) => h("li", h("button.finding", { type: "button", onclick: () => reveal(own) }, own.text));
  const card = (look, title, items) =>
    items.length > 0 && h(`section.card.pad.stack.${look}`, h("h2", title), h("ul.findings", items.map(item)));
  const faults = problems.filter((own) => own.isFault);
  const doubts = problems.filter((own) => !own.isFault);
  return [card("faults", `${counted(faults.length, "thing")} to mend`, faults), card("doubts", "Please check", doubts)];
}

function columnHelp(columns, advice) {
  const example = (column) => ` Like ${column.example}.${column.default && ` Empty means ${column.default}.`}`;
  const entry = (column) =>
    h("div", { "data-column": column.name }, h("dt", column.title), h("dd", column.help, example(column)));
  return [
    advice && h("section.card.pad.stack", h("h2", "For example"), h("p.small", advice)),
    columns.length > 0 && h("section.card.pad.stack", h("h2", "The columns"), h("dl.help", columns.map(entry))),
  ];
}
