import { h } from '../core/dom.js';
import { number, pValue, sentence, signed } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { badge, facts, problemList, table } from '../core/views.js';

/** The server draws these, as it does for the command line. @param {(name: string) => string} addressOf */
export const plotPictures = (names, addressOf) =>
  h(
    'div.pictures',
    names.map((name) =>
      h('img', { src: addressOf(name), alt: `Plot: ${name.replace('.svg', '').replaceAll('-', ' ')}`, width: 720, height: 520 }),
    ),
  );

const accuracy = ({ diagnostics, unit }) =>
  h(
    'p.note',
    `Leave-one-out error ${number(diagnostics.loo_rmse)} ${unit}. Bias ${signed(diagnostics.bias_pct, 1)}%; by size: `,
    diagnostics.size_classes.map((each) => `${each.name} ${signed(each.bias_pct, 1)}%`).join(', '),
    '.',
  );

function calibrationFacts({ calibration, diameter, models: [model], species }) {
  const { base_id: id, base_version: version, factor, slope } = calibration;
  const centre = number(calibration.centre_cm, 1);
  const [before, after] = [calibration.shared_log_sd_before, calibration.shared_log_sd_after].map((logSd) => `${number(100 * logSd, 1)}%`);
  return facts([
    ['Library equation', h('a', { href: linkTo('equations', { equation: id, version }) }, `${id}, version ${version}`)],
    ['Felled trees', `${number(model.n, 0)}, measuring ${number(calibration.measured_ratio, 2)} times what it gives them`],
    ['Multiplied by', h('code', `${number(factor, 3)} × (${diameter} / ${centre})^${number(slope, 3)}`)],
    ['Shared standard error', `${before} before and ${after} after, for trees of ${centre} cm`],
    ['Serves', species.join(', ')],
  ]);
}

function modelsTable({ models, selected }) {
  const statistic = (title, member, decimals) =>
    models.some((model) => model[member] != null) && { title, numeric: true, cell: (model) => number(model[member], decimals) };
  return table(
    'Forms that were fitted',
    [
      { title: 'Form', cell: (model) => [sentence(model.form), ' ', model.form === selected && badge('Selected', 'good')] },
      statistic('Trees', 'n', 0),
      statistic('a', 'a', 4),
      statistic('b', 'b', 3),
      statistic('c', 'c', 3),
      statistic('r²', 'r2', 3),
      statistic('CV, %', 'cv_pct', 1),
      statistic('AIC', 'aic', 1),
      statistic('Leave-one-out error, log', 'loo_rmse_log', 3),
      { title: 'p of the last term', numeric: true, cell: (model) => pValue(model.p_last) },
    ],
    models,
  );
}

/** A fit's statistics, warnings and plots. */
export const fitView = (api, fit) => [
  fit.reason && h('p', h('strong', `Why “${sentence(fit.result.selected)}” was selected. `), fit.reason),
  fit.result?.models && [fit.result.calibration ? calibrationFacts(fit.result) : modelsTable(fit.result), accuracy(fit.result)],
  problemList(fit.problems),
  plotPictures(fit.plots ?? [], (name) => api.url(['fits', fit.id, 'plots', name])),
];
