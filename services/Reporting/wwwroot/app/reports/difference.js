// Why two reports differ, as a waterfall from the one to the other.
import { fill, h } from '../core/dom.js';
import { decimalsFor, measureName, number, signed, unit } from '../core/format.js';
import { field, select } from '../core/forms.js';
import { chart, later, section, table } from '../core/views.js';

const MOST_DETAILS = 5;

// Sums in another order differ in their last digits.
const ARITHMETIC_NOISE = 1e-10;

function detailsOf({ details }) {
  const lines = details.map((detail) => h('p.note', detail));
  return lines.length > MOST_DETAILS ? h('details', h('summary', `${lines.length} details`), lines) : lines;
}

function waterfall(figure, causes) {
  const noise = ARITHMETIC_NOISE * Math.max(Math.abs(figure.before), Math.abs(figure.after));
  const cleaned = (amount) => (Math.abs(amount) > noise ? amount : 0);
  const difference = cleaned(figure.difference);
  const steps = figure.parts.map(({ cause, amount }) => ({ ...causes.find((each) => each.key === cause), amount: cleaned(amount) }));
  const largest = Math.max(0, ...steps.map((step) => Math.abs(step.amount)));

  // The digits are those that the difference needs, so that a small restatement of a large stock still shows.
  const decimals = decimalsFor(difference || largest || figure.after);
  const point = (group, series, value) => ({ group, series, value, text: signed(value, decimals) });
  const points = [
    ...steps.map((step) => point(step.label, step.amount < 0 ? 'loss' : 'gain', step.amount)),
    point('Difference', 'net', difference),
  ];
  const columns = [
    { title: 'Cause', cell: (step) => [step.label, detailsOf(step)] },
    { title: 'Effect', unit: unit(figure.unit), numeric: true, cell: (step) => signed(step.amount, decimals) },
  ];
  if (difference === 0 && largest === 0) {
    const same = h('p.lead', h('strong', 'No difference.'), ` It is ${number(figure.after, decimals)} ${unit(figure.unit)} in both.`);
    return [same, steps.length > 0 && table('Causes', columns, steps)];
  }
  return [
    h(
      'p.lead',
      `From ${number(figure.before, decimals)} to ${number(figure.after, decimals)} ${unit(figure.unit)}: `,
      h('strong', signed(difference, decimals)),
      figure.before !== 0 && ` (${signed((100 * difference) / Math.abs(figure.before), 1)}%)`,
    ),
    steps.length > 0 &&
      h(
        'div.columns.uneven',
        chart({ kind: 'waterfall', description: 'The difference, cause by cause', unit: unit(figure.unit), points }),
        table('Causes', columns, steps),
      ),
  ];
}

/** An explanation or a preview, with a choice of the figure to explain. */
export function explanation({ figures, causes, notes }) {
  const known = figures.filter((figure) => figure.difference != null);
  const remarks = notes.map((note) => h('p.note', note));
  if (known.length === 0) {
    return [h('p', 'The two have no total in common.'), remarks];
  }
  const campaigns = (figure) =>
    figure.from_campaign === figure.campaign ? figure.campaign : `${figure.from_campaign} to ${figure.campaign}`;
  const choices = known.map((figure, index) => [`${index}`, `${measureName(figure)}, ${campaigns(figure)}`]);
  const drawing = h('div', waterfall(known[0], causes));
  const onchange = (event) => fill(drawing, waterfall(known[event.target.value], causes));
  return [field('Figure', select({ onchange }, choices)), drawing, remarks];
}

/** @param {[string, string][]} choices the other reports' ids and names */
export function differenceSection(api, report, choices, chosen) {
  const load = (from) =>
    later(api.get(['reports', report, 'explanation'], { from }).then(explanation), 'Recomputing, one cause at a time…');
  const holder = h('div', load(chosen));
  const onchange = (event) => fill(holder, load(event.target.value));
  return section(
    'Why it differs',
    'The causes sum to the difference. These figures are not rounded to their intervals, so that a small difference shows.',
    field('Compared with', select({ onchange }, choices, chosen)),
    holder,
  );
}
