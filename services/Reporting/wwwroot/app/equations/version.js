// One version: what it is, how well it fits, what it would do to the stock, and the decision on it.
import { announce, h } from '../core/dom.js';
import { moment, sentence } from '../core/format.js';
import { field, form, input, opening } from '../core/forms.js';
import { linkTo, reload } from '../core/route.js';
import { badge, facts, heading, later, problemList, section, table, trail } from '../core/views.js';
import { explanation } from '../reports/difference.js';
import { definition } from './definition.js';
import { fitView } from './fit-view.js';
import { reachInBrief, reachView } from './reach.js';
import { speciesNames, versionLink } from './words.js';

const TONES = { draft: 'warn', approved: 'good', superseded: 'plain', withdrawn: 'bad' };

const canBeApproved = (status) => status === 'draft' || status === 'superseded';

export const versionBadge = ({ status }) => badge(sentence(status), TONES[status]);

/** @param {() => import('../core/dom.js').Content} changes draws what an approval would change */
function decisions(api, { id, version, status }, changes) {
  function ask(label, decision, consequence, details) {
    async function decide({ reason }) {
      const after = await api.post(['equations', id, 'versions', version, decision], { reason });
      announce(`Version ${version} is ${after.status}. The overview will update by itself.`);
      reload();
    }
    return opening(label, `${label} version ${version}`, (close) => [
      details?.(),
      h('p', consequence),
      form(label, (values) => decide(values).then(close), field('Reason', input('reason'))),
    ]);
  }
  return [
    status !== 'withdrawn' && ask('Withdraw', 'withdrawal', 'It never serves again. Published reports that used it are flagged.'),
    canBeApproved(status) && ask('Approve', 'approval', 'The project is estimated again. Earlier reports stay as they are.', changes),
  ];
}

async function effect(api, { id, version }) {
  const [report] = (await api.get('reports', { limit: 1 })).items;
  return report
    ? explanation(await api.get(['reports', report.id, 'preview'], { equation: id, version }))
    : h('p', 'There is no report yet for it to change.');
}

/** @param {import('../core/context.js').Context} context */
export async function versionPage({ api, route, session }) {
  const versions = await api.all(['equations', route.equation]);
  const shown = await api.get(['equations', route.equation, 'versions', route.version ?? versions.at(-1).version]);
  const mayDecide = shown.origin === 'project' && session.rights.includes('approve');
  const reach = canBeApproved(shown.status) && api.get(['equations', shown.id, 'versions', shown.version, 'reach']);
  const approved = versions.find((each) => each.origin === 'project' && each.status === 'approved');
  const whatChanges = (draw) => later(reach.then(draw), 'Trying it on the project’s trees…');
  const inBrief = () => whatChanges((found) => reachInBrief(found, shown.definition));
  const inFull = () => whatChanges((found) => reachView(found, shown.definition, approved));
  const title = `${shown.id}, version ${shown.version}`;
  const changes = versions.flatMap((each) => each.history.map((change) => ({ ...each, ...change })));
  return [
    trail(['Equations', linkTo('equations')], [title]),
    heading(title, [versionBadge(shown), ` from the ${shown.origin}`], mayDecide && decisions(api, shown, inBrief)),
    facts([
      ['Definition', definition(shown.definition)],
      ['Species', speciesNames(shown.definition.species)],
      ['Hash', h('code', shown.hash)],
    ]),
    problemList(shown.problems ?? []),
    reach && [
      section('What approving it changes', null, inFull()),
      section('Effect on the stock', 'The latest report, as if this were approved.', later(effect(api, shown), 'Recomputing…')),
    ],
    shown.fit && section('The fit that made it', null, fitView(api, await api.get(['fits', shown.fit]))),
    changes.length > 0 &&
      section(
        'History of all its versions',
        null,
        table(
          'History',
          [
            { title: 'Version', cell: versionLink },
            { title: 'Became', cell: versionBadge },
            { title: 'When', cell: (change) => moment(change.when) },
            { title: 'Who', cell: (change) => change.who.name },
            { title: 'Why', cell: (change) => change.reason },
          ],
          changes.toSorted((first, second) => new Date(second.when) - new Date(first.when)),
        ),
      ),
  ];
}
