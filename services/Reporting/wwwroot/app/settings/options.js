// The method's words for each choice, with ours.
import { sentence } from '../core/format.js';

export const CLIMATES = ['boreal', 'temperate', 'tropical'].map((climate) => [climate, sentence(climate)]);
export const ROUTES = [
  ['allometric', 'By a mass equation'],
  ['volume-bef', 'By stem volume and an expansion factor'],
  ['mean-tree', 'By a felled tree on its plot'],
  ['stated', 'As the table states it'],
];
export const HEIGHT_MODELS = [
  ['auto', 'The curve that predicts best'],
  ['naslund', 'Näslund’s curve'],
  ['log-log', 'A log-log curve'],
  ['weibull', 'A Weibull curve'],
  ['michaelis-menten', 'A Michaelis-Menten curve'],
  ['none', 'Leave them missing'],
];
export const DESIGNS = [
  ['stratified', 'Each by itself'],
  ['post-stratified', 'As one sample, sorted afterwards'],
];
export const GROWTH = [
  ['difference', 'The later stock less the earlier'],
  ['starting-value', 'From each tree’s starting value'],
];
export const LIBRARY = [
  [true, 'The library’s and the project’s own'],
  [false, 'Only the project’s own'],
];
export const NO_OR_YES = [
  [false, 'No'],
  [true, 'Yes'],
];
