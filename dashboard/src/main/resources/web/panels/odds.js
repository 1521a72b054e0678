// How the beam is likely to fail, and at what load.
import { card, element, setChildren } from '../core/dom.js';
import { capitalised, quantity } from '../core/format.js';

/**
 * @param {import('../core/run.js').Run} run
 * @param {HTMLElement} slot
 */
export function odds(run, slot) {
  const list = element('div', { class: 'stack' });
  const node = card('Predicted odds of each mode', 'full', list);
  slot.append(node);
  run.on(['band', 'state'], (test) => {
    const { odds: modes = [], lowLoad, highLoad } = run.latest.band ?? {};
    node.hidden = modes.length === 0;
    const range = [lowLoad, highLoad].map((load) => quantity(load, test.units.FORCE, 1)).join(' and ');
    const remarks = [`Nine tests in ten should fail between ${range}.`, ...(test.prediction?.notes ?? [])];
    setChildren(list, [
      ...modes.filter(({ probability }) => probability >= 0.005).map(entry),
      ...remarks.map((remark) => element('p', { class: 'faint' }, remark)),
    ]);
  });
}

/** @param {Java.BandTopic.Odds} odds */
function entry({ mode, probability }) {
  const percent = Math.round(100 * probability);
  const bar = element('div');
  bar.style.width = `${percent}%`;
  return element(
    'div',
    {},
    element(
      'div',
      { class: 'spread' },
      element('b', {}, capitalised(mode)),
      element('b', { class: 'number' }, percent > 99 ? 'over 99 %' : `${percent} %`),
    ),
    element('div', { class: 'meter measured' }, bar),
  );
}
