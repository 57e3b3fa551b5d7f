import { announce, fill, h } from '../core/dom.js';
import { dropZone } from '../core/drop.js';
import { count } from '../core/format.js';
import { field, select } from '../core/forms.js';
import { reload } from '../core/route.js';
import { section } from '../core/views.js';
import { Vocabulary } from './columns.js';
import { workbench } from './workbench.js';

const DROP = { title: 'Drop files here, or choose them', note: 'Excel workbooks, CSV files or a zip of them.', multiple: true };

function bodyOf(files, mapping) {
  const body = new FormData();
  body.append('mapping', JSON.stringify(mapping));
  files.forEach((file) => body.append('file', file, file.name));
  return body;
}

const keepField = () =>
  field(
    'Your rules are for',
    select({ name: 'keep' }, [
      ['', 'This upload'],
      ['yes', 'Every upload from now on'],
    ]),
    'A date or campaign that you typed is never kept for later uploads.',
  );

/** @param {import('../core/context.js').Context} context */
export async function newUploadSection({ api, project }) {
  const savedRules = ['projects', project.id, 'mapping'];
  const [vocabulary, templates, saved] = await Promise.all([Vocabulary.load(api), api.get('uploads/templates'), api.get(savedRules)]);
  const chosen = h('p');
  let files = [];

  async function store(mapping, { keep }) {
    const sent = await api.post('uploads', bodyOf(files, mapping));
    if (keep) {
      // Next year's plots must not be filed under this year.
      const sets = sent.mapping.sets.filter((rule) => !['date', 'campaign'].includes(vocabulary.findAnywhere(rule.name)?.name));
      await api.send('PUT', savedRules, { ...sent.mapping, sets });
    }
    announce(sent.duplicate ? 'These files were uploaded before, so nothing changed.' : 'Stored. The overview will update by itself.');
    reload();
  }

  const bench = workbench({
    api,
    vocabulary,
    mapping: saved,
    preview: (mapping) => api.post('uploads/preview', bodyOf(files, mapping)),
    ending: (mapping) => [`Upload ${count(files.length, 'file')}`, mapping !== saved && keepField()],
    store,
  });

  function take(dropped) {
    if (dropped.length > 0) {
      files = dropped;
      const names = files.map((file) => file.name).join(', ');
      fill(chosen, h('strong', 'Chosen: '), names, ' ', h('button.quiet', { type: 'button', onclick: reload }, 'Start again'));
      bench.read();
    }
  }

  const template = (name, index) => [index > 0 && ', ', h('a', { href: api.url(['uploads', 'templates', name]), download: name }, name)];
  const blanks = h('details', h('summary', 'Blank tables to fill in'), h('p', templates.files.map(template)));
  return section('New upload', null, dropZone(DROP, take), blanks, chosen, bench.element);
}
