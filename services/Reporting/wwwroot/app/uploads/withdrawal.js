// Withdrawing an upload, with the offer to undo the method that came with it.
import { announce, h } from '../core/dom.js';
import { field, form, input, opening } from '../core/forms.js';
import { reload } from '../core/route.js';
import { later } from '../core/views.js';

const EXPLANATION = 'Its rows leave every figure from now on. Its files, and the reports that used it, are kept.';

async function dialogOf(api, upload, close) {
  const settings = await api.get(['uploads', upload.id, 'settings']);
  const counts = upload.status === 'accepted';
  const mayUndo = settings.method === 'in_force';
  async function withdraw({ reason, undo }) {
    const after = await api.post(['uploads', upload.id, 'withdrawal'], { reason, undo_method: !counts || undo === 'on' });
    announce(['The upload is withdrawn.', ...after.settings.advice].join(' '));
    close();
    reload();
  }
  const earlier = JSON.stringify(settings.earlier_method, (_, value) => value ?? undefined, 2);
  const choice = h('p', h('label', h('input', { type: 'checkbox', name: 'undo', checked: true }), ' Undo its method too'));
  return [
    counts && h('p', EXPLANATION),
    settings.advice.map((line) => h('p', line)),
    mayUndo && h('details', h('summary', 'The method from before it'), h('pre', { tabindex: 0 }, earlier)),
    (counts || mayUndo) &&
      form(counts ? 'Withdraw' : 'Undo method', withdraw, counts && mayUndo && choice, field('Reason', input('reason'))),
  ];
}

export function withdrawalButton(api, upload) {
  const draw = (close) => later(dialogOf(api, upload, close));
  if (upload.status === 'accepted') {
    return opening('Withdraw', 'Withdraw this upload', draw);
  }
  return upload.has_method && !upload.withdrawal?.replaced_by && opening('Its method', 'The method of this upload', draw);
}
