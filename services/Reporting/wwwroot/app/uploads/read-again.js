// An earlier upload's files, read by other rules. The new reading takes the old one's place, and both stay on record.
import { announce, h } from '../core/dom.js';
import { moment } from '../core/format.js';
import { field, input } from '../core/forms.js';
import { go, linkTo } from '../core/route.js';
import { heading, trail } from '../core/views.js';
import { Vocabulary } from './columns.js';
import { workbench } from './workbench.js';

const TITLE = 'Read again with other rules';

/** Only tables are read by rules, and of several readings only the last. */
export const readAgainLink = (upload) =>
  upload.kind === 'tables' && !upload.withdrawal?.replaced_by && h('a.button', { href: linkTo('uploads', { again: upload.id }) }, TITLE);

/** @param {import('../core/context.js').Context} context */
export async function readAgainPage({ api, route }) {
  const [upload, vocabulary] = await Promise.all([api.get(['uploads', route.again]), Vocabulary.load(api)]);
  async function store(mapping, { reason }) {
    const read = await api.post(['uploads', upload.id, 'rereading'], { reason, mapping });
    announce(read.duplicate ? 'The rules are the same, so nothing changed.' : 'Read again. The overview will update by itself.');
    go(linkTo('uploads'));
  }
  const bench = workbench({
    api,
    vocabulary,
    mapping: upload.mapping,
    preview: (mapping) => api.post(['uploads', upload.id, 'preview'], mapping),
    ending: () => ['Use these rules', field('Reason', input('reason', { size: 44 }))],
    store,
  });
  bench.read();
  const names = upload.files.map((file) => file.name).join(', ');
  const effect =
    upload.status === 'accepted'
      ? 'The new reading takes the place of the old one, which stays on record. Visits corrected since then are held for another look.'
      : 'This upload is in no figure now. Once it is read again, it counts.';
  return [
    trail(['Uploads', linkTo('uploads')], [TITLE]),
    heading(TITLE, `${names}, sent by ${upload.who.name}, ${moment(upload.when)}`),
    h('p', effect, ' Nothing changes until you say so.'),
    h('section', h('h2', 'How the files are read'), bench.element),
  ];
}
