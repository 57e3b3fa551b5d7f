import { announce, fill, h } from '../core/dom.js';
import { moment, sentence } from '../core/format.js';
import { confirming, field, form, input, select } from '../core/forms.js';
import { badge, heading, section, table } from '../core/views.js';

const ROLES = [
  ['viewer', 'Viewer: reads, as a dashboard does'],
  ['device', 'Device: only uploads'],
  ['analyst', 'Analyst: also corrects and fits'],
  ['approver', 'Approver: also approves and publishes'],
  ['admin', 'Admin: also manages keys and privacy'],
];

/** @param {import('../core/context.js').Context} context */
export async function keysPage({ api, project }) {
  const list = h('div');

  async function revoke(key) {
    await api.send('DELETE', ['keys', key.id]);
    announce(`${key.name} is revoked.`);
    await drawList();
  }

  const status = (key) =>
    key.revoked_at
      ? badge(`Revoked ${moment(key.revoked_at)}`)
      : confirming('Revoke', `Revoke ${key.name}?`, 'Whoever uses this key is shut out at once, for good.', () => revoke(key));

  async function drawList() {
    const keys = (await api.all('keys')).filter((key) => key.projects.includes(project.id) || key.projects.includes('*'));
    const columns = [
      { title: 'Name', cell: (key) => key.name },
      { title: 'Role', cell: (key) => sentence(key.role) },
      { title: 'Projects', cell: (key) => (key.projects.includes('*') ? 'All' : key.projects.join(', ')) },
      { title: 'Made', cell: (key) => `${moment(key.created_at)} by ${key.created_by.name}` },
      { title: 'Status', cell: status },
    ];
    fill(list, keys.length > 0 ? table('Keys', columns, keys) : h('p', 'No key has been made for this project.'));
  }

  async function make({ name, role }) {
    const made = await api.post('keys', { name, role, projects: [project.id] });
    await drawList();
    return h(
      'div.callout',
      { role: 'status' },
      h('p', `Copy the key for ${made.name} now. It is not shown again.`),
      h('code.secret', made.key),
    );
  }

  await drawList();
  const fields = [field('For whom', input('name', { maxlength: 200 })), field('Role', select({ name: 'role' }, ROLES))];
  return [
    heading('Keys', 'Give each person, tablet and dashboard a key of its own: the audit trail names it.'),
    list,
    section('New key', 'It reaches this project alone.', form('Make key', make, fields)),
  ];
}
