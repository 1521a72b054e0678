// Load against strain for each gauge, measured and predicted.
import { Chart } from '../core/chart.js';
import { card } from '../core/dom.js';
import { seriesColour } from '../core/paint.js';
import { LOAD } from '../core/run.js';

/**
 * @param {import('../core/run.js').Run} run
 * @param {HTMLElement} slot
 */
export function gauges(run, slot) {
  const chart = new Chart('Load against the strain of each gauge');
  const node = card('Load and strain', 'half', chart.node);
  slot.append(node);
  run.on(['history'], (test) => {
    const all = test.channels.filter((channel) => channel.unit.dimension === 'STRAIN');
    node.hidden = all.length === 0 || test.fatigue;

    chart.show(() => {
      const rows = run.rows;
      /** @type {import('../core/paint.js').Series[]} */
      const series = all.flatMap(({ name, column, predicted }, i) => [
        { rows: predicted, colour: seriesColour(i), style: 'dashed', weight: 1.3 },
        { name, rows, x: column, y: LOAD, colour: seriesColour(i) },
      ]);
      series.push({ name: test.prediction && 'Predicted', rows: [], colour: 'faint', style: 'dashed' });
      return { x: { name: 'Strain', unit: test.units.STRAIN }, y: { name: 'Load', unit: test.units.FORCE }, series };
    });
  });
}
