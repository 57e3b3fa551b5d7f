// Each distinct status, species and other code once, with its count and a choice of what it means.
import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { select } from '../core/forms.js';
import { badge, table } from '../core/views.js';
import { wordName } from './columns.js';
import { coding } from './rules.js';

export const SPECIES_LIST = 'species-names';

const NO_VALUE = ' ';

const written = (code) => code.text || '(blank)';

const codeColumns = [
  { title: 'As written', cell: written },
  { title: 'Rows', numeric: true, cell: (code) => number(code.rows, 0) },
];

function card(coded, label, open, need, ...content) {
  const unlisted = coded.rows_unlisted > 0 && h('p.note', `${count(coded.rows_unlisted, 'more row')} have codes too many to list.`);
  const summary = h('summary', h('strong', label), `: ${count(coded.values.length, 'code')} `, need);
  return h('details.card.codes', { open, 'data-key': `codes ${coded.rule}` }, summary, content, unlisted);
}

function wordsCard(coded, column, amend) {
  const isUnknown = (code) => code.means == null && !code.is_missing;
  function chooser(code) {
    const options = [
      ...(isUnknown(code) ? [['', 'Choose…']] : []),
      ...[...new Set([...column.words, code.means ?? column.words[0]])].map((word) => [word, wordName(word)]),
      [NO_VALUE, column.name === 'status' ? 'No value, so live' : 'No value'],
    ];
    const onchange = (event) => amend(coding(coded.rule, code.text, event.target.value.trim()));
    const attributes = { 'aria-label': `${column.label} ${written(code)} means`, 'aria-invalid': isUnknown(code) && 'true', onchange };
    return select(attributes, options, code.is_missing ? NO_VALUE : (code.means ?? ''));
  }
  const unknown = coded.values.filter(isUnknown).length;
  const need = unknown > 0 && badge(`${number(unknown, 0)} to explain`, 'bad');
  const grid = table(`Codes of ${column.label}`, [...codeColumns, { title: 'Means', cell: chooser }], coded.values);
  return card(coded, column.label, unknown > 0 || column.name === 'status', need, grid);
}

function speciesCard(coded, mapping, amend) {
  const ruleFor = (code) =>
    mapping.codes.find((rule) => rule.column === coded.rule && rule.theirs.toLowerCase() === code.text.toLowerCase());
  const isUnknown = (code) => code.means != null && code.known_as == null;
  function reading(code) {
    if (code.is_missing) {
      return h('span.note', 'No species');
    }
    const accept = () => amend(coding(coded.rule, code.text, code.nearest));
    const nearest = code.nearest && h('button.quiet', { type: 'button', onclick: accept }, `Use ${code.nearest}`);
    return isUnknown(code) ? [code.means !== code.text && `${code.means} `, badge('Not known', 'warn'), nearest] : h('i', code.known_as);
  }
  function nameField(code) {
    function oninput({ target }) {
      const isChanged = target.value !== target.defaultValue;
      target.dataset.pending = isChanged ? 'Press “Use these names” first, or clear the species that you typed.' : '';
    }
    const label = `Species ${written(code)} means`;
    return h('input', { 'aria-label': label, 'list': SPECIES_LIST, 'value': ruleFor(code)?.ours ?? '', 'size': 24, oninput });
  }
  function onsubmit(event) {
    event.preventDefault();
    const fields = [...event.target.querySelectorAll('input')];
    const changed = coded.values.map((code, index) => [code, fields[index]]).filter(([, each]) => each.value !== each.defaultValue);
    changed.forEach(([, each]) => delete each.dataset.pending);
    amend(...changed.map(([code, each]) => coding(coded.rule, code.text, each.value.trim() || null)));
  }
  const unknown = coded.values.filter(isUnknown).length;
  const columns = [...codeColumns, { title: 'Read as', cell: reading }, { title: 'Say otherwise', cell: nameField }];
  const note = "A species that is not known takes its genus's equation or a general one, unless an equation of yours names it.";
  const names = h('form', { onsubmit }, table('Codes of Species', columns, coded.values), h('button', 'Use these names'));
  const need = unknown > 0 && badge(`${number(unknown, 0)} not known`, 'warn');
  return card(coded, 'Species', unknown > 0, need, unknown > 0 && h('p.note', note), names);
}

/** @param {import('./rules.js').Amend} amend */
export const codeCards = (preview, mapping, vocabulary, amend) =>
  preview.codes
    .filter((coded) => coded.values.length > 0)
    .toSorted((first, second) => (first.column === 'species') - (second.column === 'species'))
    .map((coded) =>
      coded.column === 'species' ? speciesCard(coded, mapping, amend) : wordsCard(coded, vocabulary.find(coded.table, coded.column), amend),
    );
