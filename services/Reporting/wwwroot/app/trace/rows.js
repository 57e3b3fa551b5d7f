// The bottom of a trace: a tree or sample, the versions that weighed it, and the line that it came from.
import { h } from '../core/dom.js';
import { UNKNOWN, moment, number, sentence, shortHash } from '../core/format.js';
import { opening } from '../core/forms.js';
import { badge, facts, placeOf, table } from '../core/views.js';
import { definition } from '../equations/definition.js';

const amount = (value, unit, decimals) => value != null && `${number(value, decimals)} ${unit}`;

const nameOf = (item) => `${sentence(item.kind)} ${item.name ?? ''}`.trim();

function heightOrigin(tree) {
  const top = tree.standing_share != null ? ' with its top' : '';
  const level = tree.height_level != null ? ` × ${number(tree.height_level, 3)}` : '';
  return tree.height_modelled ? `m${top}, from a curve${level}` : `m${top || ', measured'}`;
}

function treeFacts(tree) {
  const written = tree.species_as_written !== tree.species && ` (written ${tree.species_as_written})`;
  const mass = (dry, carbon) => dry != null && `${amount(dry, 'kg')} dry, of which ${amount(carbon, 'kg')} carbon`;
  return facts([
    ['Species', [tree.species, written, `, ${tree.status}`]],
    [
      'Diameter',
      [amount(tree.dbh_cm, 'cm at 1.3 m ', 1), amount(tree.d05_cm, 'cm at 0.5 m ', 1), tree.extrapolated && badge('Out of range', 'warn')],
    ],
    ['Height', amount(tree.height_m, heightOrigin(tree), 1)],
    ['Snapped', tree.standing_share != null && `${number(100 * tree.standing_share, 0)}% of the whole tree's mass still stands`],
    ['Wood density', amount(tree.wood_density_g_cm3, 'g/cm³, its own', 2)],
    ['Stem volume', amount(tree.volume_dm3, 'dm³')],
    ['Above ground', mass(tree.aboveground_kg, tree.aboveground_carbon_kg)],
    ['Roots', mass(tree.roots_kg, tree.roots_carbon_kg)],
    ['Stands for', amount(tree.per_ha, 'trees per hectare')],
  ]);
}

const logFacts = (log) =>
  facts([
    ['Species', log.species],
    ['Decay class', log.decay],
    ['Diameter', [amount(log.diameter_cm, 'cm ', 1), log.top_diameter_cm != null && `to ${amount(log.top_diameter_cm, 'cm', 1)}`]],
    ['Length', amount(log.length_m, 'm', 1)],
    ['Stands for', amount(log.volume_m3_ha, 'm³ per hectare')],
    ['Density', amount(log.density_g_cm3, 't/m³', 2)],
  ]);

function equationsTable(uses, page) {
  const versionOf = (use) => page.equations.find((version) => version.hash === use.hash);
  const approval = (version) => version?.approved_by && `Approved by ${version.approved_by.name}, ${moment(version.approved_when)}`;
  const identity = (use) => [
    h('strong', sentence(use.role)),
    h('p', `${use.id}, version ${use.version}`),
    h('p.note', h('code', { title: use.hash }, shortHash(use.hash)), ` ${use.origin}`),
    h('p.note', approval(versionOf(use))),
  ];
  const columns = [
    { title: 'Version', cell: identity },
    { title: 'Definition', cell: (use) => versionOf(use) && definition(versionOf(use).definition) },
    { title: 'Gave', numeric: true, cell: (use) => number(use.value) },
  ];
  return [h('h3', 'Equations and factors'), table('Equations and factors', columns, uses)];
}

function sourceLine(source, page) {
  if (source.original) {
    const made = page.uploads.find((each) => each.id === source.upload);
    const told = made ? `Corrected by ${made.who.name}, ${moment(made.when)}: ${made.reason}` : 'It was corrected since.';
    return [sourceLine(source.original, page), h('p.callout', told)];
  }
  const upload = page.uploads.find((each) => each.id === source.upload);
  return [
    h('p', placeOf(source)),
    source.text != null && h('pre', { tabindex: 0 }, source.text),
    upload && h('p.note', 'Upload ', h('code', shortHash(upload.id)), `, sent by ${upload.who.name}, ${moment(upload.when)}`),
  ];
}

const details = (item, page) => [
  item.tree && treeFacts(item.tree),
  item.log && logFacts(item.log),
  h('h3', 'Its line in the upload'),
  item.sources.map((source) => sourceLine(source, page)),
  item.equations.length > 0 && equationsTable(item.equations, page),
];

/** @returns {import('../core/views.js').Column[]} */
export function rowColumns(page) {
  const hasTrees = page.items.some((item) => item.tree);
  const hasParts = page.items.some((item) => item.part);
  const height = ({ tree }) => `${tree?.height_modelled ? '≈ ' : ''}${number(tree?.height_m, 1)}`;
  return [
    { title: 'Tree or sample', cell: (item) => opening(nameOf(item), nameOf(item), () => details(item, page)) },
    new Set(page.items.map((item) => item.campaign)).size > 1 && { title: 'Campaign', cell: (item) => item.campaign },
    hasParts && { title: 'Part', cell: (item) => (item.part ? sentence(item.part) : UNKNOWN) },
    {
      title: hasTrees ? 'Species or pool' : 'Pool',
      cell: (item) => item.tree?.species ?? item.terms.map((term) => sentence(term.pool ?? '')).join(', '),
    },
    hasTrees && { title: 'Diameter', unit: 'cm', numeric: true, cell: ({ tree }) => number(tree?.dbh_cm ?? tree?.d05_cm, 1) },
    hasTrees && { title: 'Height', unit: 'm, ≈ if modelled', numeric: true, cell: height },
    { title: 'Source', cell: ({ sources: [source = {}] }) => placeOf(source.original ?? source) + (source.original ? ', corrected' : '') },
  ];
}
