// The test's name, whether it is live, and what a person can do to the recording.
import { ask, button, element, setText } from '../core/dom.js';
import { elapsed } from '../core/format.js';
import { TIME } from '../core/run.js';
import { zero } from './channels.js';

/** @typedef {import('../core/run.js').Run} Run */

const STATES = {
  connecting: ['Connecting', 'faint'],
  live: ['Live', 'good'],
  silent: ['No readings', 'warn'],
  'catching-up': ['Catching up', 'warn'],
  lost: ['Not live', 'bad'],
  ended: ['Ended', 'faint'],
  recorded: ['Recorded', 'faint'],
};

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function header(run, slot) {
  const name = element('h1', {}, 'beamwatch');
  const state = element('span', { id: 'state', class: 'pill faint' }, 'Connecting');
  const simulated = element('span', { id: 'simulated', class: 'pill warn', hidden: '' }, 'Simulated data');
  const time = element('span', { class: 'faint' });
  const undo = button('Undo zero', 'control', () => undoZero(run));
  const buttons = element(
    'div',
    { class: 'buttons' },
    button('Zero all', 'control', () => zero(run, run.latest.test?.channels ?? [])),
    undo,
    button('Note', 'control', () => note(run)),
    button('End', 'control', () => end(run)),
    themeButton(),
  );
  slot.append(name, state, simulated, time, buttons);

  run.on(['state', 'health', 'events', 'access', 'alarms'], (test) => {
    const [label, tone] = STATES[run.state === 'live' && !run.shows(test.channels) ? 'silent' : run.state];
    setText(name, test.name);
    setText(state, label);
    state.className = `pill ${tone}`;
    simulated.hidden = !run.latest.events?.simulated;
    undo.hidden = !run.latest.events?.undoable;
    const alarmed = !run.over && run.latest.alarms?.list.some((alarm) => alarm.state === 'active');
    document.title = `${alarmed ? 'ALARM, ' : ''}${label}: ${test.name}${simulated.hidden ? '' : ' (simulated)'}`;
    document.body.dataset.control = String(run.state === 'live' && run.latest.access?.control);
  });
  run.on(['frame'], () => setText(time, elapsed(run.frame?.row[TIME] ?? 0)));
}

/** Light or dark, as the device prefers until the user says otherwise. */
function themeButton() {
  const root = document.documentElement;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const apply = () => (root.dataset.theme = localStorage.getItem('theme') ?? (prefersDark.matches ? 'dark' : 'light'));
  prefersDark.addEventListener('change', apply);
  apply();
  const toggle = button('◐', '', () => {
    localStorage.setItem('theme', root.dataset.theme === 'dark' ? 'light' : 'dark');
    apply();
  });
  toggle.ariaLabel = toggle.title = 'Light or dark';
  return toggle;
}

/** @param {Run} run */
async function undoZero(run) {
  const effect = `It will be as if ${run.latest.events?.undoable} had not been zeroed that time.`;
  if (await ask('Undo the last zero?', 'Undo', element('p', {}, effect))) await run.act('undo-zero');
}

/** @param {Run} run */
async function note(run) {
  const text = element('textarea', { rows: '3', maxlength: '2000', 'aria-label': 'Note' });
  while ((await ask('Add a note to the run', 'Add', text)) && text.value.trim()) {
    if (await run.act('note', { text: text.value })) return;
  }
}

/** @param {Run} run */
async function end(run) {
  const warning = element('p', { class: 'bad' }, element('b', {}, 'This does not stop the actuator.'));
  const effect = element('p', {}, 'No more readings are stored, and no alarm will sound.');
  if (await ask('End the recording?', 'End recording', warning, effect)) await run.act('end');
}
