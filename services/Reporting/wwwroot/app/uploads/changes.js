// What a correction did to each row, with the old and the new value in the crew's own unit.
import { h } from '../core/dom.js';
import { lineOf } from './findings.js';
import { rowName } from './rows.js';

function amount(units, column, text) {
  const unit = units[column]?.label;
  if (!text) {
    return 'blank';
  }
  return unit && Number.isFinite(Number(text)) ? `${text} ${unit.replace(/^girth in (.*)/, '$1 of girth')}` : text;
}

export function changeList(changes, visit, vocabulary) {
  function item({ kind, table, cells, was, origin }) {
    const label = (column) => vocabulary.label(table, column).toLowerCase();
    const value = (column, text) => amount(visit.units[table], column, text);
    const changed = Object.keys(was).map(
      (column) => `${label(column)} from ${value(column, was[column])} to ${value(column, cells[column])}`,
    );
    const whole = Object.keys(cells).filter((column) => column !== 'tree');
    const told = kind === 'changed' ? changed : whole.map((column) => `${label(column)} ${value(column, cells[column])}`);
    const name = rowName(table, cells);
    const lead = kind === 'changed' ? name[0].toUpperCase() + name.slice(1) : `${kind === 'added' ? 'Added' : 'Removed'} ${name}`;
    return h('li', h('strong', lead), `: ${told.join('; ')}`, origin && h('span.note', ` (${lineOf(origin)})`));
  }
  return changes.length > 0 && h('ul.row-changes', changes.map(item));
}
