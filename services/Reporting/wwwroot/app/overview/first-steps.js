// Leads a new project from its spreadsheet to its first published report.
import { fill, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { badge, section } from '../core/views.js';

const EXAMPLE = `plot,date,area_m2,tree,species,dbh_cm,height_m
A1,2024-08-14,200,1,Picea abies,18.4,11.2
A1,2024-08-14,200,2,Picea abies,12.1,`;

/** What a project shows until it has figures. @param {import('../core/context.js').Context} context */
export function firstSteps({ session }) {
  if (!session.rights.includes('upload')) {
    return section('No figures yet', null, h('p', 'They will appear here, by themselves, once someone has uploaded an inventory.'));
  }
  const step = (title, ...content) => h('li', h('h3', title), content);
  const link = (text, page, values) => h('a', { href: linkTo(page, values) }, text);
  return section(
    'No figures yet. Start with your trees',
    'Your spreadsheet is the only file that you need. This page will show which steps are left.',
    h(
      'ol.steps',
      step(
        'Upload your spreadsheet',
        h('p', 'One table with a row for each tree is enough. Its columns may have other names and units than these.'),
        h('pre', { tabindex: 0 }, EXAMPLE),
        h('p', h('a.button.primary', { href: linkTo('uploads') }, 'Upload files')),
      ),
      step(
        'Give the areas',
        h('p', link('Type in the hectares', 'settings', { part: 'strata' }), ', or drop a map of the boundaries, to get totals in tonnes.'),
      ),
      step(
        'Say where the forest is',
        h('p', link('Choose the climate and the country', 'settings'), '. They pick the published equations and factors that serve.'),
      ),
      step('Review what was held', h('p', 'A plot with an impossible value stays out of the figures until you correct it.')),
      step('Publish', h('p', 'The report is then signed and never changes, and anyone with its bundle can verify it.')),
    ),
  );
}

async function stepsLeft({ api, project, session }, report, overview) {
  const [published, { method }, held] = await Promise.all([
    api.get('reports', { status: 'published', limit: 1 }),
    api.get(['methods', project.id]),
    api.get('visits', { status: 'held', limit: 1 }),
  ]);
  if (published.total > 0) {
    return null;
  }
  const hasTotal = overview.headlines.some(({ figure }) => figure?.quantity === 'carbon_stock');
  const steps = [
    ['Give the areas', linkTo('settings', { part: 'strata' }), hasTotal, 'Without them there are no totals in tonnes.'],
    ['Say where the forest is', linkTo('settings'), method.climate && method.region, 'Choose the climate and the country.'],
    ['Review what was held', linkTo('uploads'), held.total === 0, `The figures leave out ${count(held.total, 'visit')}.`],
    [
      'Publish the report',
      linkTo('reports', { report }),
      false,
      session.rights.includes('approve') ? 'You see its caveats first.' : 'An approver does this.',
    ],
  ];
  const item = ([title, href, isDone, why]) => h('li', h('a', { href }, title), h('p.note', isDone ? badge('Done', 'good') : why));
  return h('nav.next-steps', { 'aria-label': 'Next steps' }, h('h2', 'Steps to your first published report'), h('ol', steps.map(item)));
}

/** Stands over the latest figures until a report has been published. @param {import('../core/context.js').Context} context */
export function nextSteps(context, report, overview) {
  const holder = h('div');
  if (context.session.rights.includes('analyse') && !context.route.report) {
    // The steps are only a guide, so the figures do not wait for them, and do without them if a request fails.
    stepsLeft(context, report, overview).then(
      (steps) => fill(holder, steps),
      () => holder.remove(),
    );
  }
  return holder;
}
