// The rows of a visit, to read or to edit. Cells are text, so what a crew wrote is shown as written.
import { h } from '../core/dom.js';
import { count } from '../core/format.js';
import { field } from '../core/forms.js';
import { badge, table } from '../core/views.js';
import { tableName } from './columns.js';
import { lineOf } from './findings.js';

const ROWS_SHOWN = 15;

const NAMES = {
  plots: () => 'the plot',
  trees: ({ tree, species }) => (tree ? `tree ${tree}` : `a tree${species ? ` of ${species}` : ''}`),
  logs: () => 'a log',
  quadrats: ({ quadrat }) => `quadrat ${quadrat ?? ''}`,
  soil: ({ core }) => (core ? `a layer of core ${core}` : 'a layer of soil'),
  felled: ({ tree, component }) => `${component ?? 'a part'} of felled tree ${tree ?? ''}`,
};

export const rowName = (kind, cells) => NAMES[kind](cells).trim();

/** Tells apart rows that have no tag. */
const labelOf = (row) =>
  row.table === 'plots' || (row.table === 'trees' && row.cells.tree)
    ? rowName(row.table, row.cells)
    : `row ${row.id.split('/')[1]} of the ${row.table}`;

const headingOf = (kind) => (kind === 'plots' ? 'The plot' : tableName(kind));

const faultsOf = (row) => row.problems ?? [];

/** A finding names a column in the unit of its file. */
const faultIn = (row, column, vocabulary) =>
  faultsOf(row).find((problem) => problem.column && (vocabulary.find(row.table, problem.column)?.name ?? problem.column) === column);

/** The columns that hold something, or that a finding names. A tag comes first. */
const usedColumns = (names, rows, vocabulary) =>
  names
    .filter((name) => rows.some((row) => row.cells[name] != null || faultIn(row, name, vocabulary)))
    .sort((first, second) => (second === 'tree') - (first === 'tree'));

const sourceColumn = {
  title: 'From',
  cell: (row) =>
    h('span.note', { 'data-place': row.id, 'tabindex': -1 }, row.origin && [lineOf(row.origin), ' '], [
      row.corrected && badge(row.origin ? 'Corrected' : 'Added'),
    ]),
};

const titleOf = (visit, vocabulary, kind, column) => ({
  title: vocabulary.label(kind, column),
  unit: visit.units[kind][column]?.label || null,
});

export function rowsTables(visit, vocabulary, rows) {
  return [...Map.groupBy(rows, (row) => row.table)].map(([kind, own]) => {
    const columnFor = (column) => ({ ...titleOf(visit, vocabulary, kind, column), cell: (row) => row.shown[column] });
    const cells = usedColumns(visit.columns[kind], own, vocabulary).map(columnFor);
    return [h('h3', headingOf(kind)), table(headingOf(kind), [sourceColumn, ...cells], own)];
  });
}

export function showRow(id) {
  const place = [...document.querySelectorAll('[data-place]')].find((each) => each.dataset.place === id);
  const line = place?.closest('tr');
  if (line) {
    document.querySelector('tr.shown')?.classList.remove('shown');
    line.classList.add('shown');
    line.classList.remove('unmatched');
    line.hidden = false;
    line.scrollIntoView({ block: 'center' });
    (line.querySelector('input.error, input.warning') ?? place).focus({ preventScroll: true });
  }
}

/** Narrows a long list to the rows whose tag, species or other cell holds some text. */
export function rowFinder(visit, holder, start = '') {
  function narrow(text) {
    const wanted = text.trim().toLowerCase();
    const matches = (row) => row.table === 'plots' || Object.values(row.shown).some((cell) => cell.toLowerCase().includes(wanted));
    const matched = new Set(visit.rows.filter(matches).map((row) => row.id));
    for (const place of holder.querySelectorAll('[data-place]')) {
      place.closest('tr').classList.toggle('unmatched', !matched.has(place.dataset.place));
      place.closest('tr').hidden &&= !(wanted && matched.has(place.dataset.place));
    }
  }
  narrow(start);
  const box = h('input', { type: 'search', value: start, oninput: (event) => narrow(event.target.value) });
  return (start || visit.rows.length > ROWS_SHOWN) && field('Find rows by part of a tag or species', box);
}

function cellInput(row, column, name, vocabulary) {
  const problem = faultIn(row, column, vocabulary);
  const value = row.shown[column] ?? '';
  return h(problem ? `input.${problem.severity}` : 'input', {
    value,
    'size': Math.max(5, value.length),
    'title': problem?.message,
    'aria-label': `${vocabulary.label(row.table, column)} of ${name}`,
    'aria-invalid': problem?.severity === 'error' && 'true',
    'data-row': row.id,
    'data-column': column,
  });
}

const rank = (row) => (faultsOf(row).length > 0 ? 2 : Number(row.corrected));

/** Rows with a finding come first, and then corrected ones. Empty columns and further rows wait behind a button. */
function tableEditor(visit, vocabulary, name, rows) {
  const names = visit.columns[name];
  const sorted = rows.toSorted((first, second) => rank(second) - rank(first));
  const shownRows = Math.max(ROWS_SHOWN, rows.filter((row) => faultsOf(row).length > 0).length);
  const used = usedColumns(names, rows, vocabulary);
  const ordered = [...used, ...names.filter((each) => !used.includes(each))];
  const removal = (row) => h('input', { 'type': 'checkbox', 'aria-label': `Remove ${labelOf(row)}`, 'data-remove': row.id });
  const columnFor = (column) => ({
    ...titleOf(visit, vocabulary, name, column),
    cell: (row) => cellInput(row, column, labelOf(row), vocabulary),
  });
  const grid = table(
    headingOf(name),
    [sourceColumn, ...ordered.map(columnFor), name !== 'plots' && { title: 'Remove', cell: removal }],
    sorted,
  );

  const extraRows = () => [...grid.querySelectorAll('tbody tr')].slice(shownRows);
  const extraCells = () => [...grid.querySelectorAll('tr')].flatMap((line) => [...line.cells].slice(1 + used.length, 1 + ordered.length));
  function reveal(label, parts) {
    parts().forEach((part) => (part.hidden = true));
    function onclick(event) {
      parts().forEach((part) => (part.hidden = false));
      event.currentTarget.remove();
    }
    return parts().length > 0 && h('button', { type: 'button', onclick }, label);
  }
  function addRow() {
    const fields = ordered.map((column) => h('td', cellInput({ table: name, shown: {} }, column, 'the new row', vocabulary)));
    const line = h('tr', { 'data-new': name }, h('th', { scope: 'row' }, 'New'), fields, h('td'));
    const headings = grid.querySelector('tr').cells;
    [...line.cells].forEach((cell, index) => (cell.hidden = headings[index].hidden));
    grid.querySelector('tbody').appendChild(line).querySelector('input').focus();
  }
  const buttons = [
    name !== 'plots' && h('button', { type: 'button', onclick: addRow }, 'Add a row'),
    reveal(`Show ${count(extraRows().length, 'more row')}`, extraRows),
    reveal('Show empty columns', extraCells),
  ];
  return [h('h3', headingOf(name)), grid, h('p.actions', buttons)];
}

export const rowsEditor = (visit, vocabulary) =>
  h(
    'div.editor',
    [...Map.groupBy(visit.rows, (row) => row.table)].map(([name, own]) => tableEditor(visit, vocabulary, name, own)),
  );

/** What was changed in an editor, as a correction spells it. */
export function editsIn(editor, visit) {
  const remove = [...editor.querySelectorAll('[data-remove]:checked')].map((box) => box.dataset.remove);
  const edits = [...editor.querySelectorAll('tr:not([data-new]) [data-column]')]
    .filter((cell) => cell.value !== cell.defaultValue && !remove.includes(cell.dataset.row))
    .map((cell) => ({ row: cell.dataset.row, column: cell.dataset.column, value: cell.value }));
  const filled = (line) =>
    [...line.querySelectorAll('input')].filter((cell) => cell.value).map((cell) => [cell.dataset.column, cell.value]);
  const add = [...editor.querySelectorAll('[data-new]')]
    .filter((line) => filled(line).length > 0)
    .map((line) => ({ table: line.dataset.new, cells: Object.fromEntries(filled(line)) }));
  const spellings = ([name, units]) => [name, Object.values(units).map((unit) => unit.spelling)];
  return { edits, remove, add, units: Object.fromEntries(Object.entries(visit.units).map(spellings)) };
}
