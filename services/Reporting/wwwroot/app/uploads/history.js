import { h } from '../core/dom.js';
import { count, moment, sentence } from '../core/format.js';
import { opening } from '../core/forms.js';
import { badge, later, paged, section, table } from '../core/views.js';
import { findingList } from './findings.js';
import { readAgainLink } from './read-again.js';
import { withdrawalButton } from './withdrawal.js';

const PAGE_LENGTH = 10;

const nameOf = (upload, file) => (upload.kind === 'correction' ? 'A correction' : file.name);

/** @param {import('../core/context.js').Context} context */
export async function historySection({ api, session }) {
  const files = (upload) =>
    upload.files.map((file, index) => [
      index > 0 && ', ',
      h('a', { href: api.url(['uploads', upload.id, 'files', file.hash]), download: file.name }, nameOf(upload, file)),
    ]);
  function findings(upload) {
    const total = Object.values(upload.problem_counts).reduce((sum, each) => sum + each, 0);
    // The findings are worth reading even if the files are gone.
    const rows = () => api.get(['uploads', upload.id, 'rows']).catch(() => []);
    const list = async () => findingList({ ...upload, rows: await rows() }, { isStored: upload.status === 'accepted' });
    return total === 0 ? 'None' : opening(count(total, 'finding'), 'Found at the upload', () => later(list()));
  }
  const changes = (upload) => h('div.actions', readAgainLink(upload), withdrawalButton(api, upload));
  const status = (upload) => [
    badge(upload.withdrawal?.replaced_by ? 'Replaced' : sentence(upload.status), upload.status === 'accepted' ? 'good' : 'warn'),
    upload.withdrawal && h('p.note', upload.withdrawal.reason),
  ];
  const columns = [
    { title: 'Sent', cell: (upload) => moment(upload.when) },
    { title: 'By', cell: (upload) => upload.who.name },
    { title: 'Files', cell: files },
    { title: 'Status', cell: status },
    { title: 'Findings', cell: findings },
    session.rights.includes('analyse') && { title: 'Change', cell: changes },
  ];
  const draw = (page) => (page.total > 0 ? table('Uploads', columns, page.items) : h('p', 'Nothing has been uploaded yet.'));
  const list = await paged((offset) => api.get('uploads', { offset, limit: PAGE_LENGTH }), draw, PAGE_LENGTH);
  return section('Earlier uploads', 'Every file is kept as it was sent.', list);
}
