import { heading, section } from '../core/views.js';
import { changedAreasSection, waitingAreasSection } from './areas.js';
import { findingPage } from './finding-page.js';
import { historySection } from './history.js';
import { newUploadSection } from './new-upload.js';
import { readAgainPage } from './read-again.js';
import { reviewPage } from './review.js';
import { findSection, visitList } from './visits.js';

/** @param {import('../core/context.js').Context} context */
export async function uploadsPage(context) {
  const { api, route, session } = context;
  if (route.plot) {
    return reviewPage(context);
  }
  if (route.again) {
    return readAgainPage(context);
  }
  if (route.problem || route.species) {
    return findingPage(context);
  }
  const [upload, held, history, waitingAreas, changedAreas] = await Promise.all([
    session.rights.includes('analyse') && newUploadSection(context),
    visitList(api, { status: 'held' }, 'No visit is held.'),
    historySection(context),
    waitingAreasSection(context),
    changedAreasSection(context),
  ]);
  return [
    heading('Uploads', 'Uploads add up, visit by visit. Sending the same files twice changes nothing.'),
    upload,
    waitingAreas,
    section('Held for review', 'One error holds a whole visit out of the figures, since dropping a row would understate its plot.', held),
    history,
    changedAreas,
    findSection(api),
  ];
}
