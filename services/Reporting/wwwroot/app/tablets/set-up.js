// A new tablet's key and QR code, with the address that the code sends the tablet to.
import { h } from '../core/dom.js';
import { field, form, input } from '../core/forms.js';
import { linkTo } from '../core/route.js';
import { section } from '../core/views.js';

const SETTING = 'ForestCarbon__PublicUrl';

function loopbackWarning({ is_configured: isConfigured }) {
  const setting = h('code', SETTING);
  const remedies = isConfigured
    ? [['Ask whoever runs the server to change its setting ', setting, ' to an address that tablets can reach.']]
    : [
        'If the server has an address on your network, open this page at that address, and make the code there.',
        ['If not, ask whoever runs it to put it behind an HTTPS address, and to name that in its setting ', setting, '.'],
      ];
  return h(
    'div.callout',
    h('p', h('strong', 'A tablet cannot reach this address. '), 'It is a loopback address, which on a tablet means the tablet itself.'),
    h(
      'ul',
      remedies.map((remedy) => h('li', remedy)),
    ),
  );
}

function warningOf(address) {
  const unencrypted = 'This address is not encrypted, so others on the network could read a tablet’s key. Use a trusted network.';
  return address.is_loopback ? loopbackWarning(address) : !address.is_encrypted && h('p.callout', unencrypted);
}

function codeCard(tablet, address) {
  return h(
    'div.card',
    h('h3', tablet.name),
    h('p', 'In ODK Collect or KoboCollect, choose to configure with a QR code, and scan this.'),
    h('img.qr', { src: tablet.qr_code, alt: `QR code that sets up ${tablet.name}` }),
    h('p', 'The code holds this address, which can also be typed in:'),
    h('p', h('code.secret', tablet.url)),
    address.is_loopback && h('p.callout', 'This code will not work on a tablet, because its address is a loopback address.'),
    h(
      'p.note',
      'The address ends in this tablet’s key, and is not shown again. If the tablet is lost, ',
      h('a', { href: linkTo('keys') }, 'revoke its key'),
      '.',
    ),
  );
}

/** @param {import('../core/context.js').Context} context @param {() => Promise<void>} onMade */
export async function setUpSection({ api, project, session }, onMade) {
  const address = await api.get(['projects', project.id, 'tablets', 'address']);
  async function setUp({ name }) {
    const tablet = await api.post(['projects', project.id, 'tablets'], { name });
    // The code is shown only once, so a list that fails to load must not take it away.
    await onMade().catch(() => {});
    return codeCard(tablet, address);
  }
  return section(
    'Set up a tablet',
    'Each gets a key of its own, which can only fetch the form and send data.',
    h('p', 'The QR code sends a tablet to ', h('code', address.address), '.'),
    warningOf(address),
    session.rights.includes('administer')
      ? form('Show QR code', setUp, field('Name of the tablet', input('name', { maxlength: 200 })))
      : h('p', 'An admin makes the codes.'),
  );
}
