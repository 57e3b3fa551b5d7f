import { h } from '../core/dom.js';
import { count, moment, sentence } from '../core/format.js';
import { opening } from '../core/forms.js';
import { badge, paged, problemList, section, table } from '../core/views.js';
import { withdrawalButton } from './withdrawal.js';

const PAGE_LENGTH = 10;

/** @param {import('../core/context.js').Context} context */
export async function historySection({ api, session }) {
  const files = (upload) =>
    upload.files.map((file, index) => [
      index > 0 && ', ',
      h('a', { href: api.url(['uploads', upload.id, 'files', file.hash]), download: file.name }, file.name),
    ]);
  function findings(upload) {
    const total = Object.values(upload.problem_counts).reduce((sum, each) => sum + each, 0);
    return total === 0 ? 'None' : opening(count(total, 'finding'), 'Found at the upload', () => problemList(upload.problems));
  }
  const status = (upload) => [
    badge(sentence(upload.status), upload.status === 'accepted' ? 'good' : 'warn'),
    upload.withdrawal && h('p.note', upload.withdrawal.reason),
  ];
  const columns = [
    { title: 'Sent', cell: (upload) => moment(upload.when) },
    { title: 'By', cell: (upload) => upload.who.name },
    { title: 'Files', cell: files },
    { title: 'Status', cell: status },
    { title: 'Findings', cell: findings },
    session.rights.includes('analyse') && { title: 'Undo', cell: (upload) => withdrawalButton(api, upload) },
  ];
  const draw = (page) => (page.total > 0 ? table('Uploads', columns, page.items) : h('p', 'Nothing has been uploaded yet.'));
  const list = await paged((offset) => api.get('uploads', { offset, limit: PAGE_LENGTH }), draw, PAGE_LENGTH);
  return section('Earlier uploads', 'Every file is kept as it was sent.', list);
}
