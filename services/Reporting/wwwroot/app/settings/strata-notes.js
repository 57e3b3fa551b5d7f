// Says, before a table of strata is saved, which plots the estimate would hold back and which land it would leave out.
import { h } from '../core/dom.js';
import { hectares } from '../maps/frame.js';

const keyOf = (text) => (text ?? '').trim().toUpperCase();

export const isSame = (first, second) => keyOf(first) === keyOf(second);

const listed = (names) => [...new Set(names)].join(', ');

const namesIn = (rows) => new Set(rows.map((row) => keyOf(row.stratum)));

/** Plots that name no stratum lie in the table's only one. */
function holds(row, rows, { name }) {
  return name == null ? namesIn(rows).size === 1 && !rows.some((each) => each.control) : isSame(name, row.stratum);
}

/** @param {{ name: string | null, plots: number }[]} named the strata that the plots name */
export const plotsIn = (row, rows, named) => d3.sum(named, (each) => (holds(row, rows, each) ? each.plots : 0));

/** A stratum with a row for each campaign has no one area to add. */
function totalOf(rows) {
  const total = d3.sum(rows, (row) => Number(row.area_ha));
  return total > 0 && namesIn(rows).size === rows.length && hectares(total);
}

/** @param {false | ((names: string[]) => void)} add gives the table these strata */
export function strataNotes(rows, stored, named, add) {
  const [total, saved] = [totalOf(rows), totalOf(stored)];
  const homeless = named.filter((each) => !rows.some((row) => holds(row, rows, each) || (row.control && isSame(row.control, each.name))));
  const missing = homeless.map(({ name }) => name).filter(Boolean);
  const adding = add && missing.length > 0 && h('button', { type: 'button', onclick: () => add(missing) }, 'Add their strata');
  const empty = rows.filter((row) => named.length > 0 && row.stratum && plotsIn(row, rows, named) === 0);
  const unnamed = homeless.length > missing.length;
  return [
    total && h('p.note', `In all, ${total} ha${saved && saved !== total ? `, against ${saved} ha now` : ''}.`),
    rows.length > 0 && [
      missing.length > 0 &&
        h('p.callout', `This table has no row for ${listed(missing)}, so the plots there are held out of the figures. `, adding),
      unnamed &&
        h('p.callout', 'Some plots name no stratum. With several strata they are held out of the figures, even within a boundary.'),
    ],
    empty.length > 0 && h('p.callout', `No plot names ${listed(empty.map((row) => row.stratum))}, so the totals leave that land out.`),
  ];
}
