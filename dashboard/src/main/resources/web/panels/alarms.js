// A banner for each alarm that is raised, until someone has acknowledged it and its cause has gone.
import { button, element, setChildren } from '../core/dom.js';

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function alarms(run, slot) {
  const holder = element('div', { id: 'alarms' });
  slot.append(holder);
  run.on(['alarms', 'state'], () => {
    const raised = run.over ? [] : (run.latest.alarms?.list ?? []).filter(({ state }) => state !== 'clear');
    setChildren(
      holder,
      raised.map(({ name, state, text }) =>
        element(
          'div',
          { class: `banner ${state === 'active' ? 'severe' : 'mild'}` },
          element(
            'p',
            {},
            `${state === 'active' ? 'Alarm' : 'Acknowledged'}, ${name}: `,
            element('span', { class: 'cause' }, text),
          ),
          state === 'active' && button('Acknowledge', 'control', () => run.act('acknowledge', { alarm: name })),
        ),
      ),
    );
  });
}
