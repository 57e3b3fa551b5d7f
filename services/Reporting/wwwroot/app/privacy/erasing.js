import { announce, h } from '../core/dom.js';
import { moment, sentence, shortHash } from '../core/format.js';
import { confirming, field, input } from '../core/forms.js';
import { go, linkTo, reload } from '../core/route.js';
import { badge, paged, section, table } from '../core/views.js';

const PAGE_LENGTH = 10;
const FOR_GOOD = 'This cannot be undone. Backups that were made before now still hold it.';

const confirmation = (what) => [
  field('Reason', input('reason'), 'It is kept for good, so do not repeat what you erase.'),
  field(`Type ${what}`, input('confirm')),
];

/** @param {import('../core/context.js').Context} context */
export async function filesSection({ api, project }) {
  const erased = new Set((await api.all(['projects', project.id, 'erasures'])).flatMap((erasure) => erasure.files));

  function erasing({ upload, file }) {
    async function erase(values) {
      await api.post(['uploads', upload.id, 'files', file.hash, 'erasure'], values);
      announce(`${file.name} is erased.`);
      reload();
    }

    const explanation = `If it was read, its upload's rows go with it, and so do the drafts that rested on them. ${FOR_GOOD}`;
    return erased.has(file.hash)
      ? badge('Erased')
      : confirming('Erase', `Erase ${file.name}?`, explanation, erase, confirmation('the file’s name'));
  }

  const columns = [
    { title: 'File', cell: ({ file }) => file.name },
    { title: 'Sent', cell: ({ upload }) => `${moment(upload.when)} by ${upload.who.name}` },
    { title: 'Upload', cell: ({ upload }) => sentence(upload.status) },
    { title: 'Erase', cell: erasing },
  ];
  const filesOf = (upload) => [...upload.files, ...upload.photos].map((file) => ({ upload, file }));
  const draw = (page) => (page.total > 0 ? table('Files', columns, page.items.flatMap(filesOf)) : h('p', 'Nothing has been uploaded yet.'));
  return section(
    'Erase a file',
    'If a file was read, withdraw its upload first. A file in a published report’s bundle cannot be erased.',
    await paged((offset) => api.get('uploads', { offset, limit: PAGE_LENGTH }), draw, PAGE_LENGTH),
  );
}

/** @param {import('../core/context.js').Context} context */
export async function erasedSection({ api, project }) {
  const erasures = await api.all(['projects', project.id, 'erasures']);
  const columns = [
    { title: 'When', cell: (erasure) => moment(erasure.when) },
    { title: 'By', cell: (erasure) => erasure.who.name },
    { title: 'Reason', cell: (erasure) => erasure.reason },
    { title: 'Hashes', cell: (erasure) => h('code', erasure.files.map(shortHash).join(' ')) },
    { title: 'Status', cell: (erasure) => (erasure.finished ? badge('Gone', 'good') : badge('Under way', 'warn')) },
  ];
  return erasures.length > 0 && section('Erased files', 'Each is an entry of the journal.', table('Erased files', columns, erasures));
}

/** @param {import('../core/context.js').Context} context */
export function projectSection({ api, project }) {
  async function erase(values) {
    await api.post(['projects', project.id, 'erasure'], values);
    announce(`${project.name} is erased.`);
    go(linkTo('projects', { project: null }));
  }

  const explanation = `Every upload and report goes, published ones too, and its keys are revoked. ${FOR_GOOD}`;
  return section(
    'Erase the project',
    'Only a record stays: who, when, why, and the hashes. Its id is never used again.',
    confirming('Erase the project', `Erase ${project.name}?`, explanation, erase, confirmation(`the project’s id, ${project.id}`)),
  );
}
