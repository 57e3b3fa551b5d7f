// Numbers and words for people. The rounding is that of the report, in Rounded.cs.

export const UNKNOWN = '–';

const NAMES = {
  aboveground: 'trees above ground',
  belowground: 'coarse roots',
  dead_wood: 'standing dead wood',
  all_but_soil: 'all but soil and fine roots',
  all: 'all measured pools',
  co2_stock: 'stock as CO₂',
  co2_stock_change: 'stock change as CO₂',
  mai: 'mean annual increment',
};

const placesOf = (size, digits) => Math.min(4, digits - 1 - Math.floor(Math.log10(size)));

/**
 * Two significant digits of the interval's half-width, where -3 means whole thousands; or, with no interval, three of the value.
 * A value that is smaller than its interval keeps two digits, so that 400 ± 16,000 does not read as 0.
 */
export function decimalsFor(value, halfWidth) {
  const size = Math.abs(value ?? 0);
  if (halfWidth > 0) {
    return Math.max(placesOf(halfWidth, 2), size > 0 ? Math.min(0, placesOf(size, 2)) : 0);
  }
  return size === 0 ? 0 : Math.max(0, placesOf(size, 3));
}

function formatted(value, decimals, signDisplay) {
  if (value == null) {
    return UNKNOWN;
  }
  const step = 10 ** -decimals;
  const rounded = decimals < 0 ? Math.sign(value) * Math.round(Math.abs(value) / step) * step : value;
  const digits = Math.max(0, decimals);
  return rounded.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay });
}

export const number = (value, decimals = decimalsFor(value)) => formatted(value, decimals, 'negative');

export const signed = (value, decimals = decimalsFor(value)) => formatted(value, decimals, 'exceptZero');

/** Such as 27.4 ± 7.6 or 389,000 ± 16,000, where the second is half the 95% interval. */
export function withInterval(figure) {
  const halfWidth = figure?.high95 == null ? null : figure.high95 - figure.value;
  const value = number(figure?.value, decimalsFor(figure?.value, halfWidth));
  return halfWidth > 0 ? `${value} ± ${number(halfWidth, placesOf(halfWidth, 2))}` : value;
}

export const pValue = (p) => (p != null && p < 0.001 ? '<0.001' : number(p, 3));

export const count = (amount, noun, plural = `${noun}s`) => `${number(amount, 0)} ${amount === 1 ? noun : plural}`;

export const unit = (text) => text.replace('CO2', 'CO₂').replace('m2', 'm²').replace('m3', 'm³');

/** Turns one of the API's words, such as dead_wood, into a heading. */
export const sentence = (word) => word.charAt(0).toUpperCase() + word.slice(1).replaceAll('_', ' ');

const named = (word) => (Object.hasOwn(NAMES, word) ? NAMES[word] : word.replaceAll('_', ' '));

export const poolName = (pool) => sentence(named(pool));

export const measureName = ({ quantity, pool }) => sentence(named(quantity)) + (pool ? `, ${named(pool)}` : '');

export const moment = (text) => new Date(text).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const shortHash = (hash) => hash.slice(0, 12);
