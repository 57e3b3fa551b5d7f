// From a figure down to its strata, plots and rows. At each level the contributions sum to the value above.
import { h } from '../core/dom.js';
import { decimalsFor, measureName, number, sentence, shortHash, unit, withInterval } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { heading, paged, section, table, trail } from '../core/views.js';
import { rowColumns } from './rows.js';

const PAGE_LENGTH = 50;
const LEVELS = { strata: 'Stratum', plots: 'Plot', rows: 'Row' };

// What a stratum or plot holds per hectare, where the figure itself is in another unit.
const MEAN_UNITS = {
  carbon_stock: 't C/ha',
  co2_stock: 't C/ha',
  sequestration: 't C/ha',
  carbon_stock_change: 't C/ha/yr',
  co2_stock_change: 't C/ha/yr',
  net_area: 'ha/ha',
  area_gained: 'ha/ha/yr',
  area_lost: 'ha/ha/yr',
  area_change: 'ha/ha/yr',
};

const stepsTo = (report, key, figure) =>
  trail(
    ['Overview', linkTo('overview', { campaign: figure.campaign })],
    [figure.scope === 'total' ? 'Whole forest' : figure.name, linkTo('trace', { report, ...key, stratum: null, plot: null })],
    key.stratum && [key.stratum, linkTo('trace', { report, ...key, plot: null })],
    key.plot && [`Plot ${key.plot}`],
  );

function groupColumns({ level, report, figure, items }, key) {
  const opened = (item) => linkTo('trace', { report, ...key, [item.kind === 'plot' ? 'plot' : 'stratum']: item.name });
  const perHectare = (item) => item.terms.reduce((sum, term) => sum + term.value, 0);
  const poolsVary = new Set(items.map((item) => item.terms.length)).size > 1;
  const meanUnit = unit(MEAN_UNITS[figure.quantity] ?? figure.unit);
  return [
    { title: LEVELS[level], cell: (item) => (item.opens ? h('a', { href: opened(item) }, item.name) : item.name) },
    items.some((item) => item.net_area_ha) && { title: 'Net area', unit: 'ha', numeric: true, cell: (item) => number(item.net_area_ha) },
    items.some((item) => item.plots) && { title: 'Plots', numeric: true, cell: (item) => number(item.plots, 0) },
    poolsVary && { title: 'Pools measured', numeric: true, cell: (item) => item.terms.length },
    { title: level === 'strata' ? 'Mean' : 'Value', unit: meanUnit, numeric: true, cell: (item) => number(perHectare(item)) },
  ];
}

function contributionColumns({ figure }, largest) {
  const decimals = decimalsFor(largest);
  function bar({ contribution }) {
    const element = h(contribution < 0 ? 'span.share.loss' : 'span.share');
    element.style.width = `${largest > 0 ? (100 * Math.abs(contribution)) / largest : 0}%`;
    return element;
  }
  return [
    { title: 'Contribution', unit: unit(figure.unit), numeric: true, cell: (item) => number(item.contribution, decimals) },
    { title: 'Relative size', cell: bar },
  ];
}

/** @param {import('../core/context.js').Context} context */
export async function tracePage({ api, route }) {
  const { report = 'latest', scope, name, campaign, quantity, pool, stratum, plot } = route;
  const key = { scope, name, campaign, quantity, pool, stratum, plot };
  const load = (id, offset) => api.get(['reports', id, 'trace'], { ...key, offset, limit: PAGE_LENGTH });
  const first = await load(report, 0);
  const { figure, level } = first;
  const largest = Math.max(0, ...first.items.map((item) => Math.abs(item.contribution)));

  function draw(page) {
    const columns = level === 'rows' ? rowColumns(page) : groupColumns(page, key);
    return table(`Contributions by ${LEVELS[level]}`, [...columns, ...contributionColumns(page, largest)], page.items);
  }

  const part = plot ? `Plot ${plot}` : stratum;
  const note = [
    `Together they give ${number(first.value)} ${unit(figure.unit)}`,
    part ? ' of the figure above.' : ', which is the figure above before it is rounded to its interval.',
    ' The largest come first.',
    first.items.some((item) => item.part) && ' A tree adds what it held at the later visit, and takes away what it held at the earlier.',
  ];
  const parts =
    first.total > 0
      ? await paged((offset) => (offset === 0 ? first : load(first.report, offset)), draw, PAGE_LENGTH)
      : h('p', 'Nothing adds to this figure here.');
  const whose = figure.scope === 'total' ? 'Whole forest' : `${sentence(figure.scope)} ${figure.name}`;
  return [
    stepsTo(first.report, key, figure),
    heading(`${withInterval(figure)} ${unit(figure.unit)}`, `${measureName(figure)} · ${whose} · campaign ${figure.campaign}`),
    section(`${part ? `${part}: its` : 'Its'} ${level === 'rows' ? 'trees and samples' : level}`, note, parts),
    h('footer.note', 'Report ', h('code', shortHash(first.report)), '. ± is half the 95% interval.'),
  ];
}
