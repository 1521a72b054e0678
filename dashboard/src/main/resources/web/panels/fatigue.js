// A fatigue test: first whether it is all right, then its trends, loops and damage.
import { element } from '../core/dom.js';
import { damage } from './fatigue/damage.js';
import { glance } from './fatigue/glance.js';
import { loops, statics } from './fatigue/loops.js';
import { trends } from './fatigue/trends.js';

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function fatigue(run, slot) {
  const parts = element('div', { class: 'slot', hidden: '' });
  slot.append(parts);
  run.on([], (test) => (parts.hidden = !test.fatigue));
  parts.append(...[glance, trends, loops, statics, damage].flatMap((part) => part(run)));
}
