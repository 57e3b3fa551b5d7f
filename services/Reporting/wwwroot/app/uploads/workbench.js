// Files are previewed, which stores nothing, until the reader is content with how they were understood.
import { fill, h } from '../core/dom.js';
import { form } from '../core/forms.js';
import { failure, waiting } from '../core/views.js';
import { SPECIES_LIST, codeCards } from './codes.js';
import { findingList } from './findings.js';
import { tableCards } from './mapping.js';
import { moreRules, ruleList } from './more-rules.js';
import { outcomeView } from './outcome.js';
import { questionCards } from './questions.js';
import { remediesFor } from './remedies.js';

const part = (title, content) => content && content.length !== 0 && [h('h3', title), content];

// Advice names this page, since it also shows in reports.
const wordedForHere = (problem) => ({
  ...problem,
  message: problem.message
    .replace(/On the Uploads page, (.)/g, (_, initial) => initial.toUpperCase())
    .replaceAll(' on the Uploads page', ' here'),
});

const nameOf = (control) => control.ariaLabel ?? control.closest('label')?.firstChild.textContent ?? control.textContent;

/** Draws an area again, and leaves the reader where they were: the same parts open, the same control in the same place. */
function redraw(area, last, content) {
  const parts = () => [...area.querySelectorAll('details[data-key]')];
  const named = (name) => [...area.querySelectorAll('select, input, button')].find((control) => nameOf(control) === name);
  const wereOpen = new Map(parts().map((each) => [each.dataset.key, each.open]));
  const typed = [...area.querySelectorAll('input[data-pending]:not([data-pending=""])')];
  const top = last?.getBoundingClientRect().top;
  fill(area, content);
  parts().forEach((each) => (each.open ||= wereOpen.get(each.dataset.key)));
  for (const old of typed.filter((each) => named(nameOf(each)))) {
    Object.assign(named(nameOf(old)), { value: old.value }).dataset.pending = old.dataset.pending;
  }
  area.disabled = false;
  const again = last && named(nameOf(last));
  if (again?.checkVisibility()) {
    again.focus({ preventScroll: true });
    scrollBy(0, again.getBoundingClientRect().top - top);
  } else if (last) {
    area.focus({ preventScroll: true });
  }
}

/**
 * @param {object} how
 * @param {(mapping: object) => Promise<object>} how.preview
 * @param {(mapping: object) => [action: string, fields: import('../core/dom.js').Content]} how.ending the form that stores the files
 * @param {(mapping: object, values: Record<string, string>) => Promise<void>} how.store
 */
export function workbench({ api, vocabulary, mapping: first, preview, ending, store }) {
  const status = h('div.reading');
  const area = h('fieldset.workbench', { 'tabindex': -1, 'aria-label': 'How the files are read' });
  const names = h('datalist', { id: SPECIES_LIST });
  let [mapping, shown, latestTry] = [first, null, 0];
  let speciesNames;

  function finish(values) {
    const pending = area.querySelector('[data-pending]:not([data-pending=""])');
    if (pending) {
      throw new Error(pending.dataset.pending);
    }
    return store(mapping, values);
  }

  function content() {
    const questions = questionCards(shown, mapping, vocabulary, amend);
    const problems = shown.problems.filter((problem) => problem.code !== 'column_may_matter').map(wordedForHere);
    const [action, fields] = ending(mapping);
    return [
      part('Questions', questions),
      part('Tables', tableCards(shown, vocabulary, amend)),
      part('Codes', codeCards(shown, mapping, vocabulary, amend)),
      part('Rules', [moreRules(shown, mapping, vocabulary, amend), ruleList(mapping, vocabulary, amend)]),
      part('Findings', findingList({ ...shown, problems }, { remedy: remediesFor(shown, mapping, vocabulary, amend) })),
      part('What would happen', outcomeView(shown.outcome, questions.length)),
      shown.outcome && form(action, finish, fields),
    ];
  }

  // A rule that is refused is not kept, and nothing can be changed or stored while what is shown is out of date.
  async function tryWith(wanted) {
    const thisTry = ++latestTry;
    const last = area.contains(document.activeElement) ? document.activeElement : null;
    area.disabled = true;
    fill(status, waiting('Reading the files…'));
    const answer = await preview(wanted).catch((error) => error);
    if (thisTry !== latestTry) {
      return;
    }
    const isRefused = answer instanceof Error;
    fill(status, isRefused && failure(answer));
    if (!isRefused) {
      [mapping, shown] = [wanted, answer];
    }
    if (shown) {
      redraw(area, last, content());
    }
  }

  function amend(...changes) {
    tryWith(changes.reduce((sofar, change) => change(sofar), mapping));
  }

  // The library has thousands of names, so they are fetched only for a reader who types one. Typing works without them.
  area.addEventListener('focusin', ({ target }) => {
    if (target.list === names) {
      const offer = (list) => list.forEach((value) => names.append(h('option', { value })));
      speciesNames ??= api.get('uploads/species').then(offer, () => (speciesNames = null));
    }
  });

  /** Starts on other files, with the rules as they are. */
  function read() {
    shown = null;
    fill(area);
    tryWith(mapping);
  }

  return { element: h('div', area, status, names), read };
}
