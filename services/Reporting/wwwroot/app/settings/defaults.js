// The library's default factors, as a reader would look them up.
import { h } from '../core/dom.js';
import { number, sentence } from '../core/format.js';
import { table } from '../core/views.js';

const OPEN_ENDED_T_HA = 10000;
const GROUPS = { '*': 'any tree', 'conifer': 'conifers', 'broadleaf': 'broadleaves' };

const valueOf = (factor) => (factor.formula === 'a' ? factor.coefficients.a * (factor.unit === 'pct' ? 0.01 : 1) : null);

const plainly = (value) => value.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 4 });

function biomass([low, high]) {
  return low === 0 ? `under ${high}` : high >= OPEN_ENDED_T_HA ? `over ${low}` : `${low} to ${high}`;
}

function servesWhat(factor) {
  const decay = factor.decay_class ?? factor.lying_class;
  const parts = [
    factor.species.map((name) => (Object.hasOwn(GROUPS, name) ? GROUPS[name] : name)).join(', '),
    factor.region && `with an equation from ${factor.region}`,
    factor.range?.stand_biomass && `plots of ${biomass(factor.range.stand_biomass)} t/ha`,
    decay && `decay class ${decay}`,
    factor.response === 'lying_wood_ratio' && 'as a share of its sound density',
    factor.response === 'lying_wood_density' && !decay && 'of unknown density, in t/m³',
  ];
  return sentence(parts.filter(Boolean).join(', '));
}

function valueCell(factor) {
  const sd = factor.formula === 'a' && Math.sqrt(factor.covariance?.[0][0] ?? 0);
  return [valueOf(factor) == null ? 'Varies' : plainly(valueOf(factor)), sd > 0 && h('p.note', `sd ${number(sd, 2)}`)];
}

/** The defaults of one kind of factor in a climate: their span and authors, and a table of each value with its whole source. */
export function defaultFactors({ factors, own_factors: own }, response, climate) {
  const serves = (factor) => factor.response.startsWith(response) && (factor.climate ?? climate) === climate;
  const inOrder = (first, second) => (first.range?.stand_biomass?.[0] ?? 0) - (second.range?.stand_biomass?.[0] ?? 0);
  const serving = d3.groups([...own, ...factors].filter(serves), (factor) => `${factor.species}`).flatMap(([, kin]) => kin.sort(inOrder));
  if (serving.length === 0) {
    return { summary: 'There is no default.' };
  }
  const [low, high] = d3.extent(
    serving.filter((factor) => factor.response !== 'lying_wood_density'),
    valueOf,
  );
  const span = low == null ? 'varies' : low === high ? plainly(low) : `${plainly(low)} to ${plainly(high)}`;
  const authors = new Set(serving.map((factor) => factor.source?.match(/[A-Z][^,]*?\d{4}/)?.[0].replace(/.* after /, '')).filter(Boolean));
  const columns = [
    { title: 'For', cell: servesWhat },
    { title: 'Value', numeric: true, cell: valueCell },
    { title: 'Source', cell: (factor) => [own.includes(factor) && 'This project’s own. ', factor.source] },
  ];
  const share = response === 'lying_wood' ? ' of the density of sound wood' : '';
  return {
    summary: `Default: ${span}${share}, from ${[...authors].join('; ')}.`,
    sources: table(`Defaults: ${response.replaceAll('_', ' ')}`, columns, serving),
  };
}
