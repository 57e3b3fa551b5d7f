// The rules that files are read by, which the API calls a mapping. Each change here gives a new mapping and leaves the old one whole.
import { shortName, tableName, unitName, wordName } from './columns.js';

/** @typedef {(mapping: object) => object} Change */
/** @typedef {(...changes: Change[]) => void} Amend */

export const DATE_ORDERS = [
  ['dmy', 'Day, month, year'],
  ['mdy', 'Month, day, year'],
  ['ymd', 'Year, month, day'],
];

export const DECIMAL_MARKS = [
  ['point', 'A point, as in 1.5'],
  ['comma', 'A comma, as in 1,5'],
];

export const NO_DIAMETER = { too_small: 'too small to measure', skip: 'not measured, and left out' };

const squash = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}%#]/gu, '');

export const sameHeader = (one, other) => squash(one) === squash(other);

/** The headers that a rule or a column names, of which there are several in a joined key. */
export const headersIn = (table, header) => (table.headers.includes(header) ? [header] : header.split('+'));

/** The columns that are read from a header. */
export const usesOf = (table, header) => table.columns.filter((use) => use.header && headersIn(table, use.header).includes(header));

/** Puts a rule first in its list, in place of those that it `replaces`. @returns {Change} */
export const adding =
  (list, rule, replaces = (other) => JSON.stringify(other) === JSON.stringify(rule)) =>
  (mapping) => ({ ...mapping, [list]: [rule, ...mapping[list].filter((other) => !replaces(other))] });

export const removing = (list, unwanted) => (mapping) => ({ ...mapping, [list]: mapping[list].filter((rule) => !unwanted(rule)) });

export const setting = (name, value) => (mapping) => ({ ...mapping, [name]: value || null });

export const ignoring = (header) => adding('ignore', header);

export const tableAs = (file, kind) => adding('tables', { name: file, kind: kind || null }, (rule) => rule.name === file);

/** @param {string | null} ours null to read the code as it is written */
export function coding(column, theirs, ours) {
  const isSame = (rule) => rule.column === column && rule.theirs.toLowerCase() === theirs.toLowerCase();
  return ours === null ? removing('codes', isSame) : adding('codes', { column, theirs, ours }, isSame);
}

/** @param {string | null} file null for every table that takes the column */
export function valueFor(file, kind, column, spelling, value) {
  const prefix = file || ['plots', 'trees'].includes(kind) ? '' : `${kind}.`;
  const isSame = (rule) => (rule.file ?? null) === file && column.spellings.some((each) => prefix + each === rule.name);
  return adding('sets', { name: prefix + spelling, value, file }, isSame);
}

/** The changes of rules about one table's columns. */
export class TableRules {
  /** @param {object[]} tables all those of the upload, as they were understood */
  constructor(vocabulary, tables, table) {
    Object.assign(this, { vocabulary, tables, table });
  }

  /** Reads a column from these headers, in place of whatever gave it before. @returns {Change[]} */
  read(column, spelling, header) {
    const { file, kind, columns } = this.table;
    const isSet = columns.some((use) => use.name === column.name && use.header == null);
    const givesIt = (rule) => isSet && (rule.file ?? file) === file && this.vocabulary.find(kind, rule.name) === column;
    return [...this.release(column), removing('sets', givesIt), adding('columns', { name: `${kind}.${spelling}`, header })];
  }

  /** The headers that would make a column if this one were chosen for it too, in the order of the file. */
  joined(column, header) {
    const now = column.joins && this.table.columns.find((use) => use.name === column.name)?.header;
    const headers = new Set([...(now ? headersIn(this.table, now) : []), header]);
    return [...headers].sort((one, other) => this.table.headers.indexOf(one) - this.table.headers.indexOf(other));
  }

  /** Stops reading a column from a header. @param {boolean} isFinal its name must not bring it back @returns {Change[]} */
  drop(use, header, isFinal) {
    const column = this.vocabulary.find(this.table.kind, use.name);
    const rest = headersIn(this.table, use.header).filter((each) => each !== header);
    const changes = rest.length > 0 ? this.read(column, use.read_as, rest.join('+')) : this.release(column);
    const kept = usesOf(this.table, header).filter((other) => other !== use);
    return isFinal ? [...changes, ...kept.map((other) => pinning(this.table, other)), ...this.ignore(header)] : changes;
  }

  /** A header is ignored in every table, so tables of other kinds are first told to go on reading it. @returns {Change[]} */
  ignore(header) {
    const usesIn = (other) => other.headers.filter((each) => sameHeader(each, header)).flatMap((each) => usesOf(other, each));
    return [...this.otherKinds().flatMap((other) => usesIn(other).map((use) => pinning(other, use))), ignoring(header)];
  }

  otherKinds() {
    return this.tables.filter((other) => other.kind && other.kind !== this.table.kind);
  }

  /** Takes away the rules that give this table the column. One that served other kinds of table too goes on serving them. */
  release(column) {
    const has = (header) => header.includes('*') || this.table.headers.some((each) => sameHeader(each, header));
    const applies = (rule) => this.vocabulary.find(this.table.kind, rule.name) === column && headersIn(this.table, rule.header).every(has);
    const narrowed = (rule) =>
      this.otherKinds()
        .filter((other) => other.columns.some((use) => use.read_as === rule.name && use.header && sameHeader(use.header, rule.header)))
        .map((other) => ({ ...rule, name: `${other.kind}.${rule.name}` }));
    return [(mapping) => ({ ...mapping, columns: mapping.columns.flatMap((rule) => (applies(rule) ? narrowed(rule) : [rule])) })];
  }
}

const pinning = (table, use) => adding('columns', { name: `${table.kind}.${use.read_as}`, header: use.header });

const quoted = (text) => (text === '' ? 'a blank' : `“${text}”`);

/** Each rule in words, with the change that removes it. @returns {{ text: string, remove: Change }[]} */
export function described(mapping, vocabulary) {
  const label = (name) => vocabulary.findAnywhere(name)?.label ?? name;
  const unit = (name, before) => (unitName(vocabulary.findAnywhere(name), name) ?? '').replace(/^(?=.)/, before);
  const meaning = ({ column, ours }) =>
    vocabulary.findAnywhere(column)?.words.includes(ours) ? wordName(ours).toLowerCase() : (NO_DIAMETER[ours] ?? (ours || 'no value'));
  const among = (name) => (name.includes('.') ? ` (${name.split('.')[0]})` : '');
  const lists = {
    tables: ({ name, kind }) => `${name ? shortName(name) : 'Other tables'}: ${kind ? tableName(kind).toLowerCase() : 'left out'}`,
    sheets: (sheet) => `Read the sheet ${quoted(sheet)}`,
    columns: ({ name, header }) => `${label(name)}${among(name)} from ${quoted(header)}${unit(name, ', ')}`,
    ignore: (header) => `${quoted(header)} is left unread, unless another rule reads it`,
    sets: ({ name, value, file }) => `${label(name)} is ${value}${unit(name, ' ')}${file ? ` in ${shortName(file)}` : ''}`,
    codes: (rule) => `${label(rule.column)}: ${quoted(rule.theirs)} means ${meaning(rule)}`,
    where: ({ header, value }) => `Only rows where ${quoted(header)} is ${quoted(value)}`,
    missing: (mark) => `${quoted(mark)} means no value`,
  };
  const singles = {
    date_order: (order) => `Dates: ${new Map(DATE_ORDERS).get(order).toLowerCase()}`,
    decimal_mark: (mark) => `Decimals have a ${mark}`,
    encoding: (name) => `The text is in ${name}`,
  };
  return [
    ...Object.entries(lists).flatMap(([list, say]) =>
      mapping[list].map((rule) => ({ text: say(rule), remove: removing(list, (other) => other === rule) })),
    ),
    ...Object.entries(singles)
      .filter(([name]) => mapping[name])
      .map(([name, say]) => ({ text: say(mapping[name]), remove: setting(name, null) })),
  ];
}
