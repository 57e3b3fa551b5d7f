// Every report of a project, and one of them in full: its files, its publication, and why it differs from another.
import { fill, h } from '../core/dom.js';
import { count, moment, shortHash } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { badge, facts, failure, heading, paged, section, table } from '../core/views.js';
import { differenceSection } from './difference.js';
import { nameOf, statusOf } from './names.js';
import { publishButton } from './publish.js';

const PAGE_LENGTH = 20;
const BUNDLE = 'bundle.zip';
const FILES = [
  ['exports/report.html', 'Printable report', 'One file with the summary, map, tables, methods and references.'],
  ['exports/figures.xlsx', 'Figures, xlsx', 'A summary, then every figure, plot and equation, with a key.'],
  ['exports/figures.csv', 'Figures, CSV', 'The figures as flat rows.'],
  ['exports/plots.geojson', 'Plots, GeoJSON', 'A point for each visit, for a GIS.'],
  ['exports/unfccc-table-4a.xlsx', 'UNFCCC table 4.A', 'Forest land, a sheet for each campaign.'],
  ['exports/cdm-deduction.csv', 'CDM deduction', 'The uncertainty discount of AR-TOOL14.'],
  [BUNDLE, 'Bundle for a verifier', 'All that is needed to recompute every figure. Signed once published.'],
];

function acknowledgement({ acknowledged }) {
  if (!acknowledged) {
    return 'None was acknowledged.';
  }
  const statements = acknowledged.map(({ statement }) => h('li', statement));
  return statements.length === 0 ? 'There was no serious one.' : ['Acknowledged in publishing:', h('ul.acknowledged', statements)];
}

function reportSection(context, report, standing) {
  const { api, session } = context;
  const { publication } = report;
  const other = (id) => id && h('a', { href: linkTo('reports', { report: id }) }, shortHash(id));
  const flag = (each) =>
    h('p.callout', `It uses ${each.id} version ${each.version}, which ${each.who.name} has since withdrawn: ${each.reason}`);
  return section(
    nameOf(report),
    null,
    publication?.flags.map(flag),
    !publication && !report.latest && h('p.callout', 'This draft is not the latest: the data or the method have changed since.'),
    facts([
      ['Status', statusOf(report)],
      ['Issued', `${moment(report.when)}, from ${count(report.uploads, 'upload')}`],
      ['Published', publication && `${moment(publication.when)} by ${publication.who.name}`],
      ['Publisher', publication?.publisher],
      ['Caveats', publication && acknowledgement(publication)],
      ['Reason', publication?.reason],
      ['Supersedes', other(publication?.supersedes)],
      ['Superseded by', publication?.superseded_by && [other(publication.superseded_by), `: ${publication.superseded_reason}`]],
      ['Id', h('code', report.id)],
      ['Signing key', publication && h('code', publication.key_fingerprint)],
    ]),
    h(
      'p.actions',
      !publication && session.rights.includes('approve') && publishButton(context, report, standing),
      h('a.button', { href: linkTo('overview', { report: report.id }) }, 'See its figures'),
      h('a.button', { href: api.url(['reports', report.id, 'exports', 'report.html']), target: '_blank' }, 'Read the report'),
      publication && h('a.button', { href: linkTo('audit') }, 'How to verify'),
    ),
  );
}

/** A draft's bundle is built when it is first asked for, which takes minutes in a large project. */
function bundleLink(api, path, name) {
  const outcome = h('div', { role: 'status' });
  let isWaiting = false;
  async function onclick(event) {
    event.preventDefault();
    if (isWaiting) {
      return;
    }
    isWaiting = true;
    fill(outcome, h('p.note', 'The bundle is being built. It will be saved when it is ready.'));
    try {
      // The browser's own download does not hold the file in memory.
      await (await api.patiently('GET', path)).body.cancel();
      h('a', { href: api.url(path), download: true }).click();
      fill(outcome);
    } catch (error) {
      fill(outcome, error.name !== 'AbortError' && failure(error));
    } finally {
      isWaiting = false;
    }
  }
  return [h('a', { href: api.url(path), download: true, onclick }, name), outcome];
}

function downloadsSection({ api, privacy }, report) {
  const pathOf = (file) => ['reports', report.id, ...file.split('/')];
  const link = ([file, name]) =>
    file === BUNDLE && !report.publication
      ? bundleLink(api, pathOf(file), name)
      : h('a', { href: api.url(pathOf(file)), download: true }, name);
  return section(
    'Downloads',
    null,
    table(
      'Downloads',
      [
        { title: 'File', cell: link },
        { title: 'Holds', cell: (file) => file[2] },
      ],
      FILES.filter(([path]) => !privacy.screened || path.startsWith('exports/')),
    ),
  );
}

function listTable(page, shown) {
  const link = (report) =>
    h('a', { 'href': linkTo('reports', { report: report.id }), 'aria-current': report.id === shown.id && 'true' }, nameOf(report));
  return table(
    'Reports',
    [
      { title: 'Report', cell: link },
      {
        title: 'Status',
        cell: (report) => [statusOf(report), ' ', report.publication?.flags.length > 0 && badge('Equation withdrawn', 'bad')],
      },
      { title: 'Issued', cell: (report) => moment(report.when) },
      { title: 'Uploads', numeric: true, cell: (report) => report.uploads },
    ],
    page.items,
  );
}

/** @param {import('../core/context.js').Context} context */
export async function reportsPage(context) {
  const { api, route } = context;
  const title = heading('Reports', 'Every change to the data, equations or method gives a new draft. Publishing signs one.');
  const [recent, published] = await Promise.all([api.get('reports'), api.get('reports', { status: 'published' })]);
  if (recent.total === 0) {
    return [title, h('p', 'There is no report yet. The first follows your first ', h('a', { href: linkTo('uploads') }, 'upload'), '.')];
  }

  const report = await api.get(['reports', route.report ?? recent.items[0].id, 'status']);
  const others = new Map([...published.items, ...recent.items].filter((each) => each.id !== report.id).map((each) => [each.id, each]));
  const earlier = [...others.values()].find((each) => new Date(each.when) < new Date(report.when));
  const choices = [...others.values()].map((each) => [each.id, `${nameOf(each)}, ${moment(each.when)}`]);
  const list = await paged(
    (offset) => api.get('reports', { offset, limit: PAGE_LENGTH }),
    (page) => listTable(page, report),
    PAGE_LENGTH,
  );
  return [
    title,
    h('div.columns', reportSection(context, report, published.items[0]), downloadsSection(context, report)),
    choices.length > 0 && differenceSection(api, report.id, choices, report.publication?.supersedes ?? earlier?.id ?? choices[0][0]),
    section('All reports', 'Newest first.', list),
  ];
}
