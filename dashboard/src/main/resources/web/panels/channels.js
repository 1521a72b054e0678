// Each channel's present reading and its faults; zeroing, stitching, leaving out and letting in.
import { ask, button, card, element, setChildren, setText } from '../core/dom.js';
import { count, quantity } from '../core/format.js';
import { LOAD } from '../core/run.js';

/** @type {Record<string, string>} */
const STATES = { sound: '', flagged: 'Suspect, but the last one there', dropped: 'Out', 'left-out': 'Left out' };

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function channels(run, slot) {
  const table = element('table');
  slot.append(card('Channels', 'full', element('div', { class: 'scroll' }, table)));
  /** @type {{ name: HTMLElement, value: HTMLElement }[]} */
  let rows = [];
  run.on([], (test) => {
    rows = test.channels.map(() => ({ name: element('td', { class: 'text' }), value: element('td') }));
    table.replaceChildren(
      ...test.channels.map((channel, i) => {
        const action = element(
          'td',
          { class: 'number control' },
          button('Zero', 'small', () => zero(run, [channel])),
          ' ',
          more(run, channel, i),
        );
        return element('tr', {}, rows[i].name, rows[i].value, action);
      }),
    );
  });
  run.on(['sensors', 'operator'], (test) =>
    test.channels.forEach(({ name }, i) =>
      setChildren(rows[i].name, [name, faultLine(run.latest.sensors?.[i], run.latest.operator?.start == null)]),
    ),
  );
  run.on(['frame', 'state', 'health', 'sensors'], (test) =>
    test.channels.forEach((channel, i) => {
      const used = run.frame?.row[channel.column];
      const value = used ?? run.latest.sensors?.[i]?.reading;
      setText(rows[i].value, quantity(run.shows([channel]) ? value : null, channel.unit));
      rows[i].value.className = used == null ? 'number reading faint' : 'number reading';
    }),
  );
}

/**
 * @param {Java.SensorTopics.Row | undefined} sensor
 * @param {boolean} settingUp
 */
function faultLine(sensor, settingUp) {
  if (!sensor || sensor.state === 'sound') return undefined;
  const tone = { flagged: 'warn', dropped: 'bad' }[sensor.state] ?? 'faint';
  return element(
    'p',
    { class: tone },
    element('small', {}, summary(sensor), settingUp && sensor.state !== 'left-out' && '. Start test clears this.'),
  );
}

/** @param {Java.SensorTopics.Row} sensor */
function summary({ state, why }) {
  return why ? `${STATES[state]}: ${why}` : STATES[state];
}

/**
 * The button that offers what can be done about a sensor.
 * @param {Run} run
 * @param {Channel} channel
 * @param {number} index
 */
function more(run, channel, index) {
  const node = button('…', 'small', () => decide(run, channel, index));
  node.ariaLabel = node.title = `Leave out, let in or stitch ${channel.name}`;
  return node;
}

/**
 * @param {Run} run
 * @param {Channel} channel
 * @param {number} index
 */
async function decide(run, { name }, index) {
  const sensor = run.latest.sensors?.[index];
  if (!sensor) return;
  const choices = [
    sensor.stitchable && ['stitch', 'Stitch the step', 'its readings carry on from where they were before it'],
    sensor.state !== 'sound' && ['let-in', 'Let it back in', 'its readings are used again, as they are'],
    sensor.state !== 'left-out' && [
      'leave-out',
      'Leave it out',
      'it is still recorded, but no result or alarm uses it',
    ],
  ].filter((choice) => choice !== false);
  const inputs = choices.map(([value]) => element('input', { type: 'radio', name: 'decision', value }));
  inputs[0].checked = true;
  const labels = choices.map(([, title, effect], i) => {
    return element('label', {}, inputs[i], ' ', element('strong', {}, title), `: ${effect}.`);
  });
  const spikes = sensor.spikes > 0 ? ` Lone spikes passed over: ${count(sensor.spikes)}.` : '';
  const state = element('p', {}, `${summary(sensor) || 'No fault has been found'}.${spikes}`);
  if (await ask(name, 'Apply', state, ...labels)) {
    await run.act(inputs.find((input) => input.checked)?.value ?? '', { channel: name });
  }
}

/**
 * Zeroes channels, after asking if the beam is under load. A thermometer is not zeroed along with the rest.
 * @param {Run} run
 * @param {Channel[]} chosen
 */
export async function zero(run, chosen) {
  const names = chosen.filter(({ unit }) => chosen.length === 1 || unit.dimension !== 'OTHER').map(({ name }) => name);
  const { test, now } = run.latest;
  const underLoad = Boolean(now?.underLoad);
  if (underLoad && test) {
    const load = quantity(now?.moment.row[LOAD], test.units.FORCE);
    const effect = `The load reads ${load}. From now on, ${names.join(', ')} will leave out all that is read at present.`;
    if (!(await ask('Zero under load?', 'Zero', element('p', {}, effect)))) return;
  }
  await run.act('zero', { channels: names, underLoad });
}

/**
 * Names the sensors that are in doubt, for a screen that has no room for the list of channels.
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function faultySensors(run, slot) {
  const line = element('p', { class: 'notice', hidden: '' });
  slot.append(line);
  run.on(['sensors', 'state'], (test) => {
    const faulty = (run.latest.sensors ?? []).flatMap(({ state, why }, i) =>
      state === 'flagged' || state === 'dropped'
        ? [`${test.channels[i]?.name} ${why}, and is ${state === 'flagged' ? 'still used' : 'left out'}. `]
        : [],
    );
    line.hidden = faulty.length === 0;
    setChildren(line, [element('a', { href: run.over ? '#review' : '#set-up' }, 'Faulty sensor'), ': ', ...faulty]);
  });
}
