// Stiffness and deflection against cycles. Only deflection has a predicted trend: the model does not soften.
import { Chart } from '../../core/chart.js';
import { card, element, setChildren } from '../../core/dom.js';

/** @typedef {import('../../core/run.js').Run} Run */
/** @typedef {import('../../core/paint.js').Series} Series */

const [CYCLE, STIFFNESS, VALLEY, PEAK, PERMANENT, ENERGY, AXIS] = [0, 1, 2, 3, 4, 5, 6];

/** What the second chart can show. */
const SECOND = [
  { name: 'Deflection', dimension: 'LENGTH', column: PEAK },
  { name: 'Energy lost', dimension: 'ENERGY', column: ENERGY },
  { name: 'Neutral axis depth', dimension: 'LENGTH', column: AXIS },
];

/** @param {Run} run */
export function trends(run) {
  const first = new Chart('Stiffness against cycles');
  const second = new Chart('Deflection, energy or neutral axis against cycles');
  const options = (/** @type {string[]} */ names) => names.map((name) => element('option', {}, name));
  const scale = element('select', { class: 'small', 'aria-label': 'Scale of cycles' }, ...options(['Linear', 'Log']));
  const what = element(
    'select',
    { class: 'small', 'aria-label': 'Second chart' },
    ...options(SECOND.map((each) => each.name)),
  );
  const notes = element('p', { class: 'faint' });
  const node = card('Against cycles', 'full', element('div', { class: 'charts' }, first.node, second.node), notes);
  node.querySelector('.title')?.append(element('div', { class: 'buttons' }, what, scale));

  const draw = () => {
    const { test, trend } = run.latest;
    if (!test?.fatigue || !trend) return;
    const { measured } = trend;
    const log = scale.selectedIndex === 1;
    const reached = [measured[0]?.[CYCLE] ?? 1, measured.at(-1)?.[CYCLE] ?? 100];
    /** @type {import('../../core/chart.js').Axis} */
    const x = { name: 'Cycles', unit: { symbol: '', dimension: 'CYCLES', size: 1 }, log, spans: reached, tight: true };
    const predicted = between(trend.predicted, reached);
    /** @type {(y: number, name?: string) => Series[]} */
    const expected = (y, name) =>
      predicted.length > 0 ? [{ name, rows: predicted, y, colour: 'predicted', style: 'dashed' }] : [];
    first.show(() => ({
      x,
      y: { name: 'Stiffness', unit: test.units.STIFFNESS, spans: around(run.latest.cycles?.progress.stiffness) },
      series: [{ name: 'Measured', rows: measured, y: STIFFNESS, colour: 'measured' }],
      marks: alarmMarks(run, measured),
    }));
    const { name, dimension, column } = SECOND[what.selectedIndex];
    /** @type {Series[]} */
    const deflections = [
      ...expected(PEAK, 'Predicted'),
      ...expected(VALLEY),
      { name: 'At the peak', rows: measured, y: PEAK, colour: 'measured' },
      { name: 'At the valley', rows: measured, y: VALLEY, colour: 'series-1' },
      { name: 'Permanent', rows: measured, y: PERMANENT, colour: 'series-2' },
    ];
    second.show(() => ({
      x,
      y: { name, unit: test.units[dimension] },
      series: column === PEAK ? deflections : [{ name: 'Measured', rows: measured, y: column, colour: 'measured' }],
    }));
    setChildren(notes, [trend.notes.join(' ')]);
  };
  scale.onchange = what.onchange = draw;
  run.on(['trend', 'loops'], draw);
  return [node];
}

/**
 * A margin around a value, so that scatter does not fill the chart and look like a change.
 * @param {Value | undefined} value
 */
function around(value) {
  return value == null ? [] : [0.95 * value, 1.05 * value];
}

/**
 * The part of a trend between two counts, with its ends interpolated in the logarithm of the count.
 * @param {Value[][]} rows
 * @param {number[]} counts
 */
function between(rows, [from, to]) {
  const at = (/** @type {number} */ cycle) => {
    const next = rows.findIndex((row) => Number(row[CYCLE]) >= cycle);
    if (next < 1) return next === 0 ? [rows[0]] : [];
    const [low, high] = [rows[next - 1], rows[next]].map((row) => row.map(Number));
    const share = Math.log(cycle / low[CYCLE]) / Math.log(high[CYCLE] / low[CYCLE]);
    return [low.map((value, i) => (i === CYCLE ? cycle : value + share * (high[i] - value)))];
  };
  return [...at(from), ...rows.filter((row) => Number(row[CYCLE]) > from && Number(row[CYCLE]) < to), ...at(to)];
}

/**
 * A dot for each alarm, and a label for the first.
 * @param {Run} run
 * @param {Value[][]} measured
 */
function alarmMarks(run, measured) {
  return (run.latest.loops?.alarms ?? []).map(({ name, cycle }, index) => {
    const row = measured.find((each) => Number(each[CYCLE]) >= cycle) ?? measured.at(-1) ?? [];
    return { x: row[CYCLE], y: row[STIFFNESS], colour: 'bad', label: index === 0 ? name : undefined };
  });
}
