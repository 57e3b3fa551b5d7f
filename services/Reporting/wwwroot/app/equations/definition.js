import { h } from '../core/dom.js';
import { unit } from '../core/format.js';
import { percent, responseName } from './words.js';

const SIGNIFICANT_DIGITS = 6;
const VARIABLES = {
  dbh: ['diameters', 'cm'],
  d05: ['diameters at 0.5 m', 'cm'],
  height: ['heights', 'm'],
  volume: ['volumes', 'dm³'],
  density: ['wood densities', 'g/cm³'],
  stand_biomass: ['stands', 't/ha'],
};

const short = (value) => Number(value.toPrecision(SIGNIFICANT_DIGITS));

function errorsOf({ residual, transfer, unit: itsUnit }) {
  const scatter = residual && (residual.log_sd == null ? `${short(residual.sd)} ${unit(itsUnit)}` : percent(residual.log_sd));
  const parts = [
    scatter && `${scatter} for a single tree`,
    transfer?.log_sd > 0 && `${percent(transfer.log_sd)} for a new site as a whole`,
  ];
  return parts.some(Boolean) && h('p', `Standard error: ${parts.filter(Boolean).join(', and ')}.`);
}

/** An equation written out, with its range, errors, source and caveat. */
export function definition(equation) {
  const values = equation.by_age
    ? equation.by_age.map(({ age, value }) => `${value} at age ${age}`)
    : Object.entries(equation.coefficients ?? {}).map(([name, value]) => `${name} = ${short(value)}`);
  const ranges = Object.entries(equation.range ?? {}).map(
    ([name, [low, high]]) => `${VARIABLES[name][0]} of ${short(low)} to ${short(high)} ${VARIABLES[name][1]}`,
  );
  return [
    h('p', h('code', `${responseName(equation.response)} (${unit(equation.unit)}) = ${equation.formula ?? 'by age'}`)),
    h('p', values.join(', '), ranges.length > 0 && `${values.length > 0 ? '; for' : 'For'} ${ranges.join(' and ')}`),
    errorsOf(equation),
    h('p.note', equation.source),
    equation.caveat && h('p.caveat', equation.caveat),
  ];
}
