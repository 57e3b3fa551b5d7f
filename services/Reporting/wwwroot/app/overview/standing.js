import { h } from '../core/dom.js';
import { count, moment, shortHash } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { badge } from '../core/views.js';

function wordsFor({ status, publication, when, uploads }) {
  if (!publication) {
    return [badge('Draft'), ` Not signed. Made ${moment(when)} from ${count(uploads, 'upload')}.`];
  }
  const published = ` “${publication.label}”, signed ${moment(publication.when)} by ${publication.who.name}.`;
  return status === 'superseded'
    ? [badge('Superseded', 'warn'), published, ' A later report has replaced it.']
    : [badge('Published', 'good'), published];
}

/** Says whether the figures shown are a draft, published or superseded. @param {object} report as the list of reports gives it */
export function standingOf(report, session) {
  const mayPublish = !report.publication && report.latest && session.rights.includes('approve');
  const text = mayPublish ? 'Review and publish' : `Report ${shortHash(report.id)}`;
  return [wordsFor(report), ' ', h('a', { href: linkTo('reports', { report: report.id }) }, text)];
}
