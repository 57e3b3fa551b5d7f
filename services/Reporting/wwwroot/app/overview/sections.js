// Lays out the overview that the server has worded and rounded. `trace` gives the address of a figure's trace.
import { h } from '../core/dom.js';
import { go, linkTo } from '../core/route.js';
import { chart, scrolling, section } from '../core/views.js';

const NOTICES_SHOWN = 3;
const DOUBTS_SHOWN = 2;
const MOST_COLUMNS_SIDE_BY_SIDE = 5;
const REMEDIES = {
  held: ['uploads', 'Correct'],
  plot_moved: ['uploads', 'Choose'],
  area_changed: ['uploads', 'See the changes'],
  area_change_waiting: ['uploads', 'Review'],
  column_may_matter: ['uploads', 'Answer', { problem: 'column_may_matter' }],
  extrapolated: ['equations', 'See the equations'],
  no_covariance: ['equations', 'See the equations'],
  no_residual: ['equations', 'See the equations'],
  no_transfer_error: ['equations', 'See the equations'],
  no_area: ['settings', 'Give the areas', { part: 'strata' }],
  climate_assumed: ['settings', 'Choose the climate'],
  region_assumed: ['settings', 'Name the country'],
  design_assumed: ['settings', 'Choose the design'],
  season_mismatch: ['settings', 'State the season'],
};

const traced = (text, figure, trace) => (figure ? h('a.figure', { href: trace(figure) }, text) : text);

/** In a narrow table the interval goes under its figure. */
function foldable(text) {
  const at = text.indexOf('±');
  return at > 0 ? [text.slice(0, at), h('span.interval', text.slice(at))] : text;
}

export function headlines(items, trace) {
  return h(
    'div.headlines',
    items.map((item) =>
      h(
        'div.headline',
        h('p.label', item.label),
        h('p.value', traced(item.value, item.figure, trace), ' ', h('span.unit', item.unit)),
        h('p', item.interval),
        h('p', item.detail),
      ),
    ),
  );
}

export const isDoubt = (notice) => ['column_may_matter', 'outdated'].includes(notice.code);

function noticeItem({ code, title, text, has_rows: hasRows }) {
  const [page, label, route] = REMEDIES[code] ?? (hasRows ? ['uploads', 'Show the rows', { problem: code }] : []);
  return h('li', h('strong', title), text, ' ', page && h('a', { href: linkTo(page, route) }, label));
}

/** The first few, and the others on request. */
function noticeList(notices, shown) {
  const rest = notices.slice(shown);
  return [
    h('ul.notices', notices.slice(0, shown).map(noticeItem)),
    rest.length > 0 && h('details', h('summary', `${rest.length} more`), h('ul.notices', rest.map(noticeItem))),
  ];
}

export const doubts = (notices) => notices.length > 0 && section('Settle these first', null, noticeList(notices, DOUBTS_SHOWN));

export const attention = (notices) =>
  section(
    'Needs attention',
    notices.length === 0 && 'Nothing: no visit is held, and there are no warnings.',
    noticeList(notices, NOTICES_SHOWN),
  );

function figuresTable({ caption, columns, rows }, trace) {
  const head = columns.map((column) => h('th', { scope: 'col' }, column.title, ' ', h('span.unit', column.unit)));
  const row = ({ cells: [name, ...cells], is_sum: isSum }) =>
    h(
      isSum ? 'tr.sum' : 'tr',
      h('th', { scope: 'row' }, name.text),
      cells.map((cell) => h('td', traced(foldable(cell.text), cell.figure, trace))),
    );
  return scrolling(h('table.figures', h('caption', caption), h('thead', h('tr', head)), h('tbody', rows.map(row))));
}

export function overviewSection({ title, note, chart: data, tables }, trace) {
  const placed = (each) => h(each.columns.length > MOST_COLUMNS_SIDE_BY_SIDE ? 'div.whole' : 'div', figuresTable(each, trace));
  const drawing = data && chart(data, (point) => go(trace(point.figure)));
  return section(
    title,
    note,
    drawing,
    h('div.tables.halves', tables.map(placed)),
  );
}
