// Files are tried in a dry run, which stores nothing, until the reader is content with how they were understood.
import { announce, fill, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { field, form, select } from '../core/forms.js';
import { reload } from '../core/route.js';
import { failure, problemList, section, waiting } from '../core/views.js';
import { otherRules, queryFor, ruleList, tableCard } from './mapping.js';

function dropZone(take) {
  const chooser = h('input', { type: 'file', multiple: true });
  chooser.addEventListener('change', () => {
    take([...chooser.files]);
    // Otherwise the same file, mended and chosen again, would be no change.
    chooser.value = '';
  });
  function drag(event) {
    event.preventDefault();
    event.currentTarget.classList.toggle('over', event.type === 'dragover');
    if (event.type === 'drop') {
      take([...event.dataTransfer.files]);
    }
  }
  return h(
    'label.drop',
    { ondragover: drag, ondragleave: drag, ondrop: drag },
    h('strong', 'Drop files here, or choose them'),
    h('span.note', 'CSV, TSV, xlsx or zip; also method.json and equations.json. Nothing is stored until you say so.'),
    chooser,
  );
}

function summaryOf(run) {
  const parts = [
    [run.plots, 'plot'],
    [run.visits, 'visit'],
    [run.clusters, 'cluster'],
    [run.unreached, 'plot not reached', 'plots not reached'],
    [run.trees, 'tree'],
    [run.logs, 'log'],
    [run.points, 'first-phase point'],
    [run.strata, 'stratum', 'strata'],
    [run.stands, 'stand'],
    [run.harvest_trees, 'felled tree'],
  ]
    .filter(([amount]) => amount > 0)
    .map((part) => count(...part));
  return [
    h('p', h('strong', 'On their own, these files give: '), parts.join(', ') || 'no whole visit', '.'),
    run.held.length > 0 &&
      h('p', `${count(run.held.length, 'visit')} would be held for review. Mend the files, or upload and correct them here.`),
  ];
}

function bodyOf(files) {
  const body = new FormData();
  files.forEach((file) => body.append('file', file, file.name));
  return body;
}

/** @param {import('../core/context.js').Context} context */
export async function newUploadSection({ api, project, session }) {
  const [schemas, templates] = await Promise.all([api.get('uploads/columns'), api.get('uploads/templates')]);
  const names = Object.fromEntries(schemas.map((schema) => [schema.table, schema.columns.flatMap((column) => column.spellings)]));
  const status = h('div');
  const preview = h('div');
  let files = [];
  let rules = [];
  let shown = null;
  let latestTry = 0;

  async function upload({ keep }) {
    const sent = await api.post('uploads', bodyOf(files), queryFor(rules));
    if (keep) {
      await api.send('PUT', ['projects', project.id, 'mapping'], sent.mapping);
    }
    announce(sent.duplicate ? 'These files were uploaded before, so nothing changed.' : 'Stored. The overview will update by itself.');
    reload();
  }

  function draw(run) {
    const wereOpen = [...preview.querySelectorAll('details')].map((details) => details.open);
    const focused = document.activeElement.ariaLabel;
    const hasError = ({ file }) => run.problems.some((problem) => problem.severity === 'error' && problem.file === file);
    const mayKeep = rules.length > 0 && session.rights.includes('analyse');
    const keep =
      mayKeep &&
      field(
        'Your rules are for',
        select({ name: 'keep' }, [
          ['', 'This upload'],
          ['yes', 'Every upload from now on'],
        ]),
      );
    fill(
      preview,
      run.tables.map((each) => tableCard(each, names, run.tables.length === 1 || !each.kind || hasError(each), amend)),
      otherRules(amend),
      ruleList(rules, (rule) => tryWith(rules.filter((each) => each !== rule))),
      problemList(run.problems),
      summaryOf(run),
      form(`Upload ${count(files.length, 'file')}`, upload, keep),
    );
    preview.querySelectorAll('details').forEach((details, index) => (details.open ||= wereOpen[index]));
    [...preview.querySelectorAll('select')].find((each) => focused && each.ariaLabel === focused)?.focus();
  }

  // A rule that is refused is not kept, and nothing can be uploaded while what is shown is out of date.
  async function tryWith(wanted) {
    const thisTry = ++latestTry;
    preview.querySelector(':scope > :last-child')?.setAttribute('inert', '');
    fill(status, waiting('Reading the files…'));
    const outcome = await api.post('uploads/dry-run', bodyOf(files), queryFor(wanted)).catch((error) => error);
    if (thisTry !== latestTry) {
      return;
    }
    const isRefused = outcome instanceof Error;
    fill(status, isRefused && failure(outcome));
    if (!isRefused) {
      [rules, shown] = [wanted, outcome];
    }
    if (shown) {
      draw(shown);
    }
  }

  function amend(rule) {
    tryWith([...rules.filter((each) => each.about !== rule.about), rule]);
  }

  function take(chosen) {
    if (chosen.length > 0) {
      [files, shown] = [chosen, null];
      fill(preview);
      tryWith(rules);
    }
  }

  const template = (name, index) => [index > 0 && ', ', h('a', { href: api.url(['uploads', 'templates', name]), download: name }, name)];
  return section('New upload', null, dropZone(take), h('p.note', 'Blank templates: ', templates.files.map(template)), status, preview);
}
