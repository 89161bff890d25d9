// The table `skills` as people keep it: names down the side, jobs across the top.

import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { act } from "../lib/state.js";
import { virtualRows } from "../lib/virtual.js";

const ROW_PIXELS = 36;
const NEXT_LEVEL = { no: "yes", yes: "trainee", trainee: "no" };
const SPOKEN = { no: "not trained", yes: "trained", trainee: "trainee" };

export function createSkillGrid() {
  const [head, body] = [h("div.grid-row.grid-head"), h("div.grid-body")];
  const scroller = h("div.grid.skills", h("div.grid-content", head, body));
  const hint = "Click a cell to go from not trained to trained, and on to trainee. Add a person or a job in the list.";
  const list = virtualRows(scroller, body, ROW_PIXELS, drawRow);
  let matrix = null;

  function drawRow(index) {
    const { worker, levels } = matrix.rows[index];
    const cell = (job, position) => {
      const level = levels[position];
      const onclick = () => act("write_skill", { worker, job, level: NEXT_LEVEL[level] });
      const attributes = { type: "button", id: `skill-${index}-${position}`, onclick };
      const mark = { yes: icon("check"), trainee: "trainee" }[level];
      return h(`button.skill.${level}`, { ...attributes, "aria-label": `${worker}, ${job}: ${SPOKEN[level]}` }, mark);
    };
    return h("div.grid-row", h("span.number", { title: worker }, worker), matrix.jobs.map(cell));
  }

  function show(table) {
    const focused = body.contains(document.activeElement) && document.activeElement.id;
    matrix = table.matrix;
    scroller.style.setProperty("--columns", `10rem repeat(${matrix.jobs.length || 1}, minmax(5.5rem, 1fr))`);
    fill(head, h("span"), matrix.jobs.map((job) => h("span", { title: job }, job)));
    list.reset(matrix.rows.length);
    if (focused) document.getElementById(focused)?.focus();
  }
  return { element: h("div.contents", scroller, h("div.board-form", h("span.soft", hint))), show };
}
