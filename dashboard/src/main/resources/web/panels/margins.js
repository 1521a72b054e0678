// How near the beam is to each way of failing.
import { card, element, setChildren } from '../core/dom.js';
import { number, quantity } from '../core/format.js';

/**
 * @param {import('../core/run.js').Run} run
 * @param {HTMLElement} slot
 */
export function margins(run, slot) {
  const list = element('div', { class: 'stack' });
  const node = card('Margin to each limit', 'narrow', list);
  slot.append(node);
  run.on(['health', 'state', 'history'], (test) => {
    const { limits = [], notes = [] } = test.prediction ?? {};
    node.hidden = limits.length === 0;
    node.className = `card ${test.sections.length === 0 ? 'full' : test.fatigue ? 'half' : 'narrow'}`;
    const frame = run.shows(test.channels) ? run.frame : undefined;
    const rows = limits.map((limit, i) => row(test, limit, frame?.margins[i]));
    setChildren(list, [...rows, ...notes.map((note) => element('p', { class: 'faint' }, note))]);
  });
}

/**
 * @param {Test} test
 * @param {Prediction['limits'][number]} limit
 * @param {FrameComparison['margins'][number] | undefined} now
 */
function row(test, limit, now) {
  const left = now?.margin ?? 1;
  const tone = left < 0.1 ? 'bad' : left < 0.25 ? 'warn' : 'good';
  const unit = test.units[limit.dimension];
  const bar = element('div');
  bar.style.width = `${Math.round(100 * Math.min(1, Math.max(0, 1 - left)))}%`;
  const name = limit.mode[0].toUpperCase() + limit.mode.slice(1) + (limit.layer ? ` (${limit.layer})` : '');
  const demand = `${number(now?.demand, unit)} of ${quantity(limit.capacity, unit)}`;
  const from = now?.gauge ? `read by ${now.gauge}` : 'calculated from the load';
  return element(
    'div',
    {},
    element(
      'div',
      { class: 'spread' },
      element('b', {}, name),
      element('b', { class: `number ${tone}` }, quantity(now?.margin, test.units.RATIO)),
    ),
    element('div', { class: `meter ${tone}` }, bar),
    element('p', { class: 'faint' }, `${demand}, ${from}. Predicted at ${quantity(limit.load, test.units.FORCE, 1)}.`),
  );
}
