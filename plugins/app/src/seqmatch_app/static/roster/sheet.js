// One sheet of the planner's file, each cell coloured by what it was read as. Cells, rows and columns can be selected.

import { fill, h } from "../lib/dom.js";
import { virtualRows } from "../lib/virtual.js";

const ROW_PIXELS = 28;
const HUES = 7;
const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

export function legend(meanings) {
  const entry = (look, text) => h("span", h(`i.swatch.${look}`), text);
  return [
    h("span.soft", "Read as"),
    meanings.map((meaning, index) => entry(`hue-${index % HUES}`, meaning)),
    entry("ignored", "left out"),
    entry("reported", "to check"),
  ];
}

/**
 * `onSelect` hears of {sheet, cells, entry}, where `cells` is like A3:C9, C:D, 5, C5, or empty for the whole sheet.
 * Rows count from 1 and columns from 0. A corner of the selection lacks its row in a column's heading, and so on.
 */
export function createSheet(onSelect) {
  const [head, body] = [h("div.grid-row.grid-head"), h("div.grid-body")];
  const element = h("div.grid.sheet", { tabindex: 0, "aria-label": "Your sheet" }, h("div.grid-content", head, body));
  const list = virtualRows(element, body, ROW_PIXELS, drawRow);
  let sheet = null;
  let corners = null;

  element.addEventListener("pointerdown", (event) => choose(cornerAt(event), event.shiftKey));
  element.addEventListener("pointerover", (event) => event.buttons === 1 && corners && choose(cornerAt(event), true));
  element.addEventListener("keydown", onKey);

  function show(latest) {
    if (latest?.title !== sheet?.title) {
      corners = null;
      element.scrollTo(0, 0);
    }
    sheet = latest;
    const widths = sheet?.widths ?? [];
    element.style.setProperty("--columns", `2.75rem ${widths.map((letters) => `${letters + 3}ch`).join(" ")}`);
    const letters = widths.map((_, column) => h("span", { "data-column": column }, letterOf(column)));
    fill(head, h("span", { "data-corner": true, title: "The whole sheet" }, "All"), letters);
    list.reset(sheet?.rows.length ?? 0);
    announce();
  }

  function drawRow(index) {
    const row = index + 1;
    const cell = (_, column) => {
      const entry = sheet.rows[index][column];
      const hue = entry?.status === "used" ? `hue-${sheet.meanings.indexOf(entry.meaning) % HUES}` : entry?.status;
      const title = entry && [entry.text, entry.note].join("\n");
      const look = [hue, entry?.isDoubtful && "reported"].filter(Boolean).join(".");
      return h(`span.${look}`, { "data-row": row, "data-column": column, title }, entry?.text);
    };
    return mark(h("div.grid-row", h("span.number", { "data-row": row }, row), sheet.widths.map(cell)));
  }

  function choose(corner, extendsIt) {
    if (!corner) return;
    const isAlike = corners && ["row", "column"].every((key) => (corner[key] === null) === (corners[0][key] === null));
    corners = [extendsIt && isAlike ? corners[0] : corner, corner];
    [head, ...list.drawn.values()].forEach(mark);
    announce();
  }

  function span(key) {
    return corners[0][key] === null ? null : corners.map((corner) => corner[key]).sort((one, other) => one - other);
  }

  function mark(row) {
    const holds = (range, value) => !range || (range[0] <= value && value <= range[1]);
    for (const cell of row.children) {
      const isIn = corners && holds(span("row"), Number(cell.dataset.row)) && holds(span("column"), Number(cell.dataset.column));
      cell.classList.toggle("is-selected", Boolean(isIn));
    }
    return row;
  }

  function announce() {
    if (!corners) return onSelect(sheet && { sheet: sheet.title, cells: null });
    const [rows, columns] = [span("row"), span("column")];
    const ends = [0, 1].map((end) => `${columns ? letterOf(columns[end]) : ""}${rows?.[end] ?? ""}`);
    const isOne = ends[0] === ends[1];
    const entry = isOne && rows && columns ? sheet.rows[rows[0] - 1]?.[columns[0]] : null;
    return onSelect({ sheet: sheet.title, cells: isOne ? ends[0] : ends.join(":"), entry });
  }

  // As in a spreadsheet, but the arrows also reach the headings, and so whole rows and columns.
  function onKey(event) {
    if (!(event.key in ARROWS) || !sheet) return;
    event.preventDefault();
    const [down, right] = corners ? ARROWS[event.key] : [0, 0];
    const last = corners?.[1] ?? { row: 1, column: 0 };
    const row = Math.min((last.row ?? 0) + down, sheet.rows.length);
    const column = Math.min((last.column ?? -1) + right, sheet.widths.length - 1);
    reveal({ row: row < 1 ? null : row, column: column < 0 ? null : column }, event.shiftKey);
  }

  function reveal({ row, column }, extendsIt = false) {
    choose({ row, column }, extendsIt);
    const line = row === null ? head : list.reach(row - 1);
    line?.children[(column ?? -1) + 1]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  return { element, show, reveal, title: () => sheet?.title };
}

function cornerAt({ target }) {
  const { row, column, corner } = target.dataset;
  const number = (text) => (text === undefined ? null : Number(text));
  return row || column || corner !== undefined ? { row: number(row), column: number(column) } : null;
}

function letterOf(column) {
  const letter = String.fromCharCode("A".charCodeAt(0) + (column % 26));
  return column < 26 ? letter : letterOf(Math.floor(column / 26) - 1) + letter;
}
