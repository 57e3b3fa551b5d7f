// Plain words for what equations give and take.
import { h } from '../core/dom.js';
import { number, sentence } from '../core/format.js';
import { linkTo } from '../core/route.js';

const RESPONSES = new Map([
  ['aboveground', 'Above-ground mass'],
  ['roots', 'Root mass'],
  ['stem', 'Stem mass'],
  ['branches', 'Branch mass'],
  ['foliage', 'Foliage mass'],
  ['crown', 'Crown mass'],
  ['volume', 'Stem volume'],
  ['basic_density', 'Wood density'],
  ['root_shoot', 'Root-to-shoot ratio'],
  ['dead_wood_factor', 'Dead-wood factor'],
]);
const UNITS = { aboveground: 'kg', roots: 'kg', volume: 'dm³', height: 'm', basic_density: 'g/cm³', lying_wood_density: 'g/cm³' };

export const responseName = (response) => RESPONSES.get(response) ?? sentence(response);

/** The unit that previews give a response in. A ratio has none. */
export const unitOf = (response) => UNITS[response];

export const speciesNames = (names) => names.map((name) => (name === '*' ? 'Any species' : name)).join(', ');

export const percent = (share) => `${number(100 * share, 0)}%`;

export const versionLink = ({ id, version }) =>
  h('a', { href: linkTo('equations', { equation: id, version }) }, `${id}, version ${version}`);

/** An equation or factor that serves. Only those of the project and the library have a page. */
export function servingName(serving) {
  if (serving.origin === 'method') {
    return 'As the settings state it';
  }
  if (serving.origin === 'fitted') {
    return 'A curve fitted to the measured heights';
  }
  // The table of wood densities is no part of the library's list.
  return serving.id.startsWith('wood-density-') ? serving.id : versionLink(serving);
}
