// The kinds of control that a setting can have. Each reads as the method's value, or as null for the default.
import { h } from '../core/dom.js';
import { count } from '../core/format.js';
import { field, input, select } from '../core/forms.js';

/**
 * @typedef {object} Control
 * @property {import('../core/dom.js').Content} view
 * @property {() => unknown} read throws if what was typed is not whole
 * @property {(value: any) => string} words for any value but null
 */

const MONTHS = Array.from({ length: 12 }, (_, month) => new Date(2001, month).toLocaleString('en-GB', { month: 'long' }));

const twoDigits = (value) => String(value).padStart(2, '0');

const orNull = (entries) => (entries.length > 0 ? Object.fromEntries(entries) : null);

const group = (label, ...content) => h('div.fields', { 'role': 'group', 'aria-label': label }, content);

const withError = ({ value, sd }) => (sd > 0 ? `${value}, standard deviation ${sd}` : `${value}, taken as exact`);

function numberBox(value, { whole, placeholder } = {}) {
  const box = input(null, { type: 'number', step: whole ? 1 : 'any', required: false, value, placeholder });
  function read() {
    // The browser gives text that is no number as a blank, which would pass for the default.
    if (box.validity.badInput || box.validity.stepMismatch) {
      throw new Error(whole ? 'Type a whole number.' : 'Type a number.');
    }
    return box.value === '' ? null : box.valueAsNumber;
  }
  return { box, read };
}

/** @param {[unknown, string][]} options values with their words @returns {Control} */
export function choice(label, value, options) {
  const known = options.some(([each]) => each === value) ? options : [...options, [value, `${value}`]];
  const keyOf = (each) => `${each ?? ''}`;
  const box = select(
    {},
    known.map(([each, text]) => [keyOf(each), text]),
    keyOf(value),
  );
  return {
    view: field(label, box),
    read: () => known[box.selectedIndex][0],
    words: (chosen) => known.find(([each]) => each === chosen)?.[1] ?? `${chosen}`,
  };
}

/** A value that is the default shows as a blank box, with the default in grey. @returns {Control} */
export function amount(label, value, { fallback, unit, whole }) {
  const { box, read } = numberBox(value === fallback ? null : value, { whole, placeholder: fallback });
  return { view: field(unit ? `${label}, ${unit}` : label, box), read, words: (each) => `${each} ${unit ?? ''}`.trim() };
}

/** @returns {Control} */
export function factor(label, stated) {
  const [value, sd] = [numberBox(stated?.value), numberBox(stated?.sd || null)];
  function read() {
    if (value.read() == null && sd.read() != null) {
      throw new Error('Give the value as well as its standard deviation.');
    }
    return value.read() == null ? null : { value: value.read(), sd: sd.read() ?? 0 };
  }
  return { view: group(label, field(label, value.box), field('Standard deviation', sd.box)), read, words: withError };
}

/** A factor for each decay class. @returns {Control} */
export function densities(stated, classes) {
  const names = Object.keys(stated ?? {});
  const unstated = classes.filter((name) => !names.some((each) => each.trim().toLowerCase() === name.toLowerCase()));
  const factors = [...names, ...unstated].map((name, at) => [name, factor(`Class ${name}`, at < names.length ? stated[name] : null)]);
  return {
    view: [
      h('p.caption', 'Density of lying wood, t/m³'),
      factors.length > 0 ? factors.map(([, each]) => each.view) : h('p', 'No plot has lying wood.'),
    ],
    read: () => orNull(factors.map(([name, each]) => [name, each.read()]).filter(([, value]) => value)),
    words: (value) =>
      Object.entries(value)
        .map(([name, each]) => `${name}: ${withError(each)}`)
        .join('; '),
  };
}

/** @returns {Control} */
export function measurementErrors(stated) {
  const [diameter, height] = [numberBox(stated?.dbh_cm || null), numberBox(stated?.height_m || null)];
  return {
    view: group('Measurement errors', field('Diameter error, cm', diameter.box), field('Height error, m', height.box)),
    read: () => ((diameter.read() ?? height.read()) == null ? null : { dbh_cm: diameter.read() ?? 0, height_m: height.read() ?? 0 }),
    words: (value) => `${value.dbh_cm} cm in diameter and ${value.height_m} m in height`,
  };
}

/** @returns {Control} */
export function season(stated) {
  function dayOfYear(label, text) {
    const [month, day] = text?.split('-') ?? [];
    const months = select({}, [['', 'Not set'], ...MONTHS.map((name, index) => [twoDigits(index + 1), name])], month);
    const days = numberBox(day && Number(day), { whole: true });
    function read() {
      if (months.value === '' && days.read() == null) {
        return null;
      }
      if (months.value === '' || new Date(2001, months.value - 1, days.read()).getMonth() !== months.value - 1) {
        throw new Error('Give both a month and a day that it has in every year.');
      }
      return `${months.value}-${twoDigits(days.read())}`;
    }
    return { view: group(label, field(`${label} in`, months), field('On day', days.box)), read };
  }
  const ends = [dayOfYear('Growth starts', stated?.start), dayOfYear('Growth ends', stated?.end)];
  function read() {
    const [start, end] = ends.map((each) => each.read());
    if ((start || end) && (!start || !end || start === end)) {
      throw new Error('Give a start and an end, on different days.');
    }
    return start && { start, end };
  }
  const day = (text) => `${Number(text.slice(3))} ${MONTHS[text.slice(0, 2) - 1]}`;
  return { view: ends.map((each) => each.view), read, words: ({ start, end }) => `${day(start)} to ${day(end)}` };
}

/** Some of the plots' own columns. Those that the method names keep their order. @returns {Control} */
export function columns(label, stated, offered) {
  const keyOf = (name) => name.replace(/[^\p{L}\p{N}]/gu, '').toUpperCase();
  const others = offered.filter(({ name }) => !stated?.some((each) => keyOf(each) === keyOf(name)));
  const boxes = [...(stated ?? []), ...others.map(({ name }) => name)].map((name) => [
    name,
    h('input', { type: 'checkbox', checked: stated?.includes(name) }),
  ]);
  function line([name, box]) {
    const column = offered.find((each) => keyOf(each.name) === keyOf(name));
    return h('label.tick', box, name, column && h('span.note', column.numeric ? 'numbers' : count(column.values, 'value')));
  }
  function read() {
    const names = boxes.filter(([, box]) => box.checked).map(([name]) => name);
    return names.length > 0 ? names : null;
  }
  const list = boxes.length > 0 ? h('div.ticks', boxes.map(line)) : h('p', 'The plots have no columns of their own.');
  return {
    view: h('div', { 'role': 'group', 'aria-label': label }, h('p.caption', label), list),
    read,
    words: (names) => names.join(', '),
  };
}

/** @returns {Control} */
export function soilEmission(stated) {
  const [loss, sd] = [numberBox(stated?.emission_t_c_ha_yr), numberBox(stated?.sd)];
  const source = input(null, { required: false, value: stated?.source });
  function read() {
    const value = { emission_t_c_ha_yr: loss.read(), sd: sd.read(), source: source.value.trim() };
    const isBlank = value.emission_t_c_ha_yr == null && value.sd == null && !value.source;
    if (!isBlank && (value.emission_t_c_ha_yr == null || !value.source)) {
      throw new Error('Give both the loss and its source.');
    }
    return isBlank ? null : value;
  }
  return {
    view: [
      group('Drained peat', field('Peat loss, t C/ha/yr', loss.box), field('Standard deviation', sd.box)),
      field('Its source', source),
    ],
    read,
    words: (value) => `${value.emission_t_c_ha_yr} t C/ha/yr${value.sd ? `, standard deviation ${value.sd}` : ''} (${value.source})`,
  };
}

/** The equations that are held at a version, and room for one more. @returns {Control} */
export function pins(stated) {
  const rows = [...Object.entries(stated ?? {}), []].map(([id, version]) => [
    input(null, { required: false, value: id }),
    numberBox(version, { whole: true }),
  ]);
  function read() {
    const pairs = rows.map(([id, version]) => [id.value.trim(), version.read()]).filter(([id]) => id);
    if (pairs.some(([, version]) => version == null)) {
      throw new Error('Give each equation its version.');
    }
    return orNull(pairs);
  }
  return {
    view: rows.map(([id, version]) => h('div.fields', field('Equation to hold', id), field('At version', version.box))),
    read,
    words: (value) =>
      Object.entries(value)
        .map(([id, version]) => `${id} at version ${version}`)
        .join(', '),
  };
}
