import { fill, h } from './dom.js';
import { failure } from './views.js';

export const field = (label, control, hint) => h('div.field', h('label', h('span', label), control), hint && h('p.note', hint));

export const input = (name, attributes = {}) => h('input', { name, required: true, autocomplete: 'off', ...attributes });

/** @param {(string | [string, string])[]} options values, or pairs of a value and its text */
export function select(attributes, options, chosen) {
  const option = ([value, text = value]) => h('option', { value, selected: value === chosen }, text);
  return h(
    'select',
    attributes,
    options.map((each) => option([each].flat())),
  );
}

/**
 * A form that cannot be sent twice at once, and shows a refusal under itself with what was typed left in place.
 * @param {string} action the text of its button
 * @param {(values: Record<string, string>) => Promise<import('./dom.js').Content | void>} submit may give something to show
 */
export function form(action, submit, ...fields) {
  const button = h('button.primary', action);
  const outcome = h('div');
  async function onsubmit(event) {
    event.preventDefault();
    if (button.ariaDisabled === 'true') {
      return;
    }
    // A button that is really disabled would drop the keyboard's focus.
    button.ariaDisabled = 'true';
    try {
      fill(outcome, await submit(Object.fromEntries(new FormData(event.target))));
    } catch (error) {
      fill(outcome, error.name !== 'AbortError' && failure(error));
    } finally {
      button.ariaDisabled = null;
    }
  }
  return h('div', h('form', { onsubmit }, fields, button), outcome);
}

/**
 * A button that opens a dialog, which Escape closes.
 * @param {(close: () => void) => import('./dom.js').Content} draw
 */
export function opening(label, title, draw) {
  function onclick() {
    const dialog = h('dialog', { 'aria-label': title, 'onclose': () => dialog.remove() });
    const close = () => dialog.close();
    fill(dialog, h('div.heading', h('h2', title), h('button', { type: 'button', onclick: close }, 'Close')), draw(close));
    document.getElementById('page').appendChild(dialog).showModal();
    dialog.querySelector('input')?.focus();
  }
  return h('button', { 'type': 'button', 'aria-haspopup': 'dialog', onclick }, label);
}

/** A button that asks first, for what cannot be undone. */
export const confirming = (label, title, explanation, submit, ...fields) =>
  opening(label, title, (close) => [h('p', explanation), form(label, (values) => submit(values).then(close), fields)]);
