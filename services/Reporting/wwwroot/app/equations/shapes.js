// The choices of the form for a published equation, each in the words that a paper would use.

/** Each shape's scale and the right-hand side of its formula. */
export const SHAPES = [
  { text: 'Y = a × D^b', scale: 'plain', formula: 'a * D^b' },
  { text: 'Y = a × D^b × H^c', scale: 'plain', formula: 'a * D^b * H^c' },
  { text: 'Y = a × (D² × H)^b', scale: 'plain', formula: 'a * (D^2 * H)^b' },
  { text: 'Y = a × (WD × D² × H)^b', scale: 'plain', formula: 'a * (WD * D^2 * H)^b' },
  { text: 'Y = a + b × D² × H', scale: 'plain', formula: 'a + b * D^2 * H' },
  { text: 'Y = a + b × D + c × D²', scale: 'plain', formula: 'a + b * D + c * D^2' },
  { text: 'ln Y = a + b × ln D', scale: 'ln', formula: 'a + b * ln(D)' },
  { text: 'ln Y = a + b × ln D + c × ln H', scale: 'ln', formula: 'a + b * ln(D) + c * ln(H)' },
  { text: 'ln Y = a + b × ln(D² × H)', scale: 'ln', formula: 'a + b * ln(D^2 * H)' },
  { text: 'log₁₀ Y = a + b × log₁₀ D', scale: 'log10', formula: 'a + b * log10(D)' },
  { text: 'log₁₀ Y = a + b × log₁₀ D + c × log₁₀ H', scale: 'log10', formula: 'a + b * log10(D) + c * log10(H)' },
];

export const SCALES = [
  ['plain', 'Y'],
  ['ln', 'ln Y'],
  ['log10', 'log₁₀ Y'],
];

export const CORRECTIONS = [
  ['included', 'None is needed, or the coefficients include it'],
  ['factor', 'The paper gives a correction factor'],
  ['from_error', 'Work it out from the published error'],
  ['not_published', 'The paper gives none: leave it uncorrected'],
];

export const ERROR_KINDS = [
  ['not_published', 'None is published'],
  ['ln_sd', 'Standard error of ln Y (SEE, RSE or RMSE)'],
  ['ln_mse', 'Mean square error of ln Y (MSE)'],
  ['log10_sd', 'Standard error of log₁₀ Y (SEE, RSE or RMSE)'],
  ['log10_mse', 'Mean square error of log₁₀ Y (MSE)'],
  ['cv_pct', 'Coefficient of variation, in %'],
  ['sd', 'Standard error in the unit of Y'],
];

const SYMBOLS = ['D', 'H', 'WD'];
const RESERVED = ['exp', 'ln', 'log', 'log10', 'sqrt', 'pi', 'dbh', 'd05', 'height', 'volume', 'density', 'stand_biomass'];

/** The names in a formula, as the server finds them. The e of 1e-3 is none. */
export const namesIn = (formula) => [...new Set(formula.match(/(?<![\w.])[A-Za-z]\w*/g))];

export const coefficientsIn = (formula) => namesIn(formula).filter((name) => !SYMBOLS.includes(name) && !RESERVED.includes(name));
