// Shows how each table was understood, and lets the reader say otherwise. A rule is a mapping flag of the command line.
import { h } from '../core/dom.js';
import { count, sentence } from '../core/format.js';
import { field, form, input, select } from '../core/forms.js';
import { table } from '../core/views.js';

/** @typedef {{ flag: string, about: string, value: string }} Rule a new rule replaces the one that is `about` the same thing */
/** @typedef {(...rules: Rule[]) => void} Amend */

const EXAMPLES_SHOWN = 3;
const KEEP_OTHER_COLUMNS = ['plots', 'points', 'strata'];

/** @param {Record<string, string[]>} names the columns that each kind of table can have @param {Amend} amend */
function columnsTable(described, names, amend) {
  const { file, kind, headers, columns, sample } = described;
  const readAs = (header) => columns.find((column) => column.header === header)?.read_as;
  const choices = names[kind] ?? [...new Set(Object.values(names).flat())].sort();
  function chooser(header) {
    const about = `header ${header}`;
    const onchange = ({ target: { value } }) =>
      amend(
        value ? { flag: 'column', about, value: `${kind ? `${kind}.` : ''}${value}=${header}` } : { flag: 'ignore', about, value: header },
      );
    const unread = KEEP_OTHER_COLUMNS.includes(kind) ? 'Only if the method names it' : 'Not read';
    const options = [['', unread], ...new Set([...choices, readAs(header)].filter(Boolean))];
    return select({ 'aria-label': `Read ${header} of ${file} as`, onchange }, options, readAs(header) ?? '');
  }
  return table(
    `Columns of ${file}`,
    [
      { title: 'Your header', cell: ([, header]) => header },
      {
        title: 'First values',
        cell: ([index]) =>
          h(
            'span.note',
            sample
              .slice(0, EXAMPLES_SHOWN)
              .map((row) => row[index] || '–')
              .join(' · '),
          ),
      },
      { title: 'Read as', cell: ([, header]) => chooser(header) },
    ],
    [...headers.entries()].filter(([, header]) => header),
  );
}

/** @param {boolean} isOpen @param {Amend} amend */
export function tableCard(described, names, isOpen, amend) {
  const { file, kind, rows, ignored } = described;
  const onchange = (event) => amend({ flag: 'table', about: `table ${file}`, value: `${file}=${event.target.value}` });
  const kinds = [['ignore', 'Passed over'], ...Object.keys(names).map((each) => [each, sentence(each)])];
  const summary = kind ? `${count(rows, 'row')} of ${kind}` : 'passed over';
  return h(
    'details.card',
    { open: isOpen },
    h('summary', h('strong', file), `: ${summary}`, kind && ignored.length > 0 && `; ${count(ignored.length, 'column')} not read`),
    field('Kind of table', select({ 'aria-label': `Kind of table of ${file}`, onchange }, kinds, kind ?? 'ignore')),
    columnsTable(described, names, amend),
  );
}

/** The rules that no single column holds. @param {Amend} amend */
export function otherRules(amend) {
  const ruleForm = (action, flag, valueOf, ...fields) =>
    form(
      action,
      async (values) => {
        amend({ flag, about: `${flag} ${values.column ?? ''} ${values.theirs ?? ''}`, value: valueOf(values) });
      },
      fields,
    );
  const text = (name, placeholder) => input(name, { placeholder, size: 14 });
  const choice = (label, flag, options) =>
    field(
      label,
      select({ onchange: (event) => event.target.value && amend({ flag, about: flag, value: event.target.value }) }, [
        ['', 'Choose…'],
        ...options,
      ]),
    );
  return h(
    'details',
    h('summary', 'Codes, missing values, dates and decimals'),
    ruleForm(
      'Map a code',
      'code',
      ({ column, theirs, ours }) => `${column}:${theirs}=${ours}`,
      field('In column', text('column', 'species')),
      field('Your code', text('theirs', 'NS')),
      field('Means', text('ours', 'Picea abies')),
    ),
    ruleForm(
      'Set a value',
      'set',
      ({ column, value }) => `${column}=${value}`,
      field('Missing column', text('column', 'area_m2')),
      field('For every row', text('value', '200')),
    ),
    ruleForm('Add the mark', 'missing', ({ theirs }) => theirs, field('Your mark for a missing value', text('theirs', 'x'))),
    h(
      'div.actions',
      choice('Order of dates', 'date-order', [
        ['dmy', 'Day, month, year'],
        ['mdy', 'Month, day, year'],
        ['ymd', 'Year, month, day'],
      ]),
      choice('Decimal mark', 'decimal', [
        ['point', 'Point: 1.5'],
        ['comma', 'Comma: 1,5'],
      ]),
      choice('Encoding', 'encoding', ['utf-8', 'windows-1250', 'windows-1251', 'windows-1252', 'shift_jis']),
    ),
  );
}

/** @param {Rule[]} rules @param {(rule: Rule) => void} remove */
export function ruleList(rules, remove) {
  const button = (rule) => {
    const text = `${rule.flag} ${rule.value}`;
    return h('button', { 'type': 'button', 'aria-label': `Remove ${text}`, 'onclick': () => remove(rule) }, h('code', text), '\u00a0×');
  };
  return rules.length > 0 && h('p.actions', 'Your rules:', rules.map(button));
}

/** @param {Rule[]} rules @returns {Record<string, string[]>} as query parameters */
export function queryFor(rules) {
  const query = {};
  rules.forEach(({ flag, value }) => (query[flag] ??= []).push(value));
  return query;
}
