// The overview shows one part at a time. The address names it, so that a part can be linked to and Back returns to it.
import { fill, h } from '../core/dom.js';
import { currentRoute, linkTo } from '../core/route.js';
import { attention, overviewSection } from './sections.js';

/** The server's sections in each part. One that is not named here joins the last. */
const PARTS = [
  { name: 'summary', title: 'Summary', ids: ['pools'] },
  { name: 'change', title: 'Change', ids: ['series', 'parts', 'sequestration'] },
  { name: 'strata', title: 'Strata and sample', ids: ['design', 'strata', 'domains'] },
  { name: 'uncertainty', title: 'Uncertainty', ids: ['uncertainty', 'fallbacks'] },
  { name: 'more', title: 'Stand and analyses', ids: ['stand', 'analyses'] },
];

// With less of a part in the window, choosing it would seem to do nothing.
const LEAST_SHOWN_PIXELS = 250;

const partOf = (section) => PARTS.find((part) => part.ids.includes(section.id)) ?? PARTS.at(-1);

/** @param {() => Element} drawMap */
export function overviewParts(sections, notices, trace, drawMap) {
  const offered = PARTS.filter((part) => part === PARTS[0] || sections.some((section) => partOf(section) === part));
  const links = h('nav.parts', { 'aria-label': 'Parts of the overview' });
  const body = h('div');

  function contentOf(part) {
    const drawn = sections.filter((section) => partOf(section) === part).map((section) => overviewSection(section, trace));
    if (part.name === 'summary') {
      return h('div.columns.uneven', h('div', drawn), h('div', attention(notices), drawMap()));
    }
    return part.name === 'change' && drawn.length > 1 ? h('div.columns', drawn) : drawn;
  }

  function show(shown) {
    [...links.children].forEach((link, index) => (link.ariaCurrent = offered[index] === shown ? 'true' : null));
    fill(body, contentOf(shown));
  }

  function link(part) {
    const { report, campaign } = currentRoute();
    const href = linkTo('overview', { report, campaign, part: part.name });
    function onclick(event) {
      if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
        event.preventDefault();
        history.pushState(null, '', href);
        show(part);
        if (links.getBoundingClientRect().bottom > innerHeight - LEAST_SHOWN_PIXELS) {
          links.scrollIntoView();
        }
      }
    }
    return h('a', { href, onclick }, part.title);
  }

  fill(links, offered.map(link));
  show(offered.find((part) => part.name === currentRoute().part) ?? PARTS[0]);
  return [links, body];
}
