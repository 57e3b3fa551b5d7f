import { h } from '../core/dom.js';
import { linkTo } from '../core/route.js';
import { heading } from '../core/views.js';
import { methodPart } from './method.js';
import { strataPart } from './strata.js';

const PARTS = {
  method: { title: 'Method', render: methodPart },
  strata: { title: 'Strata and areas', render: strataPart },
};

/** @param {import('../core/context.js').Context} context */
export async function settingsPage(context) {
  const { api, project, route, session } = context;
  const shown = Object.hasOwn(PARTS, route.part ?? '') ? route.part : 'method';
  const link = ([part, { title }]) => h('a', { 'href': linkTo('settings', { part }), 'aria-current': part === shown && 'page' }, title);
  const choices = await api.get(['methods', project.id, 'choices']);
  const mayEdit = session.rights.includes('analyse');
  return [
    heading('Settings', 'How the plots become figures for the forest. A saved change makes a new draft, and no published report changes.'),
    h('nav.parts', { 'aria-label': 'Settings' }, Object.entries(PARTS).map(link)),
    !mayEdit && h('p.callout', 'You can read these settings. An analyst can change them.'),
    await PARTS[shown].render({ ...context, choices, mayEdit }),
  ];
}
