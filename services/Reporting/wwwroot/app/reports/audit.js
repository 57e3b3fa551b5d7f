// What lets an outsider trust a report: the signing key, how to verify a bundle, and the project's journals.
import { h } from '../core/dom.js';
import { count } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { badge, facts, heading, later, problemList, section } from '../core/views.js';
import { auditLog } from './audit-log.js';

const KEY_FILE = 'publisher.pem';

function keySection({ algorithm, fingerprint, public_key: pem }) {
  const href = `data:application/x-pem-file,${encodeURIComponent(pem)}`;
  return section(
    'Public key',
    'Give it to your verifier by another way than the bundle. If your administrator has changed it, earlier reports name the old one.',
    facts([
      ['Fingerprint', h('code', fingerprint)],
      ['Signature', algorithm],
    ]),
    h('p.actions', h('a.button', { href, download: KEY_FILE }, 'Download the public key')),
  );
}

function verifySection({ privacy }) {
  const bundle = privacy.screened
    ? 'Ask an analyst for the published report’s bundle. It holds the field data, which this project keeps from viewers.'
    : ['On ', h('a', { href: linkTo('reports') }, 'Reports'), ', choose a published report and download its bundle.'];
  return section(
    'How to verify a report',
    'A verifier needs only the ForestCarbon program: no server, no network and no access to this site.',
    h(
      'ol.steps-to-verify',
      h('li', bundle),
      h(
        'li',
        'In a terminal, run this with the bundle’s file name:',
        h('pre.key', 'forestcarbon verify bundle.zip'),
        'It reads the raw field files again, recomputes every figure, and checks the signature.',
      ),
      h('li', 'It must say “Verified report”, and the fingerprint after “Signed by” must be the one on this page.'),
    ),
    h('p.note', 'That shows that the figures follow from the field files, unchanged since signing. It cannot show that the trees exist.'),
  );
}

function integrity({ intact, journals, problems }) {
  const entries = count(
    journals.reduce((sum, journal) => sum + journal.entries, 0),
    'entry',
    'entries',
  );
  return intact
    ? h('p', badge('Intact', 'good'), ` Checked just now: ${entries}, each chained to the one before.`)
    : h('div.failure', h('p', h('strong', 'The log has been altered or damaged. Tell your administrator.')), problemList(problems));
}

/** @param {import('../core/context.js').Context} context */
export async function auditPage(context) {
  const { api, privacy } = context;
  return [
    heading('Audit', 'Who changed what, and how anyone can check a published report.'),
    h('div.columns', verifySection(context), keySection(await api.get('audit/key'))),
    section(
      'Audit log',
      'Newest first.',
      later(api.get('audit/journals').then(integrity), 'Checking the log…'),
      privacy.screened ? h('p', 'Its entries name crews and plots, which this project keeps from viewers.') : auditLog(api),
    ),
  ];
}
