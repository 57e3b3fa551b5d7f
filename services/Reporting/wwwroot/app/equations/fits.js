import { h } from '../core/dom.js';
import { count, moment } from '../core/format.js';
import { field, form, select } from '../core/forms.js';
import { go, linkTo } from '../core/route.js';
import { badge, heading, paged, section, table, trail } from '../core/views.js';
import { calibrationForm } from './calibrate.js';
import { fitView } from './fit-view.js';
import { versionBadge } from './version.js';
import { responseName, versionLink } from './words.js';

const PAGE_LENGTH = 10;
const FORMS = [
  ['', 'Automatic'],
  ['power', 'a D^b'],
  ['power-height', 'a D^b H^c'],
  ['log-quadratic', 'a D^b exp(c ln(D)²)'],
  ['combined', 'a (D² H)^b'],
];
const METHODS = [
  ['log', 'On logarithms'],
  ['nls', 'Weighted nonlinear'],
];

const nameOf = (fit) => `${responseName(fit.response ?? 'factors')}, ${fit.species ?? 'all species'}`;

const draftsOf = (fit) => fit.drafts.map((draft) => h('p', versionLink(draft), ' ', versionBadge(draft)));

async function fitForms(api, trees) {
  async function start(values) {
    const request = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
    const [fit] = (await api.post('fits', request)).items;
    go(linkTo('equations', { fit: fit.id }));
  }
  const responses = [...new Set(trees.flatMap((tree) => Object.keys(tree.responses)))].sort();
  const species = [...new Set(trees.map((tree) => tree.species).filter(Boolean))].sort();
  const fitForm = form(
    'Fit',
    start,
    field(
      'Response',
      select(
        { name: 'response' },
        responses.map((response) => [response, responseName(response)]),
        'aboveground',
      ),
    ),
    species.length > 1 && field('Trees', select({ name: 'species' }, [['', 'All species together'], ...species])),
    field('Form', select({ name: 'form' }, FORMS)),
    field('Method', select({ name: 'method' }, METHODS)),
  );
  return [fitForm, await calibrationForm(api, start, responses, species)];
}

/** @param {import('../core/context.js').Context} context @param {object[]} trees the project's felled trees */
export async function fitsSection({ api, session }, trees) {
  const columns = [
    { title: 'Fit', cell: (fit) => h('a', { href: linkTo('equations', { fit: fit.id }) }, nameOf(fit)) },
    { title: 'Trees', cell: (fit) => fit.trees },
    { title: 'Made', cell: (fit) => `${moment(fit.when)}, ${fit.upload ? 'at an upload' : `by ${fit.who.name}`}` },
    { title: 'Gave', cell: (fit) => (fit.status === 'failed' ? badge('Failed', 'bad') : draftsOf(fit)) },
  ];
  const draw = (page) => page.total > 0 && table('Fits', columns, page.items);
  const note =
    trees.length > 0
      ? `The project has ${count(trees.length, 'felled tree')}. A fit gives a draft, which changes no figure until it is approved.`
      : 'Upload a harvest table, with each felled tree’s diameter and dry mass, and it is fitted at once.';
  return section(
    'Fits',
    note,
    trees.length > 0 && session.rights.includes('analyse') && (await fitForms(api, trees)),
    await paged((offset) => api.get('fits', { offset, limit: PAGE_LENGTH }), draw, PAGE_LENGTH),
  );
}

/** @param {import('../core/context.js').Context} context */
export async function fitPage({ api, route }) {
  const fit = await api.get(['fits', route.fit]);
  const made = fit.result?.calibration ? 'Calibrated on' : 'Fitted to';
  return [
    trail(['Equations', linkTo('equations')], ['Fit']),
    heading(nameOf(fit), `${made} ${count(fit.trees, 'felled tree')}, ${moment(fit.when)}`),
    fit.drafts.length > 0 && section('What it gave', 'Open a draft to see its effect on the stock, and to approve it.', draftsOf(fit)),
    section('How well it fits', null, fitView(api, fit)),
  ];
}
