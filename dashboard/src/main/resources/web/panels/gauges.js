// Load against strain for each gauge, measured and predicted.
import { Chart } from '../core/chart.js';
import { card } from '../core/dom.js';
import { pictureOf } from '../core/figure.js';

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function gauges(run, slot) {
  const chart = new Chart('Load against the strain of each gauge');
  const node = card('Load and strain', 'half', chart.node);
  slot.append(node);
  run.on(['history'], (test) => {
    node.hidden = test.loadStrain.series.length === 0 || test.fatigue;
    chart.show(() => pictureOf(test.loadStrain, run.rows));
  });
}
