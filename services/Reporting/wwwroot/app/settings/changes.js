// The unsaved changes of the method: what they are, what they would do, and the button that saves them.
import { announce, fill, h } from '../core/dom.js';
import { form } from '../core/forms.js';
import { reload } from '../core/route.js';
import { failure, waiting } from '../core/views.js';
import { effectView } from './effect.js';

const SETTLE_MILLISECONDS = 500;

/** @param {import('./catalogue.js').Setting} setting */
export const changeInWords = ({ label, control }, from, to) => {
  const words = (value) => (value == null ? 'default' : control.words(value));
  return [h('strong', label), `: ${words(from)} → ${words(to)}`];
};

/** Only what differs from the first reading is sent, so a setting that was not touched stays exactly as it is stored. */
function changeReader(settings) {
  const first = settings.map((setting) => setting.control.read());
  function changeOf(setting, index) {
    try {
      const to = setting.control.read();
      return JSON.stringify(to) !== JSON.stringify(first[index]) && { setting, from: first[index], to };
    } catch (error) {
      return { setting, fault: `${setting.label}: ${error.message}` };
    }
  }
  return () => settings.map(changeOf).filter(Boolean);
}

function patchOf(changes) {
  const faults = changes.map((change) => change.fault).filter(Boolean);
  if (faults.length > 0) {
    throw new Error(faults.join(' '));
  }
  return Object.fromEntries(changes.map(({ setting, to }) => [setting.key, to]));
}

// The place of a setting's fault would be the request, which means nothing to whoever typed it.
const rethrow = (error) =>
  Promise.reject(Object.assign(error, { problems: error.problems?.map(({ severity, message }) => ({ severity, message })) }));

/** @returns {{ view: HTMLElement, update: () => void }} */
export function changesPanel({ api, project }, version, settings) {
  const readChanges = changeReader(settings);
  const [list, effect] = [h('ul.changed'), h('div', { 'aria-live': 'polite' })];
  const idle = h('p.note', 'Change a setting, and you will see here what it does to the figures before you save.');

  async function save() {
    await api.send('PATCH', ['methods', project.id], patchOf(readChanges()), { version }).catch(rethrow);
    announce('The method is saved, and the figures are being worked out again.');
    reload();
  }

  const discard = h('button', { type: 'button', onclick: reload }, 'Discard');
  const saving = form('Save the method', save, discard);
  const pending = h('div', { hidden: true }, list, effect, saving);
  const view = h('aside.changes', { 'aria-label': 'Your changes' }, h('h2', 'Your changes'), idle, pending);

  // One preview is asked for at a time, and one that later typing has overtaken is neither asked for nor shown.
  let newest = 0;
  let queue = Promise.resolve();
  async function preview(turn, changes) {
    if (turn !== newest || api.signal.aborted) {
      return;
    }
    const ask = async () => effectView(await api.post(['methods', project.id, 'preview'], patchOf(changes)).catch(rethrow));
    const content = await ask().catch(failure);
    if (turn === newest) {
      fill(effect, content);
    }
  }

  function update() {
    const changes = readChanges();
    const turn = ++newest;

    // A refusal of the last save is about values that have now changed.
    fill(saving.lastChild);
    [idle.hidden, pending.hidden] = [changes.length > 0, changes.length === 0];
    view.classList.toggle('unsaved', changes.length > 0);
    fill(
      list,
      changes.filter((change) => !change.fault).map(({ setting, from, to }) => h('li', changeInWords(setting, from, to))),
    );
    fill(effect, changes.length > 0 && waiting('Working out the effect…'));
    if (changes.length > 0) {
      setTimeout(() => (queue = queue.then(() => preview(turn, changes))), SETTLE_MILLISECONDS);
    }
  }

  return { view, update };
}
