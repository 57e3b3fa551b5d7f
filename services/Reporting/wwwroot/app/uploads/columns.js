// Our tables, columns, units and code words, as people call them. The server gives the labels.
import { h } from '../core/dom.js';
import { sentence } from '../core/format.js';
import { select } from '../core/forms.js';

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {string} label
 * @property {string[]} spellings its names in all units
 * @property {{ spelling: string, spellings: string[], label: string }[]} units none for text
 * @property {string[]} words ours, if it takes no others
 * @property {boolean} joins several headers can make it
 */

const TABLES = {
  trees: 'Trees',
  plots: 'Plots',
  strata: 'Strata and their areas',
  species: 'Species codes',
  logs: 'Lying dead wood',
  quadrats: 'Litter and ground vegetation',
  soil: 'Soil cores',
  points: 'Map points with no field plot',
  stands: 'Stands known by volume',
  felled: "Plots' mean trees",
  harvest: 'Trees felled for fitting',
  subsamples: 'Subsamples of felled trees',
  sections: 'Stem sections of felled trees',
  discs: 'Discs of felled trees',
};

const WORDS = { absent: 'No tree on this row', not_found: 'Looked for, and not found', 0: 'No decay class' };

export const tableName = (kind) => TABLES[kind] ?? sentence(kind);

export const tableKinds = () => Object.entries(TABLES);

export const wordName = (word) => WORDS[word] ?? sentence(word);

/** A sheet's name without its workbook's. */
export const shortName = (file) => file.replace(/^.*\.xls[xmb]?\//i, '');

export class Vocabulary {
  static async load(api) {
    return new Vocabulary(await api.get('uploads/columns'));
  }

  constructor(schemas) {
    this.tables = new Map(schemas.map((schema) => [schema.table, schema.columns]));
  }

  /** @returns {Column[]} */
  of(kind) {
    return this.tables.get(kind) ?? [];
  }

  /** @param {string} name in any unit, and perhaps for one table only: `trees.dbh_in` @returns {Column | undefined} */
  find(kind, name) {
    const bare = name.startsWith(`${kind}.`) ? name.slice(kind.length + 1) : name;
    return this.of(kind).find((column) => column.spellings.includes(bare));
  }

  /** The column that a name means in the commonest table that takes it. */
  findAnywhere(name) {
    return Object.keys(TABLES)
      .map((kind) => this.find(kind, name))
      .find(Boolean);
  }

  label(kind, name) {
    return this.find(kind, name)?.label ?? name.replace(/^columns\./, '');
  }
}

/** @param {string} spelling any of the column's names, such as `trees.tpa` */
export const unitOf = (column, spelling) => column?.units.find((unit) => unit.spellings.includes(spelling.replace(/^\w+\./, '')));

export const unitName = (column, spelling) => unitOf(column, spelling)?.label;

export const hasUnits = (column) => column.units.length > 1;

/** It starts with nothing chosen, since a unit is never guessed. @param {Column} column */
export function unitPicker(attributes, column, chosen) {
  const units = column.units.map((unit) => [unit.spelling, unit.label]);
  const isKnown = units.some(([spelling]) => spelling === chosen);
  return select({ required: true, ...attributes }, isKnown ? units : [['', 'Choose the unit…'], ...units], chosen);
}

/** The options for a table's columns. Those of a tree table fall into the tree's own and its plot's. */
export function columnOptions(vocabulary, kind, chosen) {
  const option = ({ name, label }) => h('option', { value: name, selected: name === chosen }, label);
  if (kind !== 'trees') {
    return vocabulary.of(kind).map(option);
  }
  const groups = Map.groupBy(vocabulary.of(kind), ({ name }) => (vocabulary.find('plots', name) ? 'The plot and visit' : 'The tree'));
  return ['The tree', 'The plot and visit'].map((label) => h('optgroup', { label }, groups.get(label).map(option)));
}
