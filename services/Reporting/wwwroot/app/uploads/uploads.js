import { h } from '../core/dom.js';
import { sentence } from '../core/format.js';
import { field, form, input, select } from '../core/forms.js';
import { linkTo } from '../core/route.js';
import { heading, paged, section, table } from '../core/views.js';
import { changedAreasSection, waitingAreasSection } from './areas.js';
import { historySection } from './history.js';
import { newUploadSection } from './new-upload.js';
import { reviewPage, visitBadge } from './review.js';

const PAGE_LENGTH = 10;

function visitList(api, query, whenNone) {
  const link = ({ plot, campaign }) => h('a', { href: linkTo('uploads', { plot, campaign }) }, plot);
  const worst = ({ problems }) => problems.find((problem) => problem.severity === 'error') ?? problems[0];
  const columns = [
    { title: 'Plot', cell: link },
    { title: 'Campaign', cell: (visit) => visit.campaign },
    { title: 'Status', cell: visitBadge },
    { title: 'First finding', cell: (visit) => worst(visit)?.message },
  ];
  const draw = (page) => (page.total > 0 ? table('Visits', columns, page.items) : h('p', whenNone));
  return paged((offset) => api.get('visits', { ...query, offset, limit: PAGE_LENGTH }), draw, PAGE_LENGTH);
}

function findSection(api) {
  const find = ({ plot, status }) => visitList(api, { plot: plot.trim() || null, status: status || null }, 'No visit matches.');
  const statuses = [['', 'Any'], ...['accepted', 'held', 'withdrawn', 'unreached'].map((status) => [status, sentence(status)])];
  return section(
    'Find a visit',
    'Any visit can be corrected or withdrawn. Its earlier versions are kept.',
    form('Find', find, field('Plot', input('plot', { required: false })), field('Status', select({ name: 'status' }, statuses))),
  );
}

/** @param {import('../core/context.js').Context} context */
export async function uploadsPage(context) {
  const { api, route, session } = context;
  if (route.plot) {
    return reviewPage(context);
  }
  const [upload, held, history, waitingAreas, changedAreas] = await Promise.all([
    session.rights.includes('upload') && newUploadSection(context),
    visitList(api, { status: 'held' }, 'No visit is held.'),
    historySection(context),
    waitingAreasSection(context),
    changedAreasSection(context),
  ]);
  return [
    heading('Uploads', 'Uploads add up, visit by visit. Sending the same files twice changes nothing.'),
    upload,
    waitingAreas,
    section('Held for review', 'One error holds a whole visit out of the figures, since dropping a row would understate its plot.', held),
    history,
    changedAreas,
    findSection(api),
  ];
}
