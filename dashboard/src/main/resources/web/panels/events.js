// What has happened in the run, the latest first.
import { card, element, setText } from '../core/dom.js';
import { clock, count, elapsed } from '../core/format.js';

/** @type {Record<string, string>} */
const TONES = { alarm: 'bad', disk: 'bad', disconnected: 'warn', gap: 'warn', fault: 'warn' };

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function events(run, slot) {
  const table = element('table');
  const all = element('a', { href: 'api/export/events', download: '' });
  const more = element('p', { hidden: '' }, all);
  const node = card('Events', 'full', element('div', { class: 'scroll' }, table), more);
  slot.append(node);

  run.on(['events', 'state'], () => {
    const { list = [], count: total = 0 } = run.latest.events ?? {};
    const inOrder = [...list].sort((a, b) => a.time - b.time);
    const rows = inOrder.map(({ time, at, kind, text }) =>
      element(
        'tr',
        {},
        element('td', { class: 'number faint' }, elapsed(time)),
        element('td', { class: `text ${TONES[kind] ?? ''}`, width: '100%' }, kind === 'note' ? `Note: ${text}` : text),
        element('td', { class: 'number faint' }, clock(at)),
      ),
    );
    table.replaceChildren(...rows.reverse());
    more.hidden = total <= list.length || !run.served;
    setText(all, `Download all ${count(total)} events`);
  });
}
