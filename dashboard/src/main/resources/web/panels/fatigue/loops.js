// Load against deflection: the present loop over earlier ones, and the static readings.
import { Chart } from '../../core/chart.js';
import { card, element, setChildren } from '../../core/dom.js';
import { count } from '../../core/format.js';
import { seriesColour } from '../../core/paint.js';

/** @typedef {import('../../core/run.js').Run} Run */
/** @typedef {import('../../core/paint.js').Series} Series */

/** The colours after the first, which is the present loop's. */
const COLOURS = 7;

/** @param {Run} run */
export function loops(run) {
  const chart = new Chart('The latest loop of load against deflection, over earlier ones');
  const which = element('select', { class: 'small', 'aria-label': 'Which loops' });
  const node = card('Loops', 'half', chart.node);
  node.querySelector('.title')?.append(which);

  const draw = () => {
    const { test, loops: kept, cycles } = run.latest;
    if (!test?.fatigue || !kept) return;
    const chosen = which.value;
    const names = kept.alarms.map(({ name, cycle }) => `${name}, cycle ${count(cycle)}`);
    setChildren(
      which,
      ['Through the test', ...names].map((name) => element('option', {}, name)),
    );
    if (which.selectedIndex !== names.indexOf(chosen) + 1) which.selectedIndex = names.indexOf(chosen) + 1;
    which.hidden = names.length === 0;
    const alarm = kept.alarms[names.indexOf(chosen)];
    const series = overlay(alarm?.loops ?? kept.scheduled, false);
    if (!alarm && cycles?.latest) {
      series.push({
        name: `Latest: ${count(cycles.latest.cycle)}`,
        rows: cycles.latest.rows,
        colour: 'measured',
        weight: 3,
      });
    }
    chart.show(() => ({ ...axes(test), series }));
  };
  which.onchange = draw;
  run.on(['loops', 'cycles'], draw);
  return [node];
}

/** @param {Run} run */
export function statics(run) {
  const chart = new Chart('Load against deflection in each static reading');
  const choices = ['As recorded', 'From a common origin'].map((name) => element('option', {}, name));
  const origin = element('select', { class: 'small', 'aria-label': 'Origin of the static readings' }, ...choices);
  const none = element('p', { class: 'faint' }, 'None yet. A slow loading between blocks of cycles will show here.');
  const node = card('Static readings', 'half', chart.node, none);
  node.querySelector('.title')?.append(origin);

  const draw = () => {
    const { test, statics: { readings = [] } = {} } = run.latest;
    if (!test?.fatigue) return;
    chart.node.hidden = origin.hidden = readings.length === 0;
    none.hidden = readings.length > 0;
    chart.show(() => ({ ...axes(test), series: overlay(readings, origin.selectedIndex === 1) }));
  };
  origin.onchange = draw;
  run.on(['statics'], draw);
  return [node];
}

/** @param {Test} test */
function axes(test) {
  return { x: { name: 'Deflection', unit: test.units.LENGTH }, y: { name: 'Load', unit: test.units.FORCE } };
}

/**
 * A series for each loop. Of many, an even choice is coloured and named, and the rest lie faintly behind.
 * @param {Java.FatigueTopics.Loop[]} all
 * @param {boolean} fromOrigin
 * @returns {Series[]}
 */
function overlay(all, fromOrigin) {
  const step = Math.max(1, (all.length - 1) / (COLOURS - 1));
  const named = Array.from({ length: COLOURS }, (_, i) => Math.round(i * step));
  const series = all.map(({ cycle, rows }, index) => {
    const place = named.indexOf(index);
    return {
      name: place < 0 ? undefined : `${place === 0 ? 'Cycle ' : ''}${count(cycle)}`,
      rows: fromOrigin ? shifted(rows) : rows,
      colour: place < 0 ? 'line' : seriesColour(place + 1),
      weight: 1.5,
    };
  });
  return [...series.filter((each) => !each.name), ...series.filter((each) => each.name)];
}

/**
 * A loop without the deflection that it began with.
 * @param {Value[][]} rows
 */
function shifted(rows) {
  const start = rows.find(([deflection]) => deflection != null)?.[0] ?? 0;
  return rows.map(([deflection, load]) => [deflection == null ? null : deflection - start, load]);
}
