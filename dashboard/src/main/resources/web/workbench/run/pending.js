// The values in which a run's draft differs from the run, and the button that stores them as one amendment.
import { button, element, setChildren, setText, toast } from '../../core/dom.js';
import { busyButton, tellFailure } from '../parts.js';

/** @param {import('./file.js').RunFile} file */
export function pendingChanges(file) {
  const heading = element('summary');
  const list = element('div', { class: 'changes' });
  const why = element('input', {
    name: 'why',
    placeholder: 'Why (optional)',
    'aria-label': 'Why',
    autocomplete: 'off',
  });
  const apply = busyButton('Apply to the run', 'primary', async () => {
    await file.settled();
    if (file.mistakes.length > 0) throw new Error('Some values are missing or wrong. Each is marked at its field.');
    await file.apply(why.value);
    why.value = '';
    toast('The run now has these values. Each can be undone in Review.');
  });
  const discard = busyButton('Discard', '', () => file.become(file.pending.stored));
  const node = element(
    'section',
    { id: 'pending', class: 'panel', hidden: '' },
    element('details', { open: '' }, heading, list),
    element('div', { class: 'buttons' }, why, discard, apply),
  );

  /** @param {Java.RunDrafts.Change} change */
  const row = ({ sentence }, /** @type {number} */ index) =>
    element(
      'p',
      {},
      element('span', {}, sentence),
      button('Leave out', 'small', () => file.become(file.pending.changes[index].without).catch(tellFailure)),
    );
  file.onChange(() => {
    // The next change asks again, and the page says so if the workbench does not answer.
    file.compare().catch(() => {});
    const { changes } = file.pending;
    node.hidden = changes.length === 0;
    setText(
      heading,
      changes.length === 1 ? '1 change is not in the run yet' : `${changes.length} changes are not in the run yet`,
    );
    setChildren(list, changes.map(row));
  });
  return node;
}
