// The drafts that wait, sorted into those that would serve this project and those that would not.
import { h } from '../core/dom.js';
import { count } from '../core/format.js';
import { table } from '../core/views.js';
import { servedIn } from './reach.js';
import { responseName, servingName, speciesNames, versionLink } from './words.js';

const MOST_REPLACED = 2;

function replacedBy({ response, reach }) {
  const replaced = reach.changes.filter((change) => change.response === response && change.from);
  return [
    replaced.length === 0 && 'Nothing',
    replaced.slice(0, MOST_REPLACED).map((change) => h('p', servingName(change.from))),
    replaced.length > MOST_REPLACED && h('p.note', `and ${replaced.length - MOST_REPLACED} more`),
  ];
}

function summary(all, ofCarbon) {
  const which = all === 1 ? 'The one draft' : `Of ${count(all, 'draft')}, ${ofCarbon || 'none'}`;
  return `${which} would ${all === 1 && ofCarbon === 0 ? 'not ' : ''}change the carbon figures.`;
}

/** @param {object[]} drafts each with its reach */
export function draftsView(drafts) {
  const matters = ({ reach }) => reach.bears_on_carbon || reach.changes.length > 0;
  const order = (first, second) =>
    second.reach.bears_on_carbon - first.reach.bears_on_carbon || second.reach.trees - first.reach.trees || second.version - first.version;
  const serving = drafts.filter(matters).toSorted(order);
  const idle = drafts.filter((draft) => !matters(draft));
  const hasNewer = (draft) => drafts.some((other) => other.id === draft.id && other.version > draft.version);
  const shared = [
    { title: 'Draft', cell: (draft) => [versionLink(draft), hasNewer(draft) && h('p.note', 'There is a newer draft of it.')] },
    { title: 'Gives', cell: (draft) => [responseName(draft.response), h('p.note', speciesNames(draft.species))] },
  ];
  const serves = ({ reach }) =>
    servedIn(reach)
      ? [servedIn(reach), !reach.bears_on_carbon && h('p.note', 'No carbon rests on it')]
      : 'Nothing, but its approved version would stop serving';
  const servingColumns = [...shared, { title: 'Would serve', cell: serves }, { title: 'In place of', cell: replacedBy }];
  return [
    h('p', summary(drafts.length, drafts.filter(({ reach }) => reach.bears_on_carbon).length), ' Each is tried by itself.'),
    serving.length > 0 && table('Drafts that would serve', servingColumns, serving),
    idle.length > 0 &&
      h(
        'details',
        { open: serving.length === 0 },
        h('summary', `${count(idle.length, 'draft')} that would serve no tree`),
        table('Drafts that would serve no tree', [...shared, { title: 'Why', cell: (draft) => draft.reach.why_none }], idle),
      ),
  ];
}
