// A table to type and paste into, like a spreadsheet. It always ends in an empty row.

import { button, fill, h } from "../lib/dom.js";
import { act } from "../lib/state.js";
import { virtualRows } from "../lib/virtual.js";
import { pasted } from "./paste.js";

const ROW_PIXELS = 36;
const WIDE_TYPES = ["worker", "job", "set", "names", "time", "clock ranges"];
const DOWN = { ArrowDown: 1, ArrowUp: -1, Enter: 1 };

/** `onColumn` hears which column has the focus. */
export function createGrid(onColumn) {
  const [head, body, lists] = [h("div.grid-row.grid-head"), h("div.grid-body"), h("div")];
  const scroller = h("div.grid", h("div.grid-content", head, body), lists);
  const message = h("span.soft");
  const add = button("Add a row", () => reveal({ row: table.rows.length, column: 0 }), { icon: "plus" });
  const addAll = button("", listAll);
  const element = h("div.contents", scroller, h("div.board-form", add, addAll, message));
  const list = virtualRows(scroller, body, ROW_PIXELS, drawRow);
  let table = null;

  body.addEventListener("change", (event) => save(event.target));
  body.addEventListener("focusin", (event) => describe(event.target));
  body.addEventListener("keydown", onKey);
  body.addEventListener("paste", onPaste);

  function show(latest) {
    const isAnother = JSON.stringify(latest.columns) !== JSON.stringify(table?.columns);
    table = latest;
    addAll.hidden = !table.unlisted.length;
    addAll.textContent = table.columns[0].type === "job" ? "Add a row for each job" : "Add a row for each person";
    fill(lists, table.columns.map(suggestions));
    if (isAnother) {
      const widths = table.columns.map((column) => (WIDE_TYPES.includes(column.type) ? "minmax(9.5rem, 3fr)" : `minmax(${Math.max(column.title.length * 0.45 + 1.25, 5.25)}rem, 2fr)`));
      scroller.style.setProperty("--columns", `2.75rem ${widths.join(" ")} 2.5rem`);
      fill(head, h("span"), table.columns.map((column) => h("span", { title: column.help }, column.title)), h("span"));
      scroller.scrollTo(0, 0);
      list.reset(table.rows.length + 1);
    }
    list.resize(table.rows.length + 1);
    for (const [index, row] of list.drawn) fillRow(row, index);
    describe(document.activeElement);
  }

  function listAll() {
    const cells = table.unlisted.map((name) => [name]);
    act("write_cells", { table: table.name, row: table.rows.length, columns: [table.columns[0].name], cells });
  }

  function suggestions(column, position) {
    return h("datalist", { id: `suggestions-${position}` }, table.suggestions[column.name].map((value) => h("option", { value })));
  }

  function drawRow(index) {
    const cell = (column, position) =>
      h("input.cell", {
        "aria-label": `${column.title}, row ${index + 1}`,
        "data-row": index,
        "data-column": position,
        list: table.suggestions[column.name].length ? `suggestions-${position}` : null,
        autocomplete: "off",
        spellcheck: "false",
      });
    const remove = () => act("remove_row", { table: table.name, row: index });
    const bin = button("", remove, { icon: "trash", look: "quiet", tabindex: -1, "aria-label": `Remove row ${index + 1}` });
    return fillRow(h("div.grid-row", h("span.number", index + 1), table.columns.map(cell), bin), index);
  }

  // Rows are filled in place, and a cell that is being typed in is left alone, so that quick typing loses nothing.
  function fillRow(row, index) {
    const values = table.rows[index];
    row.classList.toggle("is-new", !values);
    row.querySelectorAll("input").forEach((input, position) => {
      const problem = problemAt(index, position);
      const isBeingTyped = input.value !== input.defaultValue && (input === document.activeElement || input.dataset.saving);
      if (!isBeingTyped) input.value = input.defaultValue = values?.[position] ?? "";
      input.placeholder = values ? "" : table.columns[position].example;
      input.title = problem?.text ?? "";
      input.ariaInvalid = problem?.isFault ? "true" : null;
      input.classList.toggle("is-doubtful", problem?.isFault === false);
    });
    return row;
  }

  function problemAt(row, column) {
    return table.problems.find((own) => own.row === row && (own.column ?? column) === column);
  }

  function describe(input) {
    const isCell = body.contains(input) && input.matches("input");
    const problem = isCell && problemAt(Number(input.dataset.row), Number(input.dataset.column));
    const column = isCell && table.columns[input.dataset.column];
    message.textContent = problem?.text ?? column.help ?? "Type in a cell, or paste cells from a spreadsheet.";
    message.className = problem ? "error" : "soft";
    onColumn(column.name);
  }

  async function save(input) {
    const { row, column } = input.dataset;
    const values = { table: table.name, row: Number(row), columns: [table.columns[column].name], cells: [[input.value]] };
    input.dataset.saving = "yes";
    list.resize(Math.max(table.rows.length, values.row + 1) + 1);
    const isSaved = await act("write_cells", values);
    delete input.dataset.saving;
    if (isSaved) input.defaultValue = values.cells[0][0];
    else input.value = input.defaultValue = table.rows[row]?.[column] ?? "";
  }

  function onKey(event) {
    const input = event.target;
    if (event.key === "Escape") input.value = input.defaultValue;
    if (!(event.key in DOWN) || (input.list && input.value !== input.defaultValue && event.key !== "Enter")) return;
    event.preventDefault();
    input.blur();
    const row = Number(input.dataset.row) + DOWN[event.key];
    if (list.drawn.has(row)) reveal({ row, column: Number(input.dataset.column) });
    else input.focus();
  }

  function onPaste(event) {
    const { row, column } = event.target.dataset;
    const block = pasted(event.clipboardData.getData("text/plain"), table.columns, Number(column));
    if (!block) return;
    event.preventDefault();
    event.target.value = event.target.defaultValue;
    act("write_cells", { table: table.name, row: Number(row), ...block });
  }

  function reveal({ row, column }) {
    if (row === null || !element.isConnected) return;
    const input = list.reach(row).querySelectorAll("input")[column ?? 0];
    input.focus();
    input.select();
  }

  return { element, show, reveal };
}
