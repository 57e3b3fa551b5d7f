// One visit, to correct, accept, withdraw or settle. Every decision makes a new version, with who and why.
import { announce, h } from '../core/dom.js';
import { moment, sentence } from '../core/format.js';
import { confirming, field, form, input } from '../core/forms.js';
import { go, linkTo, reload } from '../core/route.js';
import { badge, heading, problemList, section, table, trail } from '../core/views.js';
import { editsIn, rowsEditor, rowsTables } from './rows.js';

const TONES = { accepted: 'good', held: 'bad', withdrawn: 'plain', unreached: 'plain' };

export const visitBadge = ({ status, conflict }) => (conflict === true ? badge('Conflict', 'bad') : badge(sentence(status), TONES[status]));

const reasonField = () => field('Reason', input('reason', { size: 44 }));

function conflictSection(visit, decide) {
  const textOf = (row) => JSON.stringify([row.table, Object.entries(row.cells).sort()]);
  const isShared = (row) => visit.conflict.every((side) => side.rows.some((other) => textOf(other) === textOf(row)));
  function card(side) {
    const keep = ({ reason }) => decide('resolutions', { reason, keep: side.upload });
    const own = side.rows.filter((row) => !isShared(row));
    return h(
      'div.card',
      h('h3', `Sent by ${side.who.name}, ${moment(side.when)}`),
      own.length > 0 ? rowsTables(visit.columns, own) : h('p', 'It has no row that the other lacks.'),
      decide && h('p', confirming('Keep this one', `Keep what ${side.who.name} sent`, 'The other stays on record.', keep, reasonField())),
    );
  }
  const note = 'Different data were sent for this visit, and none counts until one is chosen. Only the rows that differ are shown.';
  return section('Conflict', note, h('div.columns', visit.conflict.map(card)));
}

function rowsSection(visit, decide) {
  const omitted = visit.rows_omitted > 0 && `${visit.rows_omitted} rows are not shown.`;
  if (!decide) {
    return section('Rows', omitted, rowsTables(visit.columns, visit.rows));
  }
  const editor = rowsEditor(visit);
  const action = visit.status === 'withdrawn' ? 'Restore visit' : 'Save correction';
  return section(
    'Rows',
    omitted,
    form(action, ({ reason }) => decide('corrections', { reason, ...editsIn(editor) }), editor, reasonField()),
  );
}

function otherDecisions(visit, decide) {
  const ask = (label, route, explanation) =>
    confirming(label, label, explanation, ({ reason }) => decide(route, { reason }), reasonField());
  const hasWarnings = visit.status === 'accepted' && visit.problems.length > 0;
  const mayWithdraw = visit.status !== 'withdrawn' && visit.conflict.length === 0;
  return [
    hasWarnings && ask('Accept the warnings', 'acceptances', 'Say that the values are right as they stand.'),
    mayWithdraw && ask('Withdraw visit', 'withdrawals', 'It leaves every figure from now on, and can be restored.'),
  ];
}

function photosSection(api, photos) {
  function photo({ upload, hash, name }) {
    const address = api.url(['uploads', upload, 'photos', hash]);
    return h('a', { href: address, target: '_blank' }, h('img', { src: address, alt: name, loading: 'lazy' }));
  }
  return photos.length > 0 && section('Photos', null, h('div.pictures', photos.map(photo)));
}

/** @param {import('../core/context.js').Context} context */
export async function reviewPage({ api, route, session }) {
  const visit = await api.get('visits/review', { plot: route.plot, campaign: route.campaign });
  async function send(decision, body) {
    const after = await api.post(['visits', decision], { plot: visit.plot, campaign: visit.campaign, version: visit.version, ...body });
    announce(`Saved. The visit is ${after.status}.`);
    if (after.plot === visit.plot && after.campaign === visit.campaign) {
      reload();
    } else {
      go(linkTo('uploads', { plot: after.plot, campaign: after.campaign }));
    }
  }
  const decide = session.rights.includes('analyse') && send;
  const inConflict = visit.conflict.length > 0;
  const title = `Plot ${visit.plot}${visit.campaign ? `, ${visit.campaign}` : ''}`;
  return [
    trail(['Uploads', linkTo('uploads')], [title]),
    heading(title, [visitBadge({ ...visit, conflict: inConflict }), ` version ${visit.version}`], decide && otherDecisions(visit, decide)),
    problemList(visit.problems),
    inConflict ? conflictSection(visit, decide) : rowsSection(visit, decide),
    photosSection(api, visit.photos),
    section(
      'History',
      null,
      table(
        'History',
        [
          { title: 'What', cell: (step) => sentence(step.action) },
          { title: 'When', cell: (step) => moment(step.when) },
          { title: 'Who', cell: (step) => step.who.name },
          { title: 'Why', cell: (step) => step.reason },
        ],
        visit.history,
      ),
    ),
  ];
}
