// What a change of the method would do to the headline figures.
import { h } from '../core/dom.js';
import { count, number, signed, unit, withInterval } from '../core/format.js';
import { problemList } from '../core/views.js';

const NAMES = {
  carbon_stock: 'Carbon stock',
  carbon_density: 'Stock per hectare',
  carbon_stock_change: 'Annual change',
  carbon_change: 'Annual change per hectare',
};

const keyOf = ({ scope, name, quantity }) => `${scope} ${Object.keys(NAMES).indexOf(quantity)} ${name}`;

function movement(before, after) {
  if (!before?.value || !after) {
    return null;
  }
  const percent = (100 * (after.value - before.value)) / Math.abs(before.value);
  return h('strong', percent === 0 ? 'the same' : Math.abs(percent) < 0.05 ? 'under 0.1%' : `${signed(percent, 1)}%`);
}

// A list and not a table, so that the figures of a whole country wrap in the narrow panel and are never cut off.
function figureList(before, after) {
  function item([key, [{ scope, name, quantity, unit: measure }]]) {
    const [now, then] = [before, after].map(({ figures }) => figures.find((each) => keyOf(each) === key));
    const title = h('span', NAMES[quantity], scope !== 'total' && `, ${name}`, ' ', h('span.note', unit(measure)));
    return [h('dt', title, movement(now, then)), h('dd', h('span', withInterval(now)), ' ', h('span', `→ ${withInterval(then)}`))];
  }
  const figures = d3.sort(d3.groups([...before.figures, ...after.figures], keyOf), ([key]) => key);
  return h('dl.effect', figures.map(item));
}

export function effectView({ before, after, new_problems: problems, draws }) {
  if (after.refused && problems.every((problem) => problem.code === 'nothing_to_estimate')) {
    return h('p.note', 'There are no figures to compare yet. The method will serve once there are plots to estimate.');
  }
  if (after.refused) {
    const verdict = before.refused ? 'The project could still not be estimated.' : 'With this change the project could not be estimated.';
    return h('div.failure', h('p', h('strong', verdict)), problemList(problems));
  }
  const campaigns = before.refused || before.campaign === after.campaign ? after.campaign : `${before.campaign} and then ${after.campaign}`;
  const isHeldOtherwise = !before.refused && before.held !== after.held;
  return [
    figureList(before, after),
    isHeldOtherwise && h('p.callout', `${count(after.held, 'visit')} would be held for review, against ${number(before.held, 0)} now.`),
    h(
      'p.note',
      `Now and after the change, in campaign ${campaigns}, for all measured pools. ± is half the 95% interval.`,
      draws && ` A preview takes ${count(draws, 'draw')} at most, so the report’s interval may differ a little.`,
    ),
    !before.refused && problems.length > 0 && [h('h3', 'New with this change'), problemList(problems)],
  ];
}
