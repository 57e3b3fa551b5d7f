// The four journals as one list, newest first.
import { fill, h } from '../core/dom.js';
import { moment } from '../core/format.js';
import { field, select } from '../core/forms.js';
import { failure, later, table } from '../core/views.js';
import { deedsOf } from './deeds.js';

const PAGE_LENGTH = 25;
const UPLOADS_NAMED = 100;
const JOURNALS = { reporting: 'Reports', estimation: 'Method and estimates', equations: 'Equations', ingestion: 'Field data' };

/** Gives a journal's entries one by one. An entry that is added meanwhile shifts the pages, so repeats are passed over. */
async function* entriesOf(api, service) {
  let last = Infinity;
  for (let offset = 0; offset != null;) {
    const page = await api.get(['audit', 'journals', service], { offset, limit: PAGE_LENGTH });
    yield* page.items.filter((entry) => entry.sequence < last);
    last = Math.min(last, ...page.items.map((entry) => entry.sequence));
    offset = page.next_offset;
  }
}

async function* newestFirst(journals) {
  const heads = await Promise.all(journals.map(async (journal) => ({ journal, entry: (await journal.next()).value })));
  for (;;) {
    const [newest] = heads.filter((head) => head.entry).sort((first, second) => new Date(second.entry.when) - new Date(first.entry.when));
    if (!newest) {
      return;
    }
    yield newest.entry;
    newest.entry = (await newest.journal.next()).value;
  }
}

const columns = (uploads) => [
  { title: 'When', cell: (entry) => h('span.unbroken', moment(entry.when)) },
  { title: 'Who', cell: ({ who }) => (who.id.startsWith('service:') ? 'ForestCarbon' : who.name) },
  { title: 'What', cell: (entry) => deedsOf(entry, uploads) },
  { title: 'Entry', cell: (entry) => h('span.note', { title: entry.hash }, `${JOURNALS[entry.service]}, ${entry.sequence}`) },
];

async function list(api, services, uploads) {
  const entries = newestFirst(services.map((service) => entriesOf(api, service)));
  const shown = [];
  const holder = h('div', { tabindex: -1 });
  let next = await entries.next();
  async function showMore() {
    for (const end = shown.length + PAGE_LENGTH; !next.done && shown.length < end; next = await entries.next()) {
      shown.push(next.value);
    }
    const more = !next.done && h('p.actions', h('button', { type: 'button', onclick }, 'Show older entries'));
    fill(holder, shown.length > 0 ? table('Audit log', columns(uploads), shown) : h('p', 'Nothing has happened yet.'), more);
  }
  function onclick(event) {
    event.target.disabled = true;
    showMore().then(
      () => holder.focus({ preventScroll: true }),
      (error) => holder.append(failure(error)),
    );
  }
  await showMore();
  return holder;
}

export function auditLog(api) {
  // Older uploads than these go by their ids.
  const uploads = api.get('uploads', { limit: UPLOADS_NAMED }).then(({ items }) => new Map(items.map((upload) => [upload.id, upload])));
  const load = (service) => later(uploads.then((named) => list(api, service ? [service] : Object.keys(JOURNALS), named)));
  const holder = h('div', load());
  const onchange = (event) => fill(holder, load(event.target.value));
  return [field('Show', select({ onchange }, [['', 'Everything'], ...Object.entries(JOURNALS)])), holder];
}
