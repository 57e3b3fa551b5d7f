import { fill, h } from '../core/dom.js';
import { field, input } from '../core/forms.js';
import { heading, section } from '../core/views.js';
import { TERMS } from './terms.js';

function termsWith(text) {
  const wanted = text.trim().toLowerCase();
  const groups = Object.entries(TERMS)
    .map(([title, terms]) => [title, Object.entries(terms).filter((entry) => entry.join(' ').toLowerCase().includes(wanted))])
    .filter(([, entries]) => entries.length > 0);
  const entry = ([term, meaning]) => [h('dt', term), h('dd', meaning)];
  return groups.length > 0
    ? groups.map(([title, entries]) => section(title, null, h('dl.terms', entries.map(entry))))
    : h('p', { role: 'status' }, 'No term has those letters.');
}

/** It holds no data, so it needs neither a project nor a key. */
export function helpPage() {
  const list = h('div', termsWith(''));
  const oninput = (event) => fill(list, termsWith(event.target.value));
  return [
    heading('Help', 'The steps from a spreadsheet to a signed report, and the words that these pages use.'),
    field('Find a word', input('word', { type: 'search', required: false, oninput })),
    list,
  ];
}
