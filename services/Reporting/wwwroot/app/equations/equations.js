import { h } from '../core/dom.js';
import { number, sentence } from '../core/format.js';
import { field, form, input } from '../core/forms.js';
import { linkTo } from '../core/route.js';
import { heading, later, paged, section, table } from '../core/views.js';
import { compareSection } from './compare.js';
import { draftsView } from './drafts.js';
import { fitPage, fitsSection } from './fits.js';
import { paperPage } from './paper.js';
import { versionBadge, versionPage } from './version.js';
import { responseName, servingName, speciesNames, versionLink } from './words.js';

const PAGE_LENGTH = 15;

function versionList(api, query, whenNone) {
  const columns = [
    { title: 'Equation', cell: versionLink },
    { title: 'Status', cell: versionBadge },
    { title: 'Species', cell: (each) => speciesNames(each.definition.species) },
    { title: 'Gives', cell: (each) => responseName(each.definition.response) },
    { title: 'Source', cell: (each) => h('span.note', each.definition.source) },
  ];
  const draw = (page) => (page.total > 0 ? table('Versions', columns, page.items) : h('p', whenNone));
  return paged((offset) => api.get('equations', { ...query, offset, limit: PAGE_LENGTH }), draw, PAGE_LENGTH);
}

async function ownSection(api) {
  const whenNone = 'None is approved. Add a published equation, or upload felled trees to fit one.';
  const [approved, versions] = await Promise.all([
    versionList(api, { origin: 'project', status: 'approved' }, whenNone),
    api.get('equations', { origin: 'project', limit: 1 }),
  ]);
  const all = versions.total > 0 && h('details', h('summary', 'All its versions'), await versionList(api, { origin: 'project' }));
  return section('The project’s own', null, approved, all);
}

const curveOf = ({ species }) => h('p.note', speciesNames(species));

async function inUse(api) {
  const [report] = (await api.get('reports', { limit: 1 })).items;
  if (!report) {
    return h('p', 'There is no report yet.');
  }
  const columns = [
    { title: 'Equation or factor', cell: (use) => [servingName(use), use.origin === 'fitted' && curveOf(use.definition)] },
    { title: 'Gives', cell: (use) => responseName(use.definition.response) },
    { title: 'Origin', cell: (use) => sentence(use.origin) },
    { title: 'Trees or stands', numeric: true, cell: (use) => number(use.trees + use.stands, 0) },
    { title: 'Out of range', numeric: true, cell: (use) => number(use.out_of_range, 0) },
  ];
  const load = (offset) => api.get(['reports', report.id, 'equations'], { offset, limit: PAGE_LENGTH });
  return paged(load, (page) => table('In the latest report', columns, page.items), PAGE_LENGTH);
}

function librarySection(api) {
  const search = ({ species }) =>
    versionList(api, { origin: 'library', species: species.trim() || null }, 'The library has none for that species.');
  const species = field('Species', input('species', { required: false, placeholder: 'Picea abies' }));
  return section('Library', 'Published equations. They serve where the project has none of its own.', form('Search', search, species));
}

/** @param {import('../core/context.js').Context} context */
export async function equationsPage(context) {
  const { api, route, session } = context;
  const mayAdd = session.rights.includes('analyse');
  if (route.add && mayAdd) {
    return paperPage(context);
  }
  if (route.equation) {
    return versionPage(context);
  }
  if (route.fit) {
    return fitPage(context);
  }
  const [own, drafts, trees] = await Promise.all([
    ownSection(api),
    api.get('equations', { origin: 'project', status: 'draft', limit: 1 }),
    api.all('fits/trees'),
  ]);
  const add = h('a.button', { href: linkTo('equations', { add: 'published' }) }, 'Add a published equation');
  return [
    heading('Equations', 'They turn a tree’s size into its mass. The library’s serve until you approve your own.', mayAdd && add),
    drafts.total > 0 &&
      section('Drafts', null, later(api.all('equations/drafts/reach').then(draftsView), 'Trying the drafts on the project’s trees…')),
    own,
    await fitsSection(context, trees),
    section('In the latest report', null, later(inUse(api))),
    trees.length > 0 && (await compareSection(api)),
    librarySection(api),
  ];
}
