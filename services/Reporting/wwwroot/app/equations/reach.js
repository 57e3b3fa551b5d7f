// What a version would serve, and what would give way to it.
import { h } from '../core/dom.js';
import { count, decimalsFor, number } from '../core/format.js';
import { table } from '../core/views.js';
import { percent, responseName, servingName, unitOf } from './words.js';

const MOST_NAMES = 5;
const MOST_CHANGES = 10;
const TREE_EQUATIONS = ['aboveground', 'roots', 'volume'];

/** Such as “412 trees and 3 stands”. Empty if it would serve nothing. */
export const servedIn = ({ trees, stands, logs }) =>
  [trees > 0 && count(trees, 'tree'), stands > 0 && count(stands, 'stand'), logs > 0 && count(logs, 'log')].filter(Boolean).join(' and ');

function bySpecies({ species }) {
  const named = species.slice(0, MOST_NAMES).map(({ name, trees }) => (species.length > 1 ? `${number(trees, 0)} ${name}` : name));
  const rest = species.length > MOST_NAMES ? `, and ${species.length - MOST_NAMES} more species` : '';
  return species.length > 0 ? ` (${named.join(', ')}${rest})` : '';
}

export function reachSentences(reach, response) {
  const served = servedIn(reach);
  const ofAll = reach.trees > 0 && ` The project has ${count(reach.project_trees, 'tree')}, each counted once for every visit.`;
  const outside = `${number(reach.out_of_range, 0)} of these ${reach.out_of_range === 1 ? 'lies' : 'lie'} outside its range.`;
  const stretched = response === 'aboveground' && ' The project’s own equations come before the library’s even there.';
  return [
    served
      ? h('p', 'It would serve ', h('strong', served), `${bySpecies(reach)}.`, ofAll)
      : h('p.callout', 'It would serve no tree. ', reach.why_none),
    served && !reach.bears_on_carbon && h('p', 'No mass rests on what it gives, so it would change no carbon figure.'),
    reach.out_of_range > 0 && h('p.callout', outside, stretched),
    reach.visits_freed > 0 && h('p', `${count(reach.visits_freed, 'held visit')} would count from then on.`),
    reach.visits_held > 0 && h('p.callout', `${count(reach.visits_held, 'visit')} would be held out of the figures.`),
  ].filter(Boolean);
}

function side(serving, mean, change) {
  if (!serving) {
    return 'None';
  }
  const value = [number(mean, decimalsFor(change.mean_before ?? mean)), unitOf(change.response)].filter(Boolean).join(' ');
  return [servingName(serving), h('p.note', `Mean ${value}`)];
}

function changesTable(label, changes) {
  const columns = [
    { title: 'For', cell: (change) => responseName(change.response) },
    { title: 'Now', cell: (change) => side(change.from, change.mean_before, change) },
    { title: 'After approval', cell: (change) => side(change.to, change.mean_after, change) },
    { title: 'Trees or stands', numeric: true, cell: (change) => number(change.rows, 0) },
  ];
  const rest = changes.slice(MOST_CHANGES);
  return [
    table(label, columns, changes.slice(0, MOST_CHANGES)),
    rest.length > 0 && h('details', h('summary', `${rest.length} more`), table(`${label}, continued`, columns, rest)),
  ];
}

/** The error that more plots cannot cure moves the interval, which the effect on the stock does not show. */
function siteError(replaced, { transfer, training_data: isFitted, response }) {
  const errors = replaced.map((change) => change.from?.transfer_log_sd).filter((logSd) => logSd > 0);
  if (errors.length === 0 || !TREE_EQUATIONS.includes(response)) {
    return false;
  }
  const span = [...new Set([Math.min(...errors), Math.max(...errors)].map(percent))].join(' to ');
  const now = `The interval now allows for an error of ${span} at this site.`;
  if (transfer) {
    return h('p', `${now} For this version it would allow ${percent(transfer.log_sd)}.`);
  }
  return isFitted
    ? h('p', `${now} For this version it would allow for the fit’s own error, so the felled trees must stand for this forest.`)
    : h('p.callout', `${now} This version states none, so the interval would be too narrow.`);
}

/** @param {object} definition the version's @param {object} [superseded] the approved version of the same name */
export function reachView(reach, definition, superseded) {
  const isOwnRole = (change) => change.response === definition.response;
  const replaced = reach.changes.filter(isOwnRole);
  const following = reach.changes.filter((change) => !isOwnRole(change));
  return [
    reachSentences(reach, definition.response),
    superseded && h('p', `Version ${superseded.version} would be superseded.`),
    replaced.length > 0 && [h('h3', 'What it replaces'), changesTable('What it replaces', replaced)],
    siteError(replaced, definition),
    replaced.length > 0 && h('h3', 'What changes with it'),
    following.length > 0
      ? [
          h('p.note', 'Default factors follow the equation’s region and the plot’s mass. The effect on the stock includes these.'),
          changesTable('What changes with it', following),
        ]
      : replaced.length > 0 && h('p', 'No other equation or factor changes.'),
  ];
}

/** The same in a few lines, for the moment of deciding. */
export function reachInBrief(reach, definition) {
  const replaced = reach.changes.filter((change) => change.response === definition.response && change.from);
  const others = new Set(reach.changes.map((change) => change.response).filter((response) => response !== definition.response));
  const names = replaced.slice(0, MOST_NAMES).map((change, index) => [index > 0 && '; ', servingName(change.from)]);
  const rest = replaced.length > MOST_NAMES && `; and ${replaced.length - MOST_NAMES} more`;
  return [
    reachSentences(reach, definition.response),
    replaced.length > 0 && h('p', 'It replaces: ', names, rest, '.'),
    others.size > 0 && h('p', `These change with it: ${[...others].map(responseName).join(', ').toLowerCase()}.`),
  ];
}
