// What a published equation would give, beside what serves now, so that a wrong unit shows before it is saved.
import { h } from '../core/dom.js';
import { number } from '../core/format.js';
import { badge, table } from '../core/views.js';
import { definition } from './definition.js';
import { reachSentences } from './reach.js';
import { servingName, speciesNames, unitOf } from './words.js';

// As on the server, which warns of the same.
const ODD_TIMES = 1.5;

const short = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });

/** A value, and under it the same in the paper's unit if that is another. */
function inBoth(value, units, key) {
  const unit = units.find((each) => each.key === key);
  return value == null ? 'No number' : [short(value), unit && unit.size !== 1 && h('p.note', `${short(value / unit.size)} ${unit.name}`)];
}

function ratioOf({ ratio }) {
  const text = ratio == null ? '–' : `${short(ratio)} ×`;
  return ratio > 1 / ODD_TIMES && ratio < ODD_TIMES ? text : badge(text, 'warn');
}

// No link, since following it would lose what was typed.
const nowBy = ({ now_by: serving }) => (serving ? h('span', servingName(serving)).textContent : 'No equation: a rough, ordinary value');

function treesTable(paper, trees, units) {
  const unit = unitOf(paper.response);
  const figure = (title, itsUnit, cell) => ({ title, unit: itsUnit, numeric: true, cell });
  return table(
    'Predictions',
    [
      { title: 'Diameter', unit: 'cm', cell: (tree) => inBoth(tree.diameter_cm, units.diameters, paper.diameter_unit) },
      paper.response !== 'height' && figure('Height', 'm', (tree) => inBoth(tree.height_m, units.heights, paper.height_unit)),
      paper.density_unit != null && figure('Wood density', 'g/cm³', (tree) => number(tree.density_g_cm3, 2)),
      figure('This equation', unit, (tree) => inBoth(tree.value, units.results[paper.response], paper.unit)),
      figure('Now', unit, (tree) => short(tree.now)),
      figure('This over now', null, ratioOf),
      { title: 'What serves now', cell: nowBy },
    ],
    trees,
  );
}

export function paperPreview(paper, preview, units) {
  const { definition: equation, problems, reach, species, trees } = preview;
  const warnings = problems.filter((problem) => problem.severity === 'warning');
  return [
    h('p.note', `Made-up trees of ordinary shape: ${speciesNames([species])}.`),
    treesTable(paper, trees, units),
    warnings.map((warning) => h('p.callout', warning.message)),
    reach && [h('h3', 'In this project'), reachSentences(reach, equation.response)],
    h('h3', `As it will be kept: ${equation.id}, version ${equation.version}`),
    definition(equation),
  ];
}
