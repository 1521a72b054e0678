// Moves through the time of a run that is over, starting from its highest load.
import { element, setText } from '../core/dom.js';
import { elapsed } from '../core/format.js';
import { TIME } from '../core/run.js';

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function slider(run, slot) {
  const range = element('input', { type: 'range', min: '0', 'aria-label': 'Time' });
  const time = element('b', { class: 'number' });
  const node = element(
    'section',
    { class: 'card slider', hidden: '' },
    element('div', { class: 'spread centred' }, range, time),
  );
  slot.append(node);
  /** @type {Row[]} */
  let rows = [];
  let busy = false;
  /** @type {MinMaxBucket[] | undefined} */
  let listed;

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
  run.on(['state', 'history', 'health'], () => {
    node.hidden = !run.over || !run.served;
    if (!node.hidden && listed !== run.buckets) {
      listed = run.buckets;
      rows = listed.flatMap((bucket) => bucket.rows);
      range.max = String(rows.length);
      const peak = rows.findIndex((row) => row[TIME] === run.latest.now?.peak[TIME]);
      range.valueAsNumber = peak < 0 ? rows.length : peak;
      run.pick(rows[peak]);
    } else if (!run.over && run.until !== Infinity) {
      listed = undefined;
      run.pick();
    }
    setText(time, `${elapsed(run.frame?.row[TIME] ?? 0)} of ${elapsed(run.latest.now?.moment.row[TIME] ?? 0)}`);
  });
}
