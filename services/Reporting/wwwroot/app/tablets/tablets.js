import { fill, h } from '../core/dom.js';
import { heading } from '../core/views.js';
import { activitySections, loadTablets, tabletPage } from './activity.js';
import { formSection } from './form-lists.js';
import { setUpSection } from './set-up.js';

/** @param {import('../core/context.js').Context} context */
export async function tabletsPage(context) {
  if (context.route.tablet) {
    return tabletPage(context);
  }
  const activity = h('div');
  async function drawActivity() {
    fill(activity, await activitySections(await loadTablets(context.api)));
  }
  const [setUp, lists] = await Promise.all([setUpSection(context, drawActivity), formSection(context), drawActivity()]);
  const lead = 'Tablets send their forms in the background, so a crew does not see when one is held. Look here after each field day.';
  return [heading('Tablets', lead), activity, setUp, lists];
}
