// The changes of strata, stands and points: those that wait for a reviewer, and those that were made.
import { announce, h } from '../core/dom.js';
import { count, moment } from '../core/format.js';
import { confirming, field, input } from '../core/forms.js';
import { reload } from '../core/route.js';
import { paged, placeOf, section, table } from '../core/views.js';

const PAGE_LENGTH = 10;

function decisions({ api, project }, changes, suffix = '') {
  const what = changes.length === 1 ? `${changes[0].change.text}.` : `${count(changes.length, 'change')} of areas.`;
  function button(verb, route, outcome) {
    async function decide({ reason }) {
      await api.post(['projects', project.id, 'areas', route], { changes: changes.map((each) => each.id), reason });
      announce('The decision is saved.');
      reload();
    }
    return confirming(verb + suffix, verb + suffix, `${what} ${outcome}`, decide, field('Reason', input('reason', { size: 44 })));
  }
  return h(
    'div.actions',
    button('Accept', 'acceptances', 'The figures will be worked out again with the new values.'),
    button('Reject', 'rejections', 'The areas stay as they are, even if the same values are sent again.'),
  );
}

async function listSection(context, list, title, note, draw) {
  const load = (offset) => context.api.get(['projects', context.project.id, 'areas', list], { offset, limit: PAGE_LENGTH });
  const first = await load(0);
  return first.total > 0 && section(title, note, await paged((offset) => (offset === 0 ? first : load(offset)), draw, PAGE_LENGTH));
}

/** @param {import('../core/context.js').Context} context */
export function waitingAreasSection(context) {
  const mayDecide = context.session.rights.includes('analyse');
  const columns = [
    { title: 'Change', cell: (each) => [each.change.text, each.source && h('p.note', placeOf(each.source))] },
    { title: 'Sent', cell: (each) => moment(each.when) },
    { title: 'By', cell: (each) => each.who.name },
    mayDecide && { title: 'Decide', cell: (each) => decisions(context, [each]) },
  ];
  const draw = ({ items }) => [
    table('Waiting changes', columns, items),
    mayDecide && items.length > 1 && decisions(context, items, ' these'),
  ];
  const note = 'They came from a device, or in passing with plots or trees. None is in any figure until it is accepted.';
  return listSection(context, 'waiting', 'Areas waiting for review', note, draw);
}

/** @param {import('../core/context.js').Context} context */
export function changedAreasSection(context) {
  const columns = [
    { title: 'Change', cell: (each) => each.change.text },
    { title: 'When', cell: (each) => moment(each.when) },
    { title: 'Who', cell: (each) => each.who.name },
    { title: 'Why', cell: (each) => each.reason ?? 'It came in an upload.' },
  ];
  return listSection(context, 'changes', 'Changes of areas', 'Newest first.', ({ items }) => table('Changes of areas', columns, items));
}
