// A long list of rows of one height, of which only those near the window exist.

const SPARE_ROWS = 12;

/** `body` lies within `scroller`, and gets the rows that `draw(index)` makes. */
export function virtualRows(scroller, body, height, draw) {
  const drawn = new Map();
  let count = 0;

  function update() {
    const top = scroller.scrollTop - body.offsetTop;
    const first = Math.max(Math.floor(top / height) - SPARE_ROWS, 0);
    const last = Math.min(Math.ceil((top + scroller.clientHeight) / height) + SPARE_ROWS, count);
    for (const [index, row] of drawn) {
      const isNear = (first <= index && index < last) || row.contains(document.activeElement);
      if (isNear && index < count) continue;
      drawn.delete(index);
      row.remove();
    }
    for (let index = first; index < last; index++) {
      if (!drawn.has(index)) add(index);
    }
  }

  // Rows stay in order in the document, since the Tab key and screen readers follow that.
  function add(index) {
    const row = draw(index);
    row.style.top = `${index * height}px`;
    row.style.height = `${height}px`;
    const next = Math.min(...[...drawn.keys()].filter((other) => other > index));
    body.insertBefore(row, drawn.get(next) ?? null);
    drawn.set(index, row);
  }

  /** Sets the number of rows, and keeps those that are drawn. */
  function resize(rows) {
    count = rows;
    body.style.height = `${count * height}px`;
    update();
  }

  /** Draws all rows anew. */
  function reset(rows) {
    drawn.clear();
    body.replaceChildren();
    resize(rows);
  }

  /** The element of a row, which is brought near the window if it is not. */
  function reach(index) {
    if (!drawn.has(index)) {
      scroller.scrollTop = body.offsetTop + index * height - scroller.clientHeight / 2;
      update();
    }
    return drawn.get(index);
  }

  scroller.addEventListener("scroll", update, { passive: true });
  new ResizeObserver(update).observe(scroller);
  return { drawn, resize, reset, reach };
}
