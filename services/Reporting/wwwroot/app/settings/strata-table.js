// The table of strata, to type in. Cells are text under the server's column names, and those that are not shown are kept.
import { fill, h } from '../core/dom.js';
import { number } from '../core/format.js';
import { table } from '../core/views.js';
import { hectares } from '../maps/frame.js';
import { isSame, plotsIn, strataNotes } from './strata-notes.js';

const OWN = 'columns.';
const COLUMNS = {
  stratum: { title: 'Stratum', size: 'wide' },
  area_ha: { title: 'Area', unit: 'ha', isNumber: true },
  stocked_fraction: { title: 'Stocked share', unit: '0 to 1', isNumber: true },
  planted_year: { title: 'Planting year', isNumber: true },
  control: { title: 'Treeless control', unit: 'a stratum', size: 'wide' },
  campaign: { title: 'Holds from', unit: 'a campaign' },
  unit: { title: 'Estimation unit' },
  post_stratum: { title: 'Drawn afterwards', unit: 'yes or no' },
  converted_from: { title: 'Land use before' },
  soil_type: { title: 'Soil', unit: 'mineral, or drained or undrained organic', size: 'wide' },
};
const ALWAYS_SHOWN = ['stratum', 'area_ha', 'stocked_fraction'];

const describe = (column) => (Object.hasOwn(COLUMNS, column) ? COLUMNS[column] : { title: column.replace(OWN, '') });

const filled = (cells) => Object.fromEntries(Object.entries(cells).filter(([, text]) => text.trim() !== ''));

export class StrataTable {
  view = h('div.strata');
  #notes = h('div', { 'aria-live': 'polite' });
  #boundaries = [];
  #undoings = [];

  /** @param {{ name: string | null, plots: number }[]} named the strata that the plots name */
  constructor({ columns, strata }, named, mayEdit) {
    this.named = named;
    this.mayEdit = mayEdit;
    this.columns = columns;
    this.stored = strata;
    this.shown = columns.filter((column) => ALWAYS_SHOWN.includes(column) || strata.some((row) => column in row));

    // A new table starts with the strata that the plots name, so that only the areas are left to type.
    const names = named.some(({ name }) => name) ? named.map(({ name }) => name).filter(Boolean) : ['all'];
    this.rows = strata.length > 0 || !mayEdit ? strata.map((row) => ({ ...row })) : names.map((stratum) => ({ stratum }));
    this.draw();
  }

  get isChanged() {
    const text = (rows) => JSON.stringify(rows.map((row) => Object.entries(row).sort()));
    return text(this.#filledRows()) !== text(this.stored);
  }

  /** The rows to send. A refused table would stay in the list of uploads, so the common slips are caught here. */
  read() {
    const rows = this.#filledRows();
    for (const [index, row] of rows.entries()) {
      const isControl = rows.some((other) => isSame(other.control, row.stratum));
      if (!row.stratum) {
        throw new Error(`Row ${index + 1} needs the name of its stratum.`);
      }
      if (!(row.area_ha > 0) && !isControl) {
        throw new Error(`Stratum ${row.stratum} needs an area above zero.`);
      }
      if (rows.slice(0, index).some((other) => isSame(other.stratum, row.stratum) && isSame(other.campaign, row.campaign))) {
        throw new Error(`Stratum ${row.stratum} is there twice. If its area changed, say from which campaign each row holds.`);
      }
    }
    return rows;
  }

  /** @returns {string[]} the strata that were left alone, since they have several rows or are controls */
  takeAreas(boundaries) {
    // A row that was only offered, and that neither a plot nor the file knows, would be left with no area.
    const isOffered = (row) => Object.keys(filled(row)).length <= 1 && !this.named.some(({ name }) => isSame(name, row.stratum));
    const dropped = this.rows.filter((row) => isOffered(row) && !this.#isControl(row.stratum));
    this.rows = this.rows.filter((row) => !dropped.includes(row));
    this.#undoings.push(() => this.rows.push(...dropped));
    const left = [];
    for (const { name, area_ha: area } of boundaries) {
      const rows = this.rows.filter((row) => isSame(row.stratum, name));
      const text = `${Number(area.toFixed(area < 1 ? 4 : 2))}`;
      if (rows.length > 1 || this.#isControl(name)) {
        left.push(name);
      } else if (rows.length === 1) {
        const before = rows[0].area_ha ?? '';
        rows[0].area_ha = text;
        this.#undoings.push(() => (rows[0].area_ha = before));
      } else {
        const added = { stratum: name, area_ha: text };
        this.rows.push(added);
        this.#undoings.push(() => (this.rows = this.rows.filter((row) => row !== added)));
      }
    }
    this.showBoundaries(boundaries);
    return left;
  }

  /** Takes out again the areas that a file filled in. */
  giveAreasBack() {
    this.#undoings.splice(0).forEach((undo) => undo());
  }

  showBoundaries(boundaries) {
    this.#boundaries = boundaries;
    this.draw();
  }

  addRow() {
    this.rows.push({});
    this.draw();
    this.view.querySelector('tbody tr:last-child input').focus();
  }

  /** The columns that could be shown too, with their titles. A covariate needs its mean in each stratum. */
  moreColumns(covariates) {
    const all = new Set([...this.columns, ...covariates.map((name) => OWN + name)]);
    return [...all].filter((column) => !this.shown.some((each) => isSame(each, column))).map((column) => [column, describe(column).title]);
  }

  addColumn(column) {
    this.shown.push(column);
    this.draw();
  }

  draw() {
    const plots = new Map(this.rows.map((row) => [row, h('span')]));
    const boundaryOf = (row) => this.#boundaries.find(({ name }) => isSame(name, row.stratum));
    const columns = [
      ...this.shown.map((column) => ({ ...describe(column), cell: (row) => this.#cell(row, column) })),
      { title: 'Plots', numeric: true, cell: (row) => plots.get(row) },
      this.#boundaries.length > 0 && {
        title: 'Within its boundary',
        unit: 'ha',
        numeric: true,
        cell: (row) => (boundaryOf(row) ? hectares(boundaryOf(row).area_ha) : 'none'),
      },
      this.mayEdit && { title: 'Row', cell: (row) => h('button', { type: 'button', onclick: () => this.#remove(row) }, 'Remove') },
    ];
    this.view.oninput = () => this.#check(plots);
    fill(this.view, this.rows.length > 0 ? table('Strata', columns, this.rows) : h('p', 'There are no strata.'), this.#notes);
    this.#check(plots);
  }

  #filledRows() {
    return this.rows.map(filled).filter((row) => Object.keys(row).length > 0);
  }

  #isControl(name) {
    return this.rows.some((row) => row.control && isSame(row.control, name));
  }

  #remove(row) {
    this.rows = this.rows.filter((each) => each !== row);
    this.draw();
  }

  #addNamed(names) {
    this.rows.push(...names.map((stratum) => ({ stratum })));
    this.draw();
  }

  #cell(row, column) {
    const { title, isNumber, size = 'narrow' } = describe(column);
    if (!this.mayEdit) {
      return row[column] ?? '';
    }
    return h(`input.${size}-cell`, {
      'aria-label': column === 'stratum' ? `Name in row ${this.rows.indexOf(row) + 1}` : `${title} of ${row.stratum || 'the new stratum'}`,
      'value': row[column],
      'autocomplete': 'off',
      'oninput': (event) => (row[column] = event.target.value),
      ...(isNumber && { type: 'number', step: 'any', min: 0 }),
      ...(column === 'planted_year' && { step: 1, min: 1000, max: 2200 }),
      ...(column === 'stocked_fraction' && { max: 1, placeholder: 1 }),
    });
  }

  #check(plotCells) {
    const rows = this.#filledRows();
    plotCells.forEach((cell, row) => fill(cell, number(plotsIn(row, rows, this.named), 0)));
    fill(this.#notes, strataNotes(rows, this.stored, this.named, this.mayEdit && ((names) => this.#addNamed(names))));
  }
}
