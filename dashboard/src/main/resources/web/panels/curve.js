// Measured load-deflection over the predicted curve.
import { Chart } from '../core/chart.js';
import { card, element, setChildren } from '../core/dom.js';
import { place, quantity } from '../core/format.js';
import { DEFLECTION, LOAD } from '../core/run.js';
import { milestoneMarks } from './milestones.js';
import { observationMarks } from './observations.js';

/** @typedef {import('../core/run.js').Run} Run */
/** @typedef {import('../core/chart.js').Picture} Picture */

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function curve(run, slot) {
  const chart = new Chart('Load against deflection, measured and predicted', 'tall');
  const station = element('select', { class: 'small', 'aria-label': 'Where along the span' });
  const notes = element('div', { class: 'faint' });
  const node = card('Load and deflection', 'wide', chart.node, notes);
  node.querySelector('.title')?.append(station);
  slot.append(node);

  /** @param {Test} test */
  const draw = (test) => chart.show(() => picture(run, test, test.stations[station.selectedIndex]));
  run.on([], (test) => {
    station.hidden = test.stations.length < 2 || test.fatigue;
    station.replaceChildren(...test.stations.map(({ x }) => element('option', {}, `at x = ${place(x, test)}`)));
    station.selectedIndex = test.stations.findIndex(({ x }) => x === test.deflectionX);
    station.onchange = () => draw(test);
    setChildren(notes, [test.whyNone && element('p', {}, `${test.whyNone}.`)]);
  });
  run.on(['history', 'frame', 'band', 'milestones', 'operator', 'cycles'], draw);
}

/**
 * @param {Run} run
 * @param {Test} test
 * @param {Test['stations'][number] | undefined} station
 * @returns {Picture}
 */
function picture(run, test, station) {
  const { FORCE, LENGTH } = test.units;
  const { prediction } = test;
  const main = !station || station.x === test.deflectionX;
  const column = station?.column ?? DEFLECTION;
  const row = run.frame?.row ?? [];
  /** @type {Picture} */
  const result = { x: { name: 'Deflection', unit: LENGTH }, y: { name: 'Load', unit: FORCE }, series: [] };
  const { low, high } = run.latest.band ?? {};
  if (main && low && high) {
    result.series.push({
      name: '5% to 95%',
      rows: [...low, ...[...high].reverse()],
      colour: 'predicted',
      style: 'area',
      backdrop: true,
    });
    result.y.spans = [0, run.latest.band?.highLoad ?? 0];
  }
  if (main && test.outside) {
    result.series.push({ name: test.outside.name, rows: test.outside.curve, colour: 'series-2', style: 'dashed' });
  }
  if (prediction) {
    const rows = station?.predicted ?? prediction.curve;
    result.series.push({
      name: test.fatigue ? 'Predicted first loading' : 'Predicted',
      rows,
      colour: 'predicted',
      style: 'dashed',
    });
  }
  if (test.fatigue) {
    const rows = run.latest.cycles?.latest?.rows ?? [];
    result.series.forEach((series) => (series.backdrop = true));
    result.series.push({ name: 'Latest cycle', rows, colour: 'measured', weight: 3 });
    return result;
  }
  result.series.push({ name: 'Measured', rows: run.rows, x: column, y: LOAD, colour: 'measured', weight: 3 });
  result.marks = [
    ...(main ? (prediction?.marks ?? []) : []).map(({ name, load, deflection }) => ({
      x: deflection,
      y: load,
      colour: 'predicted',
      hollow: true,
      above: name === 'ultimate',
      label: `${name} ${quantity(load, FORCE, 1)}`,
    })),
    ...(main ? [...milestoneMarks(run, test), ...observationMarks(run, test, DEFLECTION, LOAD)] : []),
    { x: row[column], y: row[LOAD], colour: 'measured' },
  ];
  return result;
}
