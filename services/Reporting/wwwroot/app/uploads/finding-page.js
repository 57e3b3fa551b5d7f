// Where a report's warning leads: to the visits, the species or the lines of a file that raised it.
import { h } from '../core/dom.js';
import { moment } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { heading, later, section, trail } from '../core/views.js';
import { findingList } from './findings.js';
import { readAgainLink } from './read-again.js';
import { visitList } from './visits.js';

const PAGE_LENGTH = 50;

// These name no plot, and quote the species first.
const OF_SPECIES = ['unknown_species', 'generic_equation', 'foreign_equation', 'species_code'];

async function speciesSection(api, code) {
  const { problems } = await api.get('reports/latest');
  function item({ message }) {
    const species = message.match(/'(.*?)' (?:is|was) /)?.[1];
    return h('li', message, ' ', species && h('a', { href: linkTo('uploads', { species }) }, 'Show its plots'));
  }
  return section('Species', null, h('ul', problems.filter((problem) => problem.code === code).map(item)));
}

async function fileSections({ api, session }, code) {
  const own = (upload) => upload.problems.filter((problem) => problem.code === code && !problem.plot);
  const uploads = (await api.all('uploads')).filter((upload) => upload.status === 'accepted' && own(upload).length > 0);
  async function findings(upload) {
    const rows = await api.get(['uploads', upload.id, 'rows']);
    return findingList({ problems: own(upload), problem_counts: {}, rows }, { isStored: true });
  }
  const names = (upload) => upload.files.map((file) => file.name).join(', ');
  const again = (upload) => session.rights.includes('analyse') && h('p', readAgainLink(upload));
  const sent = (upload) => `Sent by ${upload.who.name}, ${moment(upload.when)}`;
  return uploads.slice(0, PAGE_LENGTH).map((upload) => section(names(upload), sent(upload), later(findings(upload)), again(upload)));
}

async function sectionsFor(context) {
  const { api, route } = context;
  if (OF_SPECIES.includes(route.problem)) {
    return speciesSection(api, route.problem);
  }
  const query = { problem: route.problem, species: route.species };
  const files = route.problem ? await fileSections(context, route.problem) : [];
  const hasVisits = files.length === 0 || (await api.get('visits', { ...query, limit: 1 })).total > 0;
  const visits = hasVisits && (await visitList(api, query, 'No visit has it now.', PAGE_LENGTH));
  return [visits && section('Visits', 'Choose a plot to see its rows.', visits), files];
}

/** @param {import('../core/context.js').Context} context */
export async function findingPage(context) {
  const title = context.route.species ? `Plots with the species ${context.route.species}` : 'The rows behind a warning';
  return [trail(['Uploads', linkTo('uploads')], [title]), heading(title), await sectionsFor(context)];
}
