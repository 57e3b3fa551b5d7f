// What a change of the method would do to the headline figures.
import { h } from '../core/dom.js';
import { count, number, signed, unit, withInterval } from '../core/format.js';
import { problemList, table } from '../core/views.js';

const NAMES = {
  carbon_stock: 'Carbon stock',
  carbon_density: 'Stock per hectare',
  carbon_stock_change: 'Annual change',
  carbon_change: 'Annual change per hectare',
};

const keyOf = ({ scope, name, quantity }) => `${scope} ${Object.keys(NAMES).indexOf(quantity)} ${name}`;

function movement({ before, after }) {
  if (!before?.value || !after) {
    return null;
  }
  const percent = (100 * (after.value - before.value)) / Math.abs(before.value);
  return h('p.note', percent === 0 ? 'the same' : Math.abs(percent) < 0.05 ? 'moves under 0.1%' : `${signed(percent, 1)}%`);
}

function figureTable(before, after) {
  const rows = d3
    .groups([...before.figures, ...after.figures], keyOf)
    .map(([key, [figure]]) => {
      const [now, then] = [before, after].map(({ figures }) => figures.find((each) => keyOf(each) === key));
      return { key, figure, before: now, after: then };
    })
    .sort((first, second) => first.key.localeCompare(second.key));
  const name = ({ figure }) => [NAMES[figure.quantity], figure.scope !== 'total' && `, ${figure.name}`, h('p.unit', unit(figure.unit))];
  const columns = [
    { title: 'Figure', cell: name },
    { title: 'Now', numeric: true, cell: (row) => withInterval(row.before) },
    { title: 'After', numeric: true, cell: (row) => [withInterval(row.after), movement(row)] },
  ];
  return table('Effect on the figures', columns, rows);
}

export function effectView({ before, after, new_problems: problems, draws }) {
  if (after.refused && problems.every((problem) => problem.code === 'nothing_to_estimate')) {
    return h('p.note', 'There are no figures to compare yet. The method will serve once there are plots to estimate.');
  }
  if (after.refused) {
    const verdict = before.refused ? 'The project could still not be estimated.' : 'With this change the project could not be estimated.';
    return h('div.failure', h('p', h('strong', verdict)), problemList(problems));
  }
  const campaigns = before.refused || before.campaign === after.campaign ? after.campaign : `${before.campaign} now, ${after.campaign} after`;
  const isHeldOtherwise = !before.refused && before.held !== after.held;
  return [
    figureTable(before, after),
    isHeldOtherwise && h('p.callout', `${count(after.held, 'visit')} would be held for review, against ${number(before.held, 0)} now.`),
    h(
      'p.note',
      `Campaign ${campaigns}, all measured pools. ± is half the 95% interval.`,
      draws && ` A preview takes ${count(draws, 'draw')} at most, so the report’s interval may differ a little.`,
    ),
    !before.refused && problems.length > 0 && [h('h3', 'New with this change'), problemList(problems)],
  ];
}
