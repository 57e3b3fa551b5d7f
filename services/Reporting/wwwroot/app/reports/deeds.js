// A journal's events in words.
import { h } from '../core/dom.js';
import { count, sentence, shortHash } from '../core/format.js';
import { linkTo } from '../core/route.js';

const report = (id, name) => h('a', { href: linkTo('reports', { report: id }) }, name ?? shortHash(id));
const visit = ({ plot, campaign }) => `plot ${plot}${campaign ? ` in ${campaign}` : ''}`;
const version = (data) => `version ${data.version} of the equation ${data.id}`;

const MOST_SHOWN = 3;
const VERDICTS = { accepted: 'Accepted the visit to', resolved: 'Settled a conflict on', withdrawn: 'Withdrew the visit to' };
const POSITIONS = { exact: 'see exact positions', coarse: 'see only coarse positions', hidden: 'see no positions' };

function published({ id, label, publisher, supersedes, acknowledged }) {
  const caveats = acknowledged ? `Acknowledged ${count(acknowledged.length, 'serious caveat')}.` : 'Acknowledged no caveat.';
  return [
    ['Published ', report(id, label), publisher && ` for ${publisher}`, supersedes && [', in place of ', report(supersedes)]],
    h('p.note', [caveats, ...(acknowledged ?? []).map((caveat) => caveat.statement)].join(' ')),
  ];
}

const WORDS = {
  AreasReviewed: (data) => `${data.accepted ? 'Accepted' : 'Rejected'} ${count(data.changes.length, 'change')} of areas`,
  CorrectionMade: (data) => (data.plot ? `Corrected ${visit(data)}` : 'Made a correction'),
  EquationApproved: (data) => `Approved ${version(data)}`,
  EquationDrafted: (data) => `Drafted ${version(data)}`,
  EquationWithdrawn: (data) => `Withdrew ${version(data)}`,
  EquationsUploaded: () => 'Sent equations',
  EstimateCompleted: (data) => `Made an estimate from ${count(data.uploads, 'upload')}`,
  EstimateRefused: () => 'Could not make an estimate from the data as they stood',
  FellingAccepted: () => 'Sent the records of felled trees',
  FilesErased: (data) => `Erased ${count(data.files.length, 'file')}`,
  FitRecorded: (data) =>
    [data.failed ? 'Could not fit' : 'Fitted', data.response ?? 'equations', data.species && `for ${data.species}`].join(' '),
  HarvestAccepted: () => 'Sent weighed trees',
  HarvestFitted: () => 'Finished fitting the weighed trees',
  MethodSet: (data) => `Set version ${data.version} of the method`,
  MethodUndone: () => 'Took back a method',
  MethodUploaded: () => 'Sent a method',
  PhotosAttached: (data) => `Attached ${count(data.photos.length, 'photo')}`,
  PrivacySet: (data) => `Let viewers ${POSITIONS[data.positions]}`,
  ReportIssued: (data) => ['Issued the draft ', report(data.id)],
  ReportPublished: published,
  SubmissionReceived: (data) => (data.edits ? 'Sent an edited form from a tablet' : 'Sent a form from a tablet'),
  UploadAccepted: (data, upload) => ['Sent ', upload(data.upload)],
  UploadRefused: (data, upload) => ['Sent ', upload(data.upload), ', which was refused'],
  UploadReread: (data, upload) => ['Had ', upload(data.earlier), ' read again'],
  UploadWithdrawn: (data, upload) => ['Withdrew ', upload(data.upload)],
  UploadedEquationsRegistered: () => 'Registered the equations that were sent',
  VisitReviewed: (data) => `${VERDICTS[data.verdict]} ${visit(data)}`,
};

// These go with a deed, and say nothing more to a reader.
const BOOKKEEPING = ['LedgerUpdated', 'UploadScreened', 'VisitsAccepted'];

const spelledOut = (type) => sentence(type.replace(/\B[A-Z]/g, ' $&').toLowerCase());

/** @param {Map<string, object>} uploads those whose files are known, by id */
export function deedsOf({ events }, uploads) {
  function upload(id) {
    const names = uploads.get(id)?.files.map((file) => file.name) ?? [];
    const files = names.length > MOST_SHOWN ? `${names[0]} and ${count(names.length - 1, 'other file')}` : names.join(', ');
    return h('span', { title: `Upload ${id}` }, files || `upload ${shortHash(id)}`);
  }
  const words = ({ type, data }) => (Object.hasOwn(WORDS, type) ? WORDS[type](data, upload) : spelledOut(type));
  const lines = events
    .filter(({ type }) => !BOOKKEEPING.includes(type))
    .map((event) => h('div', words(event), event.data.reason && h('p.note', `Reason: ${event.data.reason}`)));
  if (lines.length > MOST_SHOWN) {
    return [lines[0], h('details', h('summary', `${lines.length - 1} more`), lines.slice(1))];
  }
  return lines.length > 0 ? lines : 'Brought the list of visits up to date';
}
