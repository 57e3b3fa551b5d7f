// Signs in, then shows the page that the address names.
import { Api } from './core/api.js';
import { fill, h } from './core/dom.js';
import { currentRoute, linkTo, queryOf, reload } from './core/route.js';
import { failure, heading, waiting } from './core/views.js';
import { drawMasthead } from './shell/masthead.js';
import { PAGES } from './shell/pages.js';
import { currentSession, forgetSession, signIn, signInPage } from './shell/session.js';

const main = document.getElementById('page');
let leaving = new AbortController();

/** Takes a key out of the address and the history before anything else can see it. */
function takeKey() {
  const { key, ...rest } = currentRoute();
  if (key !== undefined) {
    history.replaceState(null, '', `#${queryOf(rest)}`);
  }
  return key;
}

async function contentFor(signal) {
  const key = takeKey();
  const session = key ? await signIn(key) : await currentSession();
  const route = currentRoute();
  const name = route.page ?? (route.project ? 'overview' : 'projects');
  const page = Object.hasOwn(PAGES, name) && (route.project || name === 'help') ? PAGES[name] : PAGES.projects;
  drawMasthead(session, route.project, page);
  if (!session.signed_in) {
    return page === PAGES.help ? page.render() : signInPage(session);
  }
  const paths = page === PAGES.projects || !route.project ? [] : [[], ['privacy']];
  const [project, privacy] = await Promise.all(paths.map((path) => new Api().get(['projects', route.project, ...path])));
  if (privacy?.screened && !signal.aborted) {
    drawMasthead(session, route.project, page, true);
  }
  return page.render({ api: new Api(project?.id, signal), project, privacy, route, session });
}

async function errorPage(error) {
  if (error.status === 401) {
    forgetSession();
    const session = await currentSession().catch(() => ({}));
    drawMasthead(session);
    return [signInPage(session), failure(error)];
  }
  const retry = h('button', { type: 'button', onclick: reload }, 'Try again');
  const projects = h('a', { href: linkTo('projects', { project: null }) }, 'All projects');
  return [heading('This page cannot be shown'), failure(error), h('p.actions', retry, projects)];
}

/** @param {HashChangeEvent} [event] has no new address when the same page is drawn again */
async function show(event) {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const isRedraw = event?.newURL === '';
  if (!isRedraw) {
    fill(main, waiting('Loading…'));
  }
  const content = await contentFor(signal).catch((error) => !signal.aborted && errorPage(error));
  if (signal.aborted) {
    return;
  }
  const title = fill(main, content).querySelector('h1');
  document.title = `${title.textContent} · ForestCarbon`;
  if (event) {
    title.focus({ preventScroll: isRedraw });
  }
}

addEventListener('hashchange', show);
show();
