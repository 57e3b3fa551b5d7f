// The fields of the form for a published equation. Each is named after the member of the request that it fills.
import { fill, h } from '../core/dom.js';
import { field, input, select } from '../core/forms.js';
import { CORRECTIONS, ERROR_KINDS, SCALES, SHAPES, coefficientsIn, namesIn } from './shapes.js';
import { responseName } from './words.js';

const TYPED = 'typed';
const UNCHOSEN = ['', 'Choose…'];

const text = (name, attributes) => input(name, { required: false, ...attributes });

const numeric = (name) => text(name, { 'size': 10, 'data-number': true });

const unitOptions = (units) => [UNCHOSEN, ...units.map((unit) => [unit.key, unit.name])];

const group = (legend, note, ...fields) => h('fieldset', h('legend', legend), note && h('p.note', note), h('div.fields', fields));

const wide = (element) => h('div.wide', element);

/** Nothing that decides a number is chosen beforehand: no unit, and no correction of a fit to logarithms. */
export function paperFields(units) {
  const responses = Object.keys(units.results).map((response) => [response, responseName(response)]);
  const shapes = [...SHAPES.map((shape, index) => [`${index}`, shape.text]), [TYPED, 'Another: type it']];
  const diameters = [
    ['', 'Breast height'],
    ['yes', '0.5 m'],
  ];
  return [
    group(
      'What it is for',
      null,
      field('It predicts', select({ name: 'response' }, responses), 'Masses are oven-dry, and not carbon. Volume is over bark.'),
      field(
        'Species',
        text('species', { size: 36 }),
        'Species, genera, “conifer” or “broadleaf”, with commas between them. Write * for any tree.',
      ),
      wide(field('Source', text('source'), 'Authors, year, and the table or equation. Reports cite this.')),
    ),
    group(
      'Formula',
      'Y is the result, D the diameter, H the height and WD the wood density. Type each number just as the paper prints it.',
      field('Shape', select({ name: 'shape' }, shapes)),
      field('Left-hand side', select({ name: 'scale' }, SCALES)),
      wide(field('Right-hand side', text('formula'), 'Use + - * / ^, brackets, exp, ln, log10, sqrt and pi, and write every *.')),
      h('div.fields.coefficients'),
    ),
    group(
      'The paper’s units',
      'They are converted for you. A wrong one can change the stock many times over.',
      field('Unit of diameter', select({ name: 'diameter_unit' }, unitOptions(units.diameters))),
      field('Unit of height', select({ name: 'height_unit' }, unitOptions(units.heights))),
      field('Unit of wood density', select({ name: 'density_unit' }, unitOptions(units.densities))),
      field('Unit of the result', select({ name: 'unit' }, [UNCHOSEN])),
      field('Diameter taken at', select({ name: 'at_half_metre' }, diameters)),
    ),
    group(
      'The trees that it was made from',
      'In the paper’s units. Reports count the trees that lie outside this range.',
      field('Smallest diameter', numeric('diameter_low')),
      field('Largest diameter', numeric('diameter_high')),
      field('Smallest height', numeric('height_low')),
      field('Largest height', numeric('height_high')),
    ),
    group(
      'Error and correction',
      'A fit to logarithms predicts a little too low, and papers often give a factor that corrects this.',
      field('Kind of error', select({ name: 'error_kind' }, ERROR_KINDS), 'How far single trees scatter about the equation.'),
      field('Published error', numeric('error')),
      h('div.wide'),
      field('Correction for logarithms', select({ name: 'correction' }, [UNCHOSEN, ...CORRECTIONS], 'included')),
      field('Correction factor', numeric('correction_factor')),
      wide(
        field(
          'Error at your site, % (optional)',
          numeric('transfer_pct'),
          'An equation from another forest is off for all your trees alike, and more plots do not cure that. ' +
            'Left empty, this standard error is 20%, or 45% for roots. Lower it only with evidence.',
        ),
      ),
      wide(field('Name (optional)', text('name', { size: 36 }), 'The name of one of the project’s equations makes a new version of it.')),
    ),
  ];
}

const shapeOf = ({ shape, scale, formula }) => SHAPES[shape.value] ?? { scale: scale.value, formula: formula.value };

/** Makes the form ask only for what the choices so far call for. What is hidden is disabled, and so is not sent. */
export function followChoices(form, units) {
  const { elements } = form;
  const coefficients = new Map();
  let last = { scale: 'plain' };
  function show(isShown, ...names) {
    for (const control of names.map((name) => elements[name])) {
      control.disabled = !isShown;
      (control.closest('.wide') ?? control.closest('.field')).hidden = !isShown;
    }
  }
  function coefficientField(name) {
    coefficients.set(name, coefficients.get(name) ?? field(`Coefficient ${name}`, numeric(`coefficients.${name}`)));
    return coefficients.get(name);
  }
  function follow() {
    const { scale, formula } = shapeOf(elements);
    const response = elements.response.value;
    if (response !== last.response) {
      const chosen = units.results[response].find((unit) => unit.key === elements.unit.value);
      fill(elements.unit, ...select({}, unitOptions(units.results[response])).options).value = chosen?.key ?? '';
    }
    if (formula !== last.formula) {
      fill(form.querySelector('.coefficients'), coefficientsIn(formula).map(coefficientField));
    }
    if ((scale === 'plain') !== (last.scale === 'plain')) {
      elements.correction.value = scale === 'plain' ? 'included' : '';
    }
    show(elements.shape.value === TYPED, 'scale', 'formula');
    show(namesIn(formula).includes('H'), 'height_unit', 'height_low', 'height_high');
    show(namesIn(formula).includes('WD'), 'density_unit');
    show(elements.correction.value === 'factor', 'correction_factor');
    show(elements.error_kind.value !== 'not_published', 'error');
    last = { scale, formula, response };
  }
  form.addEventListener('input', follow);
  follow();
}

// A comma is refused, since 1,250 is two different numbers in two countries.
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** @returns {{ paper: object, faults: object[] }} the request, and a problem for each field that holds no number */
export function readPaper(form) {
  const { scale, formula } = shapeOf(form.elements);
  const paper = { coefficients: {} };
  const faults = [];
  function numberIn(control) {
    const typed = control.value.trim().replace(/[−–]/g, '-');
    if (NUMBER.test(typed) && Number.isFinite(Number(typed))) {
      return Number(typed);
    }
    if (typed) {
      faults.push({ severity: 'error', column: control.name, message: 'Write a number with a decimal point, such as 0.25 or 1.2e-4.' });
    }
    return null;
  }
  for (const control of form.querySelectorAll('[name]:enabled:not([name=shape])')) {
    const [member, coefficient] = control.name.split('.');
    const value = control.hasAttribute('data-number') ? numberIn(control) : control.value.trim() || null;
    Object.assign(coefficient ? paper.coefficients : paper, { [coefficient ?? member]: value });
  }
  const species = (paper.species ?? '').split(/[,;]/).map((name) => name.trim());
  return { paper: { ...paper, scale, formula, species: species.filter(Boolean), at_half_metre: paper.at_half_metre !== null }, faults };
}

export function unmark(control) {
  control.closest('.field').querySelector('.fault')?.remove();
  control.removeAttribute('aria-invalid');
  control.removeAttribute('aria-errormessage');
}

/** Puts each error under its field. @returns {object[]} those that have no field to go to */
export function markFields(form, errors) {
  form.querySelectorAll('[aria-invalid]').forEach(unmark);
  return errors.filter(({ column, message }) => {
    const isOfShape = column === 'formula' && form.elements.formula.disabled;
    const control = form.elements.namedItem(isOfShape ? 'shape' : column);
    if (control && !control.disabled && !control.hasAttribute('aria-invalid')) {
      control.setAttribute('aria-invalid', 'true');
      control.setAttribute('aria-errormessage', `fault-${control.name}`);
      control.closest('label').after(h('p.fault', { id: `fault-${control.name}` }, message));
    }
    return !control || control.disabled;
  });
}
