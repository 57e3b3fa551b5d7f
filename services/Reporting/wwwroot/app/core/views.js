// The parts that every page is made of.
import { drawChart } from '../charts/charts.js';
import { fill, h } from './dom.js';
import { fitting } from './fitting.js';
import { number, sentence } from './format.js';
import { linkTo } from './route.js';

/** @typedef {import('./dom.js').Content} Content */
/** @typedef {{ title: string, unit?: string, numeric?: boolean, cell: (item: any) => Content }} Column */

export const heading = (title, lead, ...actions) =>
  h('header.heading', h('div', h('h1', { tabindex: -1 }, title), lead && h('p.lead', lead)), h('div.actions', actions));

export const section = (title, note, ...content) => h('section', h('h2', title), note && h('p.note', note), content);

/** The way to this page. The last step is the page itself. @param {...([text: string, address?: string] | false)} wanted */
export function trail(...wanted) {
  const steps = wanted.filter(Boolean);
  const step = ([text, href], index) => h('li', index === steps.length - 1 ? text : h('a', { href }, text));
  return h('nav', { 'aria-label': 'Steps' }, h('ol.trail', steps.map(step)));
}

export const badge = (text, tone = 'plain') => h(`span.badge.${tone}`, text);

export const waiting = (text) => h('p.waiting', { role: 'status' }, text);

/** @param {[string, Content][]} pairs those with no content are left out */
export const facts = (pairs) =>
  h(
    'dl.facts',
    pairs.filter(([, value]) => value).map(([name, value]) => [h('dt', name), h('dd', value)]),
  );

export { fitting as scrolling };

/** The first column names each row. @param {string} label @param {(Column | false)[]} wanted */
export function table(label, wanted, items) {
  const columns = wanted.filter(Boolean);
  const tag = (name, column) => (column.numeric ? `${name}.number` : name);
  const head = columns.map((column) => h(tag('th', column), { scope: 'col' }, column.title, column.unit && h('span.unit', column.unit)));
  const row = (item) =>
    columns.map((column, index) => (index === 0 ? h('th', { scope: 'row' }, column.cell(item)) : h(tag('td', column), column.cell(item))));
  return fitting(
    h(
      'table',
      { 'aria-label': label },
      h('thead', h('tr', head)),
      h(
        'tbody',
        items.map((item) => h('tr', row(item))),
      ),
    ),
  );
}

/** A list that shows one page, and fetches the others when asked. @param {(offset: number) => Promise<object>} load */
export async function paged(load, draw, limit) {
  const holder = h('div', { tabindex: -1 });
  async function show(offset) {
    const page = await load(offset);
    const turn = (label, to) => h('button', { type: 'button', disabled: to == null, onclick: () => turnTo(to) }, label);
    const range = `${number(offset + 1, 0)} to ${number(offset + page.items.length, 0)} of ${number(page.total, 0)}`;
    const turns = h('p.actions', turn('Previous', offset > 0 ? Math.max(0, offset - limit) : null), turn('Next', page.next_offset), range);
    fill(holder, draw(page), page.total > limit && turns);
  }
  const turnTo = (offset) =>
    show(offset).then(
      () => holder.focus(),
      (error) => holder.append(failure(error)),
    );
  await show(0);
  return holder;
}

// The names that the server gives to what came as no file.
const SOURCES = new Map([
  ['correction.json', 'a correction'],
  ['visits.json', 'visits sent by a program'],
]);

export const placeOf = ({ file, line, column }) => [SOURCES.get(file) ?? file, line && `line ${line}`, column].filter(Boolean).join(', ');

const rowLink = ({ plot, campaign, file, line }) =>
  plot && campaign && h('a', { href: linkTo('uploads', { plot, campaign, file, line }) }, line ? 'Show the row' : 'Show the visit');

/** Errors first. */
export function problemList(problems) {
  const item = (problem) =>
    h(
      'li',
      badge(sentence(problem.severity), problem.severity === 'error' ? 'bad' : 'warn'),
      h('div', problem.message, h('p.note', placeOf(problem), ' ', rowLink(problem))),
    );
  const sorted = problems.toSorted((first, second) => first.severity.localeCompare(second.severity));
  return problems.length > 0 && h('ul.problems', { tabindex: 0 }, sorted.map(item));
}

/** @param {Error & { problems?: object[] }} error */
export const failure = (error) => h('div.failure', { role: 'alert' }, problemList(error.problems ?? []) || h('p', error.message));

/** Holds the place of something slow, so that the rest of the page need not wait for it. @param {Promise<Content>} coming */
export function later(coming, text = 'Loading…') {
  const holder = h('div', waiting(text));
  coming.then(
    (content) => fill(holder, content),
    (error) => fill(holder, error.name !== 'AbortError' && failure(error)),
  );
  return holder;
}

/** A chart that is drawn again whenever its width changes. @param {import('../charts/charts.js').Chart} data */
export function chart(data, onPick) {
  const holder = h('div.chart');
  let drawnWidth = 0;
  new ResizeObserver(() =>
    requestAnimationFrame(() => {
      if (holder.clientWidth > 0 && holder.clientWidth !== drawnWidth) {
        drawnWidth = holder.clientWidth;
        fill(holder, drawChart(data, drawnWidth, onPick));
      }
    }),
  ).observe(holder);
  return holder;
}
