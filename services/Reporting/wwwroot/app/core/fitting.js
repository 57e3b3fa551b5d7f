// A table that is wider than its place would be cut off in the middle of a number. It is set tighter, then with each
// interval under its figure, and at last row by row.
import { h } from './dom.js';

const FITS = ['wide', 'tight', 'folded', 'stacked'];

/** A stacked row has no header above it, so each cell carries its own. */
function labelCells(table) {
  const labelOf = (header) => [...header.childNodes].map((part) => part.textContent.trim()).filter(Boolean).join(', ');
  const labels = [...(table.tHead?.rows[0]?.cells ?? [])].map(labelOf);
  for (const cell of table.querySelectorAll(':scope > tbody > tr > td')) {
    cell.dataset.label = labels[cell.cellIndex] ?? '';
  }
}

const overflows = (holder) => holder.scrollWidth > holder.clientWidth;

function fit(holder, table) {
  for (const name of FITS) {
    holder.dataset.fit = name;
    if (!overflows(holder)) {
      return;
    }
    if (name === 'folded') {
      labelCells(table);
    }
  }
}

/** Holds a table, and fits it to its width. What still does not fit scrolls, by keyboard too. */
export function fitting(table) {
  const holder = h('div.scroll', { tabindex: 0 }, table);
  let fittedWidth = 0;
  function refit() {
    if (holder.clientWidth > 0 && (holder.clientWidth !== fittedWidth || overflows(holder))) {
      fittedWidth = holder.clientWidth;
      fit(holder, table);
    } else if (holder.dataset.fit === 'stacked') {
      labelCells(table);
    }
  }
  const observer = new ResizeObserver(() => requestAnimationFrame(refit));
  observer.observe(holder);
  observer.observe(table);
  return holder;
}
