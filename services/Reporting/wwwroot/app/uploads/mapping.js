// Shows how each table was understood, and lets the reader say otherwise.
import { fill, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { field, select } from '../core/forms.js';
import { badge, table } from '../core/views.js';
import { columnOptions, hasUnits, shortName, tableKinds, tableName, unitOf, unitPicker } from './columns.js';
import { TableRules, headersIn, tableAs, usesOf } from './rules.js';

const EXAMPLES_SHOWN = 3;
const KEEP_OTHER_COLUMNS = ['plots', 'points', 'strata'];

function keyNote(rules, use, header, amend) {
  const parts = headersIn(rules.table, use.header);
  const column = rules.vocabulary.find(rules.table.kind, use.name);
  const turn = () => amend(...rules.read(column, use.read_as, [...parts.slice(1), parts[0]].join('+')));
  const label = `Change the order of ${parts.join(' + ')} in ${shortName(rules.table.file)}`;
  const turning =
    header === parts.at(-1) && h('button.quiet', { 'type': 'button', 'aria-label': label, 'onclick': turn }, 'Change the order');
  return parts.length > 1 && [h('span.note', `Together: ${parts.join(' + ')}`), turning];
}

/** One thing that a header is read as, with its unit. @param {object} [use] none for a choice that is still to be made */
function usePicker(rules, header, use, isFurther, amend) {
  const { vocabulary, table: described } = rules;
  const name = `${header} of ${shortName(described.file)}`;
  const extras = h('span.extras');

  function read(column, spelling) {
    const headers = rules.joined(column, header);

    // A header that joins a key keeps the meaning of its name: a cluster that is part of a plot's name is still the cluster.
    const dropped = use && use.name !== column.name ? rules.drop(use, header, headers.length === 1) : [];
    amend(...dropped, ...rules.read(column, spelling, headers.join('+')));
  }

  function showUnit(column, chosen) {
    const onchange = (event) => read(column, event.target.value);
    const pending = !chosen && `Choose the unit of “${header}” first.`;
    const label = `Unit of ${name}${isFurther ? `, as ${column.label}` : ''}`;
    return unitPicker({ 'aria-label': label, 'data-pending': pending, onchange }, column, chosen);
  }

  function onchange({ target: { value } }) {
    const column = value && vocabulary.find(described.kind, value);
    if (!column) {
      return use ? amend(...rules.drop(use, header, true)) : fill(extras);
    }
    return hasUnits(column) ? fill(extras, showUnit(column)).firstChild.focus() : read(column, column.name);
  }

  const current = use && vocabulary.find(described.kind, use.name);
  if (current) {
    fill(extras, hasUnits(current) && showUnit(current, unitOf(current, use.read_as).spelling), keyNote(rules, use, header, amend));
  }
  const unread = isFurther ? 'Nothing more' : KEEP_OTHER_COLUMNS.includes(described.kind) ? 'Kept as your own' : 'Not read';
  const chooser = h(
    'select',
    { 'aria-label': `${isFurther ? 'Also read' : 'Read'} ${name} ${isFurther ? 'for' : 'as'}`, onchange },
    h('option', { value: '' }, unread),
    columnOptions(vocabulary, described.kind, use?.name),
  );
  return h(use ? 'div.use' : 'div.use.unread', chooser, extras);
}

function columnsTable(rules, amend) {
  const { file, kind, headers, sample } = rules.table;
  const examples = (index) => sample.slice(0, EXAMPLES_SHOWN).map((row) => row[index] || '–');
  function pickers(header) {
    const uses = usesOf(rules.table, header);
    return (uses.length > 0 ? uses : [undefined]).map((use, index) => usePicker(rules, header, use, index > 0, amend));
  }
  function another(header) {
    function onclick({ currentTarget: button }) {
      const cell = button.closest('td').previousElementSibling;
      cell.appendChild(usePicker(rules, header, undefined, true, amend)).firstChild.focus();
      button.remove();
    }
    const label = `Add a use for ${header} in ${shortName(file)}`;
    return usesOf(rules.table, header).length > 0 && h('button.quiet', { 'type': 'button', 'aria-label': label, onclick }, 'Add a use');
  }
  return table(
    `Columns of ${file}`,
    [
      { title: 'Your header', cell: ([, header]) => header },
      { title: 'First values', cell: ([index]) => h('span.note', examples(index).join(' · ')) },
      kind && { title: 'Read as, and unit', cell: ([, header]) => pickers(header) },
      kind && { title: 'More', cell: ([, header]) => another(header) },
    ],
    [...headers.entries()].filter(([, header]) => header),
  );
}

function fixedValues({ kind, columns }, vocabulary) {
  function told({ name, read_as: spelling, value }) {
    const column = vocabulary.find(kind, name);
    return `${column.label.toLowerCase()} ${value} ${unitOf(column, spelling)?.label ?? ''}`.trim();
  }
  const fixed = columns.filter((use) => use.value != null);
  return fixed.length > 0 && h('p', h('strong', 'The same on every row: '), fixed.map(told).join('; '));
}

function summaryOf({ kind, rows, rows_left_out: leftOut, ignored }) {
  const parts = [
    kind ? tableName(kind).toLowerCase() : 'left out',
    rows > 0 && count(rows, 'row'),
    leftOut > 0 && `${count(leftOut, 'row')} filtered out`,
    kind && ignored.length > 0 && `${count(ignored.length, 'column')} not read`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** @param {import('./rules.js').Amend} amend */
export function tableCards(preview, vocabulary, amend) {
  function card(described) {
    const { file, kind } = described;
    const isRefused = preview.problems.some((each) => each.severity === 'error' && each.file === file && !each.plot);
    const onchange = (event) => amend(tableAs(file, event.target.value));
    const kinds = [['', 'Nothing to read: leave it out'], ...tableKinds()];
    const hint = kind && 'If it takes two columns to name a plot or a tree, choose the same thing for both.';
    const isOpen = preview.tables.length === 1 || isRefused;
    return h(
      'details.card.table-card',
      { 'open': isOpen, 'data-key': `table ${file}` },
      h('summary', h('strong', shortName(file)), `: ${summaryOf(described)} `, isRefused && badge('Needs an answer', 'bad')),
      field('This table holds', select({ 'aria-label': `This table holds: ${shortName(file)}`, onchange }, kinds, kind ?? '')),
      hint && h('p.note', hint),
      fixedValues(described, vocabulary),
      columnsTable(new TableRules(vocabulary, preview.tables, described), amend),
    );
  }
  return preview.tables.map(card);
}
