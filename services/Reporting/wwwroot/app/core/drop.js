// A place to drop files on, or to choose them from.
import { h } from './dom.js';

/** @param {(files: File[]) => void} take */
export function dropZone({ title, note, multiple = false }, take) {
  const chooser = h('input', { type: 'file', multiple });
  chooser.addEventListener('change', () => {
    take([...chooser.files]);
    // Otherwise the same file, mended and chosen again, would be no change.
    chooser.value = '';
  });
  function drag(event) {
    event.preventDefault();
    event.currentTarget.classList.toggle('over', event.type === 'dragover');
    if (event.type === 'drop') {
      take([...event.dataTransfer.files]);
    }
  }
  return h(
    'label.drop',
    { ondragover: drag, ondragleave: drag, ondrop: drag },
    h('strong', title),
    h('span.note', `${note} Nothing is stored until you say so.`),
    chooser,
  );
}
