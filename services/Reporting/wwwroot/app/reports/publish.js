// Publishing: the approver sees the figures, acknowledges each serious caveat, and names the report.
import { announce, h } from '../core/dom.js';
import { field, form, input, opening } from '../core/forms.js';
import { go, linkTo } from '../core/route.js';
import { later } from '../core/views.js';
import { nameOf } from './names.js';

const LONGEST_NAME = 200;

function figures({ campaign, coverage, headlines }) {
  const headline = ({ label, value, unit, interval }) =>
    h('div.headline', h('p.label', label), h('p.value', value, ' ', h('span.unit', unit)), h('p', interval));
  return [h('p.note', `Campaign ${campaign} · ${coverage}`), h('div.headlines', headlines.map(headline))];
}

function caveatBoxes(caveats) {
  if (caveats.length === 0) {
    return h('p', 'This report has no serious caveat.');
  }
  const box = ({ code, statement, detail }) =>
    h('div.tick', h('label', h('input', { type: 'checkbox', name: `caveat:${code}`, required: true }), statement), h('p.note', detail));
  return h(
    'fieldset.caveats',
    h('legend', 'Serious caveats'),
    h('p.note', 'Mend these first, or tick each to acknowledge it. The report will list them under your name.'),
    caveats.map(box),
  );
}

function publishForm({ api }, report, standing, overview, close) {
  async function publish(values) {
    const acknowledged = overview.caveats.map(({ code }) => code).filter((code) => values[`caveat:${code}`]);
    const { label, publisher, reason } = values;
    await api.patiently('POST', ['reports', report.id, 'publication'], { label, publisher, acknowledged, reason: reason || undefined });
    close();
    announce(`${label} is published.`);
    go(linkTo('reports', { report: report.id }));
  }
  const name = (key, value) => input(key, { maxlength: LONGEST_NAME, pattern: '.*\\S.*', value });
  return form(
    'Publish',
    publish,
    caveatBoxes(overview.caveats),
    field('Title', name('label')),
    field('Publisher', name('publisher', standing?.publication.publisher), 'The organisation that answers for the report.'),
    standing
      ? field(`Why it replaces ${nameOf(standing)}`, input('reason'))
      : field('Remark (optional)', input('reason', { required: false })),
    h('p.note.whole', 'Its figures and its signed bundle are kept for good. A later report can supersede it, but nothing can change it.'),
  );
}

/** @param {object} [standing] the published report that this one would supersede */
export function publishButton(context, report, standing) {
  async function content(close) {
    const { overview } = await context.api.get(['reports', report.id, 'overview']);
    return h(
      'div.publishing',
      !report.latest && h('p.callout', 'This draft is not the latest: the data or the method have changed since.'),
      figures(overview),
      publishForm(context, report, standing, overview, close),
    );
  }
  const button = opening('Publish', 'Publish this report', (close) => later(content(close), 'Reading the figures…'));
  button.classList.add('primary');
  return button;
}
