// What each tablet has sent, and what of it is held.
import { h } from '../core/dom.js';
import { count, moment, number } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { badge, heading, paged, section, table, trail } from '../core/views.js';
import { visitBadge } from '../uploads/review.js';

const PAGE_LENGTH = 15;

const visitLink = ({ plot, campaign }) =>
  h('a', { href: linkTo('uploads', { plot, campaign }) }, campaign ? `${plot}, ${campaign}` : plot);

const tabletLink = ({ id, name }) => h('a', { href: linkTo('tablets', { tablet: id }) }, name);

const firstError = ({ problems }) => problems.find((problem) => problem.severity === 'error')?.message;

/** @param {object[]} tablets the held visits of all are listed, each with its tablet if there are several */
async function heldSection(tablets) {
  const held = tablets.flatMap((tablet) => tablet.held.map((visit) => ({ ...visit, tablet })));
  const columns = [
    { title: 'Plot', cell: visitLink },
    tablets.length > 1 && { title: 'Tablet', cell: (visit) => visit.tablet.name },
    { title: 'Status', cell: visitBadge },
    { title: 'Why', cell: firstError },
  ];
  const load = async (offset) => ({
    items: held.slice(offset, offset + PAGE_LENGTH),
    total: held.length,
    next_offset: offset + PAGE_LENGTH < held.length ? offset + PAGE_LENGTH : null,
  });
  const note = 'These visits count in no figure. Open one to mend its rows, or tell its crew while they are still near the plot.';
  return held.length > 0 && section('Held', note, await paged(load, (page) => table('Held', columns, page.items), PAGE_LENGTH));
}

export const loadTablets = (api) => api.all(['projects', api.project, 'tablets', 'activity']);

export async function activitySections(tablets) {
  const flagged = (amount) => (amount > 0 ? badge(number(amount, 0), 'bad') : '0');
  const columns = [
    { title: 'Tablet', cell: (tablet) => [tabletLink(tablet), ' ', tablet.revoked_at && badge('Revoked')] },
    { title: 'Last sent', cell: (tablet) => (tablet.last_sent ? moment(tablet.last_sent) : 'Never') },
    { title: 'Forms and files sent', numeric: true, cell: (tablet) => number(tablet.sent, 0) },
    { title: 'Refused', numeric: true, cell: (tablet) => flagged(tablet.refused) },
    { title: 'Visits held', numeric: true, cell: (tablet) => flagged(tablet.held.length) },
  ];
  const list = tablets.length > 0 ? table('Tablets', columns, tablets) : h('p', 'No tablet has been set up for this project.');
  return [section('What each has sent', null, list), await heldSection(tablets)];
}

function outcomeOf({ upload, visits }) {
  if (upload.status === 'refused') {
    return [badge('Refused', 'bad'), ' ', firstError(upload)];
  }
  if (upload.withdrawal) {
    return [badge(upload.withdrawal.replaced_by ? 'Replaced' : 'Withdrawn'), ' ', upload.withdrawal.reason];
  }
  const line = (visit) => h('p', visitBadge(visit), ' ', visitLink(visit));
  const heldFirst = visits.toSorted((first, second) => (second.status === 'held') - (first.status === 'held'));
  const rest = heldFirst.slice(PAGE_LENGTH);
  return [
    visits.length === 0 && 'It holds no visit.',
    heldFirst.slice(0, PAGE_LENGTH).map(line),
    rest.length > 0 && h('details', h('summary', `${rest.length} more`), rest.map(line)),
  ];
}

function contentOf({ upload }) {
  const what = upload.kind === 'form' ? 'A form' : upload.kind === 'visits' ? 'Visits' : upload.files.map((file) => file.name).join(', ');
  return upload.photos.length > 0 ? `${what}, with ${count(upload.photos.length, 'photo')}` : what;
}

/** @param {import('../core/context.js').Context} context */
export async function tabletPage({ api, project, route }) {
  const tablet = (await loadTablets(api)).find((each) => each.id === route.tablet);
  if (!tablet) {
    throw new Error('This project has no such tablet.');
  }
  const columns = [
    { title: 'Received', cell: ({ upload }) => moment(upload.when) },
    { title: 'What', cell: contentOf },
    { title: 'How it stands now', cell: outcomeOf },
  ];
  const load = (offset) => api.get(['projects', project.id, 'tablets', tablet.id, 'uploads'], { offset, limit: PAGE_LENGTH });
  const draw = (page) => (page.total > 0 ? table('Sent', columns, page.items) : h('p', 'It has sent nothing yet.'));
  const revoked = tablet.revoked_at ? ` Its key was revoked on ${moment(tablet.revoked_at)}.` : '';
  const totals = `${count(tablet.sent, 'form or file', 'forms and files')} sent, ${count(tablet.held.length, 'visit')} held.`;
  return [
    trail(['Tablets', linkTo('tablets')], [tablet.name]),
    heading(tablet.name, totals + revoked),
    await heldSection([tablet]),
    section('All that it sent', 'A form that is missing here is still on the tablet.', await paged(load, draw, PAGE_LENGTH)),
  ];
}
