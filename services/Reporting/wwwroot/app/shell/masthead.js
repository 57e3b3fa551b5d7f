import { announce, fill, h } from '../core/dom.js';
import { linkTo, reload } from '../core/route.js';
import { PAGES } from './pages.js';
import { signOut } from './session.js';

/** @param {import('../core/context.js').Session} session */
export function drawMasthead(session, project, current, isScreened = false) {
  const tabs = Object.entries(PAGES)
    .filter(([, page]) => session.signed_in && project && page.tab && session.rights.includes(page.right))
    .filter(([, page]) => !(isScreened && page.showsRawData))
    .map(([name, page]) => h('a', { 'href': linkTo(name), 'aria-current': page === current && 'page' }, page.tab));
  const leave = () => signOut().then(reload, (error) => announce(error.message));
  fill(document.getElementById('navigation'), tabs);
  fill(
    document.getElementById('account'),
    h('a', { 'href': linkTo('help'), 'aria-current': current === PAGES.help && 'page' }, 'Help'),
    session.signed_in && [
      project && h('a', { href: linkTo('projects', { project: null }), title: 'Choose another project' }, `Project: ${project}`),
      h('span', session.name === session.role ? session.name : `${session.name}, ${session.role}`),
      h('button', { type: 'button', onclick: leave }, 'Sign out'),
    ],
  );
}
