// Reads what a spreadsheet puts on the clipboard: tabs between cells, and quotes round a cell that holds one.

const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;

/**
 * The block to write, as {columns, cells}; or null for a single cell, which the browser pastes itself.
 * A first row of headings says which columns are meant. Otherwise they run on from the position `first`.
 */
export function pasted(text, columns, first) {
  const rows = rowsOf(text);
  if (rows.length === 1 && rows[0].length === 1) return null;

  const headed = rows[0].map((heading) => columns.find((column) => column.headings.includes(heading.trim().toLowerCase())));
  const hasHeadings = headed.every(Boolean) && new Set(headed).size === headed.length;
  const meant = hasHeadings ? headed : columns.slice(first);
  return { columns: meant.map((column) => column.name), cells: hasHeadings ? rows.slice(1) : rows };
}

function rowsOf(text) {
  const rows = [[]];
  for (const [, quoted, bare, ending] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(CELL)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (ending === "") break;
    if (ending === "\n") rows.push([]);
  }
  return rows;
}
