import { field, form, select } from '../core/forms.js';
import { responseName } from './words.js';

/** The library's equations of the felled trees' responses: the latest report's, those for the felled species first, then the rest. */
async function candidates(api, responses, species) {
  const [report] = (await api.get('reports', { limit: 1 })).items;
  const [used, others] = await Promise.all([
    report ? api.all(['reports', report.id, 'equations']) : [],
    api.all('equations', { origin: 'library', species }),
  ]);
  const inUse = used.filter((use) => use.origin === 'library').toSorted((first, second) => second.trees - first.trees);
  const suits = (use) => others.some((each) => each.id === use.id);
  const unused = others.filter((each) => !inUse.some((use) => use.id === each.id));
  const all = [...inUse.filter(suits), ...inUse.filter((use) => !suits(use)), ...unused];
  const massFirst = (each) => (each.definition.response === 'aboveground' ? 0 : 1);
  return all.filter((each) => responses.includes(each.definition.response)).toSorted((a, b) => massFirst(a) - massFirst(b));
}

/** @param {(request: Record<string, string>) => Promise<void>} start asks for a fit */
export async function calibrationForm(api, start, responses, species) {
  const equations = await candidates(api, responses, species[0]);
  const labelOf = ({ id, definition, trees }) => `${id} (${responseName(definition.response)}${trees ? ', in the latest report' : ''})`;
  const calibrate = (values) => start({ ...values, response: equations.find((each) => each.id === values.calibrate).definition.response });
  return (
    equations.length > 0 &&
    form(
      'Calibrate',
      calibrate,
      field(
        'Or scale a library equation to the site',
        select(
          { name: 'calibrate' },
          equations.map((each) => [each.id, labelOf(each)]),
        ),
      ),
      species.length > 1 && field('On', select({ name: 'species' }, [['', 'All species that it is meant for'], ...species])),
    )
  );
}
