// The page on which a published equation is entered, checked and saved.
import { announce, fill, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { form } from '../core/forms.js';
import { go, linkTo } from '../core/route.js';
import { heading, section, trail } from '../core/views.js';
import { followChoices, markFields, paperFields, readPaper, unmark } from './paper-fields.js';
import { paperPreview } from './paper-preview.js';

const TITLE = 'Add a published equation';

/** @param {import('../core/context.js').Context} context */
export async function paperPage({ api }) {
  const units = await api.get('equations/published/units');
  const outcome = h('div', { tabindex: -1 });
  const page = form('Check the equation', check, paperFields(units));
  const fields = page.querySelector('form');
  let edits = 0;

  async function save(paper) {
    const { id, version, status } = await api.post('equations/published/drafts', paper);
    announce(status === 'draft' ? 'It is saved as a draft, and changes no figure until it is approved.' : 'The project has it already.');
    go(linkTo('equations', { equation: id, version }));
  }

  async function check() {
    const { paper, faults } = readPaper(fields);
    const editsBefore = edits;
    const preview = await api.post('equations/published/dry-run', paper);
    if (edits !== editsBefore) {
      return;
    }
    const errors = [...faults, ...preview.problems.filter((problem) => problem.severity === 'error')];
    const homeless = markFields(fields, errors);
    const marked = fields.querySelectorAll('[aria-invalid]');
    fill(
      outcome,
      errors.length > 0 &&
        h(
          'div.failure',
          { role: 'alert' },
          marked.length > 0 && h('p', `It cannot be saved yet. Look at the ${count(marked.length, 'field')} marked above.`),
          homeless.map((error) => h('p', error.message)),
        ),
      faults.length === 0 &&
        preview.definition &&
        section(
          'What it predicts',
          null,
          paperPreview(paper, preview, units),
          errors.length === 0 && form('Save as a draft', () => save(paper)),
        ),
    );
    (marked[0] ?? outcome).focus();
  }

  // Only what was checked can be saved.
  fields.addEventListener('input', (event) => {
    edits++;
    unmark(event.target);
    fill(outcome);
  });
  fields.classList.add('paper');
  followChoices(fields, units);
  return [
    trail(['Equations', linkTo('equations')], [TITLE]),
    heading(TITLE, 'Copy it as the paper prints it. You will see what it predicts before anything is saved.'),
    page,
    outcome,
  ];
}
