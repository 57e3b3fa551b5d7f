// The rules that belong to no one column's row, and the list of all rules in force.
import { fill, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { field, form, input, select } from '../core/forms.js';
import { columnOptions, shortName, unitPicker } from './columns.js';
import { valueFields } from './questions.js';
import { DATE_ORDERS, DECIMAL_MARKS, adding, coding, described, setting, valueFor } from './rules.js';

const ENCODINGS = [
  ['utf-8', 'Unicode (UTF-8)'],
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1257', 'Baltic'],
  ['windows-1251', 'Cyrillic'],
  ['koi8-r', 'Cyrillic (KOI8-R)'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-1258', 'Vietnamese'],
  ['windows-874', 'Thai'],
  ['shift_jis', 'Japanese'],
  ['gb18030', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['euc-kr', 'Korean'],
  ['macintosh', 'Old Macintosh'],
  ['ibm850', 'Old DOS'],
];

const RULES_SHOWN = 15;
const CHOOSE = ['', 'Choose…'];

const rule = (title, action, apply, ...fields) => [h('h4', title), form(action, async (values) => apply(values), fields)];

function valueForm(tables, vocabulary, amend) {
  const columns = h('select', { name: 'column', required: true, onchange: showValue });
  const places = [['', 'All tables'], ...tables.map((table) => [table.file, shortName(table.file)])];
  const place = select({ name: 'file', onchange: showColumns }, places);
  const value = h('div.fields');
  const kindNow = () =>
    (tables.find((table) => table.file === place.value) ?? tables.find((table) => table.kind === 'trees') ?? tables[0]).kind;
  function showColumns() {
    fill(columns, h('option', { value: '' }, 'Choose…'), columnOptions(vocabulary, kindNow()));
    fill(value);
  }
  function showValue() {
    fill(value, columns.value && valueFields(vocabulary.find(kindNow(), columns.value), 'Its value'));
  }
  function apply({ file, column: name, spelling, value: text }) {
    const kind = !file && ['plot', 'date', 'campaign'].includes(name) ? 'plots' : kindNow();
    amend(valueFor(file || null, kind, vocabulary.find(kindNow(), name), spelling ?? name, text.trim()));
  }
  showColumns();
  const fields = [tables.length > 1 && field('Give it to', place), field('What is the same', columns), value];
  return rule('A value that is the same on every row', 'Set the value', apply, fields);
}

// The header is typed, since a network's tables may be refused before their headers are known.
function filterForm(preview, amend) {
  const headers = new Set(preview.tables.flatMap((table) => table.headers).filter(Boolean));
  const offered = h(
    'datalist',
    { id: 'upload-headers' },
    [...headers].map((value) => h('option', { value })),
  );
  const apply = ({ header, value }) => amend(adding('where', { header: header.trim(), value: value.trim() }));
  const header = field('Rows where the column', input('header', { size: 18, list: offered.id }));
  const value = field('Is equal to', input('value', { size: 14, required: false }));
  return rule('Read only some of the rows', 'Keep only these', apply, offered, header, value);
}

function sheetForm(preview, amend) {
  // Once one sheet is named, only the named ones are read.
  const shown = preview.tables.filter((table) => shortName(table.file) !== table.file).map((table) => shortName(table.file));
  const apply = ({ sheet }) => amend(...[...shown, sheet.trim()].map((name) => adding('sheets', name)));
  return rule('A hidden sheet', 'Read it too', apply, field('Name of the sheet', input('sheet', { size: 18 })));
}

function censusForm(vocabulary, amend) {
  const apply = ({ start, spelling }) => amend(adding('columns', { name: spelling, header: `${start.trim()}*` }));
  const start = field('The diameter headers start with', input('start', { size: 14 }));
  const unit = field('Their unit', unitPicker({ name: 'spelling' }, vocabulary.find('trees', 'dbh_cm')));
  return rule('Censuses side by side, as in DBH1 and DBH2', 'Read them as censuses', apply, start, unit);
}

/** @param {'date_order' | 'decimal_mark' | 'encoding'} name */
export function conventionField(name, mapping, amend) {
  const [label, options] = {
    date_order: ['Order of dates', DATE_ORDERS],
    decimal_mark: ['Decimal mark', DECIMAL_MARKS],
    encoding: ['Alphabet of the text', ENCODINGS],
  }[name];
  const own = mapping[name] && !options.some(([value]) => value === mapping[name]) ? [mapping[name]] : [];
  const onchange = (event) => amend(setting(name, event.target.value));
  return field(label, select({ onchange }, [['', 'As the file shows'], ...options, ...own], mapping[name] ?? ''));
}

/** @param {import('./rules.js').Amend} amend */
export function moreRules(preview, mapping, vocabulary, amend) {
  const tables = preview.tables.filter((table) => table.kind);
  const uses = tables.flatMap((table) => table.columns.map((use) => [use.name, vocabulary.label(table.kind, use.name)]));
  const text = (name, required = true) => input(name, { size: 14, required });
  return h(
    'details.card.more-rules',
    { 'data-key': 'more rules' },
    h('summary', h('strong', 'More rules'), ': fixed values, filters, missing values, dates and decimals'),
    tables.length > 0 && [
      valueForm(tables, vocabulary, amend),
      rule(
        'A value that stands for another',
        'Replace it',
        ({ column, theirs, ours }) => amend(coding(column, theirs.trim(), ours.trim())),
        field('In the column', select({ name: 'column', required: true }, [CHOOSE, ...new Map(uses)])),
        field('What is written', text('theirs', false)),
        field('What it stands for', text('ours', false)),
      ),
    ],
    filterForm(preview, amend),
    rule(
      'A mark for a missing value',
      'Add the mark',
      ({ mark }) => amend(adding('missing', mark.trim())),
      field('Your mark', text('mark')),
    ),
    censusForm(vocabulary, amend),
    sheetForm(preview, amend),
    h('h4', 'How the files are written'),
    h(
      'div.actions',
      ['date_order', 'decimal_mark', 'encoding'].map((name) => conventionField(name, mapping, amend)),
    ),
  );
}

/** @param {import('./rules.js').Amend} amend */
export function ruleList(mapping, vocabulary, amend) {
  const rules = described(mapping, vocabulary);
  const item = ({ text, remove }) =>
    h('li', text, ' ', h('button.quiet', { 'type': 'button', 'aria-label': `Remove: ${text}`, 'onclick': () => amend(remove) }, 'Remove'));
  const summary = h('summary', h('strong', 'Your rules'), `: ${count(rules.length, 'rule')}`);
  return (
    rules.length > 0 &&
    h('details.card', { 'open': rules.length <= RULES_SHOWN, 'data-key': 'rules' }, summary, h('ul.rules', rules.map(item)))
  );
}
