// Moves through the time of a run that is over.
import { element, setText } from '../core/dom.js';
import { elapsed } from '../core/format.js';
import { TIME } from '../core/run.js';

/**
 * @param {import('../core/run.js').Run} run
 * @param {HTMLElement} slot
 */
export function slider(run, slot) {
  const range = element('input', { type: 'range', min: '0', 'aria-label': 'Time' });
  const time = element('b', { class: 'number' });
  const node = element(
    'section',
    { class: 'card full', hidden: '' },
    element('div', { class: 'spread centred' }, range, time),
  );
  slot.append(node);
  /** @type {Row[]} */
  let rows = [];
  let busy = false;

  range.addEventListener('input', async () => {
    if (busy) return;
    busy = true;
    try {
      for (let shown = -1; shown !== range.valueAsNumber;) {
        shown = range.valueAsNumber;
        await run.pick(rows[shown]);
      }
    } finally {
      busy = false;
    }
  });
  run.on(['state', 'history'], () => {
    node.hidden = !run.over;
    if (run.over) {
      rows = run.buckets.flatMap((bucket) => bucket.rows);
      range.max = String(rows.length);
      if (run.until === Infinity && !busy) range.valueAsNumber = rows.length;
      setText(time, `${elapsed(run.frame?.row[TIME] ?? 0)} of ${elapsed(run.latest.now?.moment.row[TIME] ?? 0)}`);
    } else if (run.until !== Infinity) {
      run.pick();
    }
  });
}
