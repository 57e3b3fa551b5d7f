// What the tablets' form offers its crews.
import { announce, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { field, form, input, opening } from '../core/forms.js';
import { reload } from '../core/route.js';
import { facts, section } from '../core/views.js';

const names = (label, all) =>
  h(
    'ul.names',
    { 'aria-label': label, 'tabindex': 0 },
    all.map((name) => h('li', name)),
  );

function editor(api, path, lists) {
  async function save({ species, campaign }) {
    const chosen = species.split('\n').map((name) => name.trim());
    await api.send('PUT', path, { species: chosen.filter(Boolean), campaign: campaign.trim() || null });
    announce('Saved. Each tablet gets the new form when it next has a network.');
    reload();
  }
  const species = h('textarea', { name: 'species', rows: 10 }, lists.species_are_chosen && lists.species.join('\n'));
  return opening('Change the form', 'Change the form', () =>
    form(
      'Save the form',
      save,
      field('Species, one on each line', species, 'Leave it empty to list the species of the project’s trees and approved equations.'),
      field('Campaign to suggest', input('campaign', { required: false, value: lists.campaign })),
    ),
  );
}

/** @param {import('../core/context.js').Context} context */
export async function formSection({ api, project }) {
  const path = ['projects', project.id, 'form'];
  const lists = await api.get([...path, 'lists']);
  const origin = lists.species_are_chosen ? 'chosen by the office' : 'from the project’s trees and approved equations';
  const summary = `${count(lists.species.length, 'species', 'species')}, ${origin}. A crew can type any other.`;
  const species =
    lists.species.length > 0
      ? [h('p', summary), names('Species', lists.species)]
      : 'None yet, so crews must type each name. A list spares them that, and prevents misspellings.';
  return section(
    'The form',
    'It asks for the plot, and then for its trees, dead wood, samples and photos.',
    facts([
      ['Species', species],
      ['Strata', lists.strata.length > 0 ? names('Strata', lists.strata) : 'None yet.'],
      ['Campaign', lists.campaign ?? 'None is suggested.'],
    ]),
    editor(api, path, lists),
  );
}
