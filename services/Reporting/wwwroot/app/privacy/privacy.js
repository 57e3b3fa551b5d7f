import { announce, h } from '../core/dom.js';
import { moment } from '../core/format.js';
import { field, form, input, select } from '../core/forms.js';
import { reload } from '../core/route.js';
import { heading, section } from '../core/views.js';
import { erasedSection, filesSection, projectSection } from './erasing.js';

const CHOICES = [
  ['exact', 'Exactly'],
  ['0.01', 'On a grid of 0.01 degrees, about 1 km'],
  ['0.05', 'On a grid of 0.05 degrees, about 6 km'],
  ['0.1', 'On a grid of 0.1 degrees, about 11 km'],
  ['0.5', 'On a grid of 0.5 degrees, about 56 km'],
  ['1', 'On a grid of 1 degree, about 111 km'],
  ['hidden', 'Not at all'],
];

function positionsSection({ api, project, privacy }) {
  async function save({ shown, columns }) {
    const positions = Number(shown) ? { positions: 'coarse', grid_degrees: Number(shown) } : { positions: shown };
    const open = columns.split(',').map((name) => name.trim());
    await api.send('PUT', ['projects', project.id, 'privacy'], { ...positions, open_columns: open.filter(Boolean) });
    announce('The setting is saved.');
    reload();
  }

  const note =
    'Unless positions are exact, viewers also get no raw files, bundles, photos or crews’ names. Analysts see everything. ' +
    'This holds for old reports too, but it cannot take back what a viewer has already seen.';
  const fields = [
    field('Viewers see positions', select({ name: 'shown' }, CHOICES, `${privacy.grid_degrees ?? privacy.positions}`)),
    field(
      'Open columns',
      input('columns', { required: false, value: privacy.open_columns.join(', ') }),
      'The plots’ own columns that are no secret, with commas between. Viewers get figures only by these.',
    ),
  ];
  const setBy = privacy.who && h('p.note', `Set by ${privacy.who.name}, ${moment(privacy.when)}.`);
  return section('Positions', note, form('Save', save, fields), setBy);
}

/** @param {import('../core/context.js').Context} context */
export async function privacyPage(context) {
  return [
    heading('Privacy', 'What viewers may see, and erasing what should never have been sent.'),
    positionsSection(context),
    await Promise.all([filesSection(context), erasedSection(context)]),
    context.session.projects.includes('*') && projectSection(context),
  ];
}
