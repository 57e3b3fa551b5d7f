// One visit, to correct, accept, withdraw or settle. Every decision makes a new version, with who and why.
import { announce, h } from '../core/dom.js';
import { moment, sentence } from '../core/format.js';
import { confirming, field, form, input } from '../core/forms.js';
import { go, linkTo } from '../core/route.js';
import { badge, heading, section, table, trail } from '../core/views.js';
import { changeList } from './changes.js';
import { Vocabulary } from './columns.js';
import { errorsFirst, lineOf, severityBadge, visitName } from './findings.js';
import { editsIn, rowFinder, rowsEditor, rowsTables, showRow } from './rows.js';

const TONES = { accepted: 'good', held: 'bad', withdrawn: 'plain', unreached: 'plain' };

export const visitBadge = ({ status, conflict }) => (conflict === true ? badge('Conflict', 'bad') : badge(sentence(status), TONES[status]));

const reasonField = () => field('Reason', input('reason', { size: 44 }));

const rowAt = (visit, { file, line }) =>
  visit.rows.findLast(({ source }) => source && source.file === file && source.line === Number(line));

function findingsOf(visit) {
  function item(problem) {
    const isSame = (other) => other.message === problem.message && other.line === problem.line;
    const row = visit.rows.find((each) => each.problems.some(isSame)) ?? rowAt(visit, problem);
    const show =
      row && visit.conflict.length === 0 && h('button.quiet', { type: 'button', onclick: () => showRow(row.id) }, 'Show the row');
    const place = row && !row.origin ? 'Added in a correction' : lineOf(row?.origin ?? problem);
    return h('li', severityBadge(problem), h('div', problem.message, h('p.note', place, ' ', show)));
  }
  return visit.problems.length > 0 && h('ul.findings.long', { tabindex: 0 }, errorsFirst(visit.problems).map(item));
}

function conflictSection(visit, vocabulary, decide) {
  const textOf = (row) => JSON.stringify([row.table, Object.entries(row.cells).sort()]);
  const isShared = (row) => visit.conflict.every((side) => side.rows.some((other) => textOf(other) === textOf(row)));
  function card(side) {
    const keep = ({ reason }) => decide('resolutions', { reason, keep: side.upload });
    const own = side.rows.filter((row) => !isShared(row));
    return h(
      'div.card',
      h('h3', `Sent by ${side.who.name}, ${moment(side.when)}`),
      own.length > 0 ? rowsTables(visit, vocabulary, own) : h('p', 'It has no row that the other lacks.'),
      decide && h('p', confirming('Keep this one', `Keep what ${side.who.name} sent`, 'The other stays on record.', keep, reasonField())),
    );
  }
  const note = 'Different data were sent for this visit, and none counts until one is chosen. Only the rows that differ are shown.';
  return section('Conflict', note, h('div.columns', visit.conflict.map(card)));
}

function rowsSection(visit, vocabulary, route, decide) {
  const omitted = visit.rows_omitted > 0 && `${visit.rows_omitted} rows are not shown.`;
  const wanted = rowAt(visit, route);
  if (wanted) {
    // The page is not on the screen yet.
    setTimeout(() => showRow(wanted.id));
  }
  if (!decide) {
    const tables = h('div', rowsTables(visit, vocabulary, visit.rows));
    return section('Rows', omitted, rowFinder(visit, tables, route.find), tables);
  }
  const editor = rowsEditor(visit, vocabulary);
  const action = visit.status === 'withdrawn' ? 'Restore visit' : 'Save correction';
  return section(
    'Rows',
    omitted || 'Numbers are in the units that the crew wrote, and so are those that you type.',
    rowFinder(visit, editor, route.find),
    form(action, ({ reason }) => decide('corrections', { reason, ...editsIn(editor, visit) }), editor, reasonField()),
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
  const asked = { plot: route.plot, campaign: route.campaign };
  const [visit, vocabulary] = await Promise.all([api.get('visits/review', asked), Vocabulary.load(api)]);
  async function send(decision, body) {
    const after = await api.post(['visits', decision], { plot: visit.plot, campaign: visit.campaign, version: visit.version, ...body });
    announce(`Saved. The visit is ${after.status}.`);
    go(linkTo('uploads', { plot: after.plot, campaign: after.campaign }));
  }
  const decide = session.rights.includes('analyse') && send;
  const inConflict = visit.conflict.length > 0;
  const title = visitName(visit);
  return [
    trail(['Uploads', linkTo('uploads')], [title]),
    heading(title, [visitBadge({ ...visit, conflict: inConflict }), ` version ${visit.version}`], decide && otherDecisions(visit, decide)),
    findingsOf(visit),
    inConflict ? conflictSection(visit, vocabulary, decide) : rowsSection(visit, vocabulary, route, decide),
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
          { title: 'Changes', cell: (step) => changeList(step.changes, visit, vocabulary) },
        ],
        visit.history,
      ),
    ),
  ];
}
