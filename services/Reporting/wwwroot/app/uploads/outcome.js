// What an upload would do to the project: what would count, and what would be held.
import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { table } from '../core/views.js';
import { lineOf } from './findings.js';

const MOST_CAMPAIGNS = 6;

const SENT_BEFORE = {
  accepted: 'These files are in the project already, read by these same rules, so nothing would change.',
  withdrawn: 'These files were uploaded with these rules, and withdrawn. To bring them back, read them again under Earlier uploads.',
};

function countsOf(outcome) {
  const { campaigns } = outcome;
  const parts = [
    [outcome.plots, 'plot'],
    [outcome.visits, 'visit'],
    [outcome.clusters, 'cluster'],
    [outcome.unreached, 'plot not reached', 'plots not reached'],
    [outcome.trees, 'tree'],
    [outcome.logs, 'log'],
    [outcome.points, 'map point'],
    [outcome.strata, 'stratum', 'strata'],
    [outcome.stands, 'stand'],
    [outcome.harvest_trees, 'felled tree'],
  ];
  const counted = parts.filter(([amount]) => amount > 0).map((part) => count(...part));
  const when = campaigns.length > MOST_CAMPAIGNS ? count(campaigns.length, 'campaign') : campaigns.join(', ');
  return `${counted.join(', ') || 'no visit'}${when && `, measured in ${when}`}.`;
}

function heldVisits({ held, visits }) {
  const columns = [
    { title: 'Plot', cell: (visit) => visit.plot },
    { title: 'Campaign', cell: (visit) => visit.campaign },
    { title: 'Why', cell: ({ reason }) => reason && [reason.message, h('p.note', lineOf(reason))] },
  ];
  const share = `${number(held.length, 0)} of ${count(held.length + visits, 'visit')}`;
  return h(
    'div.callout',
    h('p', h('strong', `${share} would be held for review`), ', and be in no figure until corrected. That can be done after the upload.'),
    h(
      'details',
      { 'data-key': 'held' },
      h('summary', 'Show the held visits'),
      table('Visits that would be held', columns, held.slice(0, 500)),
    ),
  );
}

/** @param {number} unanswered how many questions are open */
export function outcomeView(outcome, unanswered) {
  if (!outcome) {
    return h('p.failure', 'These files cannot be uploaded yet. Answer the questions above, or mend what the errors name.');
  }
  const hasVisits = outcome.visits + outcome.held.length > 0;
  const noFigures = hasVisits ? outcome.no_figures.filter((problem) => problem.code !== 'nothing_to_estimate') : [];
  return [
    outcome.sent_before && h('p.callout', SENT_BEFORE[outcome.sent_before]),
    h('p', h('strong', 'Would count: '), countsOf(outcome)),
    outcome.held.length > 0 ? heldVisits(outcome) : hasVisits && !outcome.untried && h('p', 'No visit of these plots would be held.'),
    outcome.held_elsewhere > 0 && h('p', `On the project's other plots, ${count(outcome.held_elsewhere, 'visit')} would be held.`),
    noFigures.map((problem) => h('p.callout', h('strong', 'The project would have no figures yet. '), problem.message)),
    hasVisits && outcome.untried && h('p.callout', outcome.untried),
    unanswered > 0 && h('p.callout', `${count(unanswered, 'question')} above ${unanswered === 1 ? 'has' : 'have'} no answer yet.`),
  ];
}
