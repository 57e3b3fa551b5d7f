// Every key of the method, in plain words. The defaults' values come from the server.
import { count } from '../core/format.js';
import { amount, choice, columns, densities, factor, measurementErrors, pins, season, soilEmission } from './controls.js';
import { CLIMATES, DESIGNS, GROWTH, HEIGHT_MODELS, LIBRARY, NO_OR_YES, ROUTES } from './options.js';

/**
 * @typedef {object} Setting
 * @property {string} key in the method
 * @property {string} label
 * @property {string} help
 * @property {import('./controls.js').Control} control
 * @property {string} [fallback] its default in words
 * @property {string} [response] names its defaults in the library
 */

const EXACT = 'Without a standard deviation yours counts as exact, which narrows the interval.';

function makers(method, defaults) {
  const lowered = (text) => text.charAt(0).toLowerCase() + text.slice(1);
  return {
    any: (key, label, help, control, rest) => ({ key, label, help, control, ...rest }),
    oneOf(key, label, options, help, fallback = lowered(options.find(([value]) => value === defaults[key])[1])) {
      return { key, label, help, fallback, control: choice(label, method[key], options) };
    },
    measure(key, label, { unit, whole, unset }, help) {
      const control = amount(label, method[key], { fallback: defaults[key], unit, whole });
      return { key, label, help, control, fallback: unset ?? control.words(defaults[key]) };
    },
    ratio: (key, label, help) => ({ key, label, help: `${help} ${EXACT}`, response: key, control: factor(label, method[key]) }),
  };
}

function placeSettings({ any, oneOf }, method, { defaults, follows_positions: follows, regions }) {
  const unstated = [null, 'Not stated'];
  const basis = follows ? 'from the plots’ positions' : 'which is only assumed, as no position tells';
  return [
    oneOf(
      'climate',
      'Climate',
      [unstated, ...CLIMATES],
      'It picks the default factors, and the general equations for species that have none of their own.',
      `${defaults.climate}, ${basis}`,
    ),
    oneOf(
      'region',
      'Country or region',
      [unstated, ...regions.map((name) => [name, name])],
      'Equations from here come first, and those from other regions serve only where nothing else can.',
      follows ? 'judged from the plots’ positions' : 'unknown',
    ),
    any(
      'growing_season',
      'Growing season',
      'For plots that are measured again. The time between two visits is then counted in growing seasons.',
      season(method.growing_season),
      {
        fallback: 'none, so the time is counted in days',
      },
    ),
  ];
}

function treeSettings({ any, oneOf, measure, ratio }, method, { plots }) {
  return [
    oneOf('route', 'How a tree is weighed', ROUTES, 'This is the route. Most inventories weigh a tree by its diameter and height.'),
    oneOf('library', 'Equations', LIBRARY, 'The project’s approved equations always come first. The default factors serve either way.'),
    oneOf('height_model', 'Missing heights', HEIGHT_MODELS, 'A curve is fitted to the trees whose heights were measured.'),
    ratio('carbon_fraction', 'Carbon fraction', 'The share of dry wood that is carbon.'),
    ratio('root_shoot', 'Root to shoot ratio', 'The mass of the roots, over the mass above ground.'),
    ratio('dead_wood_factor', 'Dead tree factor', 'The share of its living mass that a standing dead tree keeps.'),
    any(
      'lying_wood_density',
      'Density of lying wood',
      'The dry mass of a cubic metre in each decay class that the logs have.',
      densities(method.lying_wood_density, plots.decay_classes),
      { response: 'lying_wood' },
    ),
    measure(
      'stated_error_pct',
      'Error of stated masses',
      { unit: '%', unset: 'unknown' },
      'Only where the table states the masses: the standard error that they all share.',
    ),
  ];
}

function designSettings({ any, oneOf }, method, { defaults, plots }) {
  const design = DESIGNS.find(([value]) => value === defaults.design)[1].toLowerCase();
  return [
    oneOf(
      'design',
      'How the strata were sampled',
      [[null, 'As the table of strata says'], ...DESIGNS],
      'Strata that were drawn after one even sample are post-strata, and their sampling error is worked out otherwise.',
      design,
    ),
    any(
      'group_by',
      'Also report by',
      'Each value of a chosen column, such as each owner, is a domain with figures of its own.',
      columns('Also report by', method.group_by, plots.columns),
      { fallback: 'none' },
    ),
    any(
      'covariates',
      'Known from a map',
      'These covariates, such as canopy height, can narrow the interval. Each needs its mean in every stratum, or a table of points.',
      columns('Known from a map', method.covariates, plots.columns),
      { fallback: 'none' },
    ),
  ];
}

function changeSettings({ any, oneOf, measure }, method) {
  const peat = method.drained_organic_soil;
  return [
    oneOf(
      'growth_estimator',
      'Change on angle-count plots',
      [[null, 'Not stated'], ...GROWTH],
      'With starting values, a tree goes on standing for the trees per hectare that it first did. The error is then much smaller.',
      GROWTH[0][1].toLowerCase(),
    ),
    measure(
      'window_years',
      'Rolling window',
      { unit: 'years', whole: true, unset: 'none' },
      'If some of the plots are measured each year, this pools so many years into one estimate.',
    ),
    measure(
      'transition_years',
      'Transition period',
      { unit: 'years', whole: true },
      'How long new forest counts as converted land in table 4.A of a greenhouse gas inventory. The default is the IPCC’s.',
    ),
    any(
      'drained_organic_soil',
      'Loss of drained peat',
      'What drained peat loses in a year, for table 4.A. Give it as carbon, not as CO₂.',
      soilEmission(peat),
      {
        fallback: 'none, so it is not estimated',
      },
    ),
  ];
}

function soilSettings({ measure }) {
  return [
    measure('soil_depth_cm', 'Soil depth', { unit: 'cm' }, 'Cores are summed down to here. One that stops short is not counted.'),
    measure(
      'equivalent_soil_mass_t_ha',
      'Equal soil mass',
      { unit: 't/ha', unset: 'none, so the depth serves' },
      'Sum cores to this mass of fine earth instead, where planting has loosened or packed the soil.',
    ),
  ];
}

function precisionSettings({ any, oneOf, measure }, method) {
  return [
    any(
      'measurement_sd',
      'Measurement errors',
      'How far a crew’s measurements scatter, as standard deviations. They widen the interval.',
      measurementErrors(method.measurement_sd),
      { fallback: 'none' },
    ),
    measure(
      'target_precision_pct',
      'Precision target',
      { unit: '%', unset: 'none' },
      'The report then says how many plots would bring half the 95% interval of sampling within this share of the mean.',
    ),
    oneOf(
      'compare_route',
      'Compare with another way of weighing',
      [[null, 'No comparison'], ...ROUTES],
      'The report sets the carbon in trees by both ways side by side.',
      'none',
    ),
    oneOf('sensitivity', 'Test each factor', NO_OR_YES, 'The report shows what a 10% change of each factor does to the total.'),
    measure('diameter_class_cm', 'Width of diameter classes', { unit: 'cm' }, 'For the tables by size of tree.'),
  ];
}

function repeatSettings({ any, oneOf, measure }, method, { defaults }) {
  const editions = Array.from({ length: defaults.edition }, (_, index) => [index + 1, `Edition ${index + 1}`]);
  return [
    oneOf(
      'edition',
      'Edition of the rules',
      [[null, 'Always the newest'], ...editions],
      'Keep to one edition, and no upgrade of ForestCarbon can move the figures.',
      `the newest, which is edition ${defaults.edition}`,
    ),
    any('pin', 'Held equations', 'A held version serves whatever is approved later. Clear its name to let it go.', pins(method.pin), {
      fallback: 'none',
    }),
    measure('draws', 'Random draws', { whole: true }, 'They find the error of equations and factors. With 0 the interval leaves that out.'),
    measure('seed', 'Random seed', { whole: true }, 'The same seed gives the same draws, and so the same interval.'),
  ];
}

function designNote({ count: plots, clusters, part_forest: partForest, points }) {
  const parts = [
    clusters > 0
      ? `The ${count(plots, 'plot')} lie in ${count(clusters, 'cluster')}, and each cluster counts as one sampling unit.`
      : 'No plot names a cluster, so each counts by itself. If yours lie in clusters, read that column as the cluster when you upload.',
    partForest > 0 && `Some land is not forest on ${count(partForest, 'plot')}, so the forest’s area is an estimate.`,
    points > 0 && `The first phase has ${count(points, 'point')}.`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** @returns {{ title: string, note?: string, isFolded?: boolean, settings: Setting[] }[]} */
export function settingGroups(method, choices) {
  const make = makers(method, choices.defaults);
  return [
    { title: 'Where the forest is', settings: placeSettings(make, method, choices) },
    { title: 'From trees to carbon', settings: treeSettings(make, method, choices) },
    { title: 'Sampling design', note: designNote(choices.plots), settings: designSettings(make, method, choices) },
    { title: 'Change over time', isFolded: true, settings: changeSettings(make, method) },
    { title: 'Soil', isFolded: true, settings: soilSettings(make) },
    { title: 'Errors, precision and extra tables', isFolded: true, settings: precisionSettings(make, method) },
    { title: 'Repeating an estimate exactly', isFolded: true, settings: repeatSettings(make, method, choices) },
  ];
}
