// What only the reader can know: whether an unread column matters, where a lacking one is, and the values that no file gives.
import { fill, h } from '../core/dom.js';
import { field, input, select } from '../core/forms.js';
import { hasUnits, shortName, unitName, unitPicker, wordName } from './columns.js';
import { TableRules, headersIn, sameHeader, tableAs, usesOf, valueFor } from './rules.js';

const button = (label, onclick) => h('button', { type: 'button', onclick }, label);

function card(title, text, answer, ...content) {
  function onsubmit(event) {
    event.preventDefault();
    answer(Object.fromEntries(new FormData(event.target)));
  }
  return h('div.question', { 'role': 'group', 'aria-label': title }, h('h4', title), h('p', text), h('form', { onsubmit }, content));
}

/** A value for one of our columns, with its unit. @param {import('./columns.js').Column} column */
export function valueFields(column, label) {
  const words = [['', 'Choose…'], ...column.words.map((word) => [word, wordName(word)])];
  const control = column.words.length > 0 ? select({ name: 'value', required: true }, words) : input('value', { size: 14 });
  return [field(label, control), hasUnits(column) && field('Unit', unitPicker({ name: 'spelling' }, column))];
}

/** A question with two buttons. @param {{ column: string, header: string, ignore?: string }[]} answers the ways to say yes */
function yesOrNo({ title, text, header, answers, hint }, rules, amend) {
  const columnOf = (answer) => rules.vocabulary.find(rules.table.kind, answer.column);
  const unit = h('div');
  const outcome = h('p', { role: 'status' });
  const showUnit = (column) => fill(unit, hasUnits(column) && field('Unit', unitPicker({ name: 'spelling' }, column), hint));
  const ways = answers.map((answer, index) => [index, answer.header.includes('*') ? "Another census's diameter" : columnOf(answer).label]);
  const onchange = (event) => showUnit(columnOf(answers[event.target.value]));
  function yes({ way = 0, spelling }) {
    const answer = answers[way];
    if (!answer) {
      fill(outcome, 'Then give those rows their status in the file and choose it again, or correct them here after the upload.');
      return;
    }
    const column = columnOf(answer);
    amend(...rules.read(column, spelling ?? column.name, answer.header), ...(answer.ignore ? rules.ignore(answer.ignore) : []));
  }
  if (answers.length > 0) {
    showUnit(columnOf(answers[0]));
  }
  const choice = answers.length > 1 && field('If so, it is', select({ name: 'way', onchange }, ways));
  const no = button('No, leave it unread', () => amend(...rules.ignore(header)));
  return card(title, text, yes, choice, unit, h('div.answers', h('button', answers.length > 0 ? 'Yes, read it' : 'Yes'), no), outcome);
}

function doubt({ header, examples, may_be: mayBe, effect, answers }, rules, place, amend) {
  const [gist] = mayBe
    .replace(/^be /, 'hold ')
    .replace('trees per hectare', 'trees per hectare or acre')
    .split(/, (?:which|and) /);
  const key = answers[0]?.column === 'plot' ? ` If so, a plot is named by ${answers[0].header.replaceAll('+', ' + ')}.` : '';
  const text = `It holds ${examples}, and is not read. It may ${mayBe}. Then ${effect}.${key}`;
  const title = mayBe.startsWith('name places')
    ? `Do the plots’ numbers start again in each “${header}”${place}?`
    : `Does “${header}”${place} ${gist}?`;
  return yesOrNo({ title, text, header, answers }, rules, amend);
}

function guess(suggestion, column, rules, place, amend) {
  const { table } = rules;
  const headers = headersIn(table, suggestion.header);
  const header = headers.find((each) => usesOf(table, each).length === 0) ?? headers[0];
  const values = table.sample.map((row) => headers.map((each) => row[table.headers.indexOf(each)]).join(' ')).filter((each) => each.trim());
  const what = column.label.toLowerCase();
  const named = `“${headers.join('” and “')}”${place}`;
  const title = headers.length > 1 ? `Do ${named} together give the ${what}?` : `Is ${named} the ${what}?`;
  const text = `${values.length > 0 ? `Its first values are ${values.join(' · ')}. ` : ''}It is not read that way until you say so.`;
  const likely = unitName(column, suggestion.spelling);
  const hint = likely && `Our guess from the values alone is ${likely}.`;
  return yesOrNo({ title, text, header, hint, answers: [{ column: column.name, header: suggestion.header }] }, rules, amend);
}

/** A plot's size may be an area, a radius or an angle gauge's factor, and the unit says which. */
function plotSize(vocabulary) {
  const sizes = [
    ['area_m2', ''],
    ['radius_m', ' of radius'],
    ['baf_m2_ha', ' a tree (angle count)'],
  ].map(([name, suffix]) => [vocabulary.find('plots', name), suffix]);
  return {
    ...sizes[0][0],
    label: 'Plot size',
    spellings: sizes.flatMap(([column]) => column.spellings),
    units: sizes.flatMap(([column, suffix]) => column.units.map((unit) => ({ ...unit, label: unit.label + suffix }))),
  };
}

function lack(column, table, place, amend) {
  const what = column.label.toLowerCase();
  const choice = column.name === 'area_m2' ? 'Plot area”, “Plot radius” or “Trees per unit of area' : column.label;
  const where = `If a column holds it, choose “${choice}” for that column under Tables.`;
  const leaveOut = place && button('Leave this table out', () => amend(tableAs(table.file, null)));
  if (column.name === 'dbh_cm') {
    return card(`Which column${place} is the diameter?`, where, null, leaveOut);
  }
  const give = ({ value, spelling }) =>
    amend(valueFor(place ? table.file : null, table.kind, column, spelling ?? column.name, value.trim()));
  const buttons = h('div.answers', h('button', 'Use it for every row'), leaveOut);
  const text = `${where} If it is the same on every row, give it here.`;
  return card(`What is the ${what}${place}?`, text, give, valueFields(column, column.label), buttons);
}

/** @param {import('./rules.js').Amend} amend */
export function questionCards(preview, mapping, vocabulary, amend) {
  const tableOf = (file) => preview.tables.find((table) => table.file === file);
  const rulesOf = (file) => new TableRules(vocabulary, preview.tables, tableOf(file));
  const placeOf = (file) => (file && preview.tables.length > 1 ? ` in ${shortName(file)}` : '');
  const isRefused = (header) => header.split('+').some((part) => mapping.ignore.some((each) => sameHeader(each, part)));
  const isLacking = ({ file, column }) =>
    preview.problems.some((each) => each.code === 'missing_column' && each.file === file && each.column === column);
  function suggested(suggestion) {
    const table = tableOf(suggestion.file) ?? { kind: 'plots' };
    const column = vocabulary.find(table.kind, suggestion.column);
    if (suggestion.header && !isRefused(suggestion.header)) {
      return guess(suggestion, column, rulesOf(suggestion.file), placeOf(suggestion.file), amend);
    }
    const lacking = suggestion.file || column.name !== 'area_m2' ? column : plotSize(vocabulary);
    return (!suggestion.header || isLacking(suggestion)) && lack(lacking, table, placeOf(suggestion.file), amend);
  }
  // Whether each subplot has "the size given" cannot be answered before a size is given.
  const lacksSize = preview.suggestions.some((each) => each.column === 'area_m2' && !each.header);
  const doubts = preview.questions.filter((question) => !(lacksSize && question.may_be.includes('the size given')));
  const [guesses, lacks] = [true, false].map((isGuess) => preview.suggestions.filter((each) => Boolean(each.header) === isGuess));
  return [
    ...guesses.map(suggested),
    ...doubts.map((question) => doubt(question, rulesOf(question.file), placeOf(question.file), amend)),
    ...lacks.map(suggested),
  ].filter(Boolean);
}
