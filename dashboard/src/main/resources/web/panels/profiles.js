// Along the span: the deflected shape, and the strain or bond stress of the FRP, where there are sensors for them.
import { Chart } from '../core/chart.js';
import { card, element, setChildren } from '../core/dom.js';

/**
 * @param {import('../core/run.js').Run} run
 * @param {HTMLElement} slot
 */
export function profiles(run, slot) {
  const shape = new Chart('The deflected shape');
  const frp = new Chart('Strain or bond stress along the FRP');
  const which = element('select', { class: 'small', 'aria-label': 'What to show along the FRP' });
  const cards = [card('Deflected shape', 'half', shape.node), card('Along the FRP', 'half', frp.node)];
  cards[1].querySelector('.title')?.append(which);
  const column = element('div', { class: 'column' }, ...cards);
  slot.append(column);

  /** @param {Test} test */
  function draw(test) {
    const { LENGTH, STRAIN, STRESS } = test.units;
    const { shape: deflected, frp: layers = [], span } = run.profiles ?? {};
    const choices = layers.flatMap(({ layer, strain, bondStress }) => [
      { layer, profile: strain, y: { name: 'Strain', unit: STRAIN, spans: [0, 100e-6] } },
      ...(bondStress.measured.length > 0
        ? [{ layer, profile: bondStress, y: { name: 'Bond stress', unit: STRESS, spans: [0] } }]
        : []),
    ]);
    setChildren(
      which,
      choices.map(({ layer, y }) => new Option(layers.length > 1 ? `${y.name}, ${layer}` : y.name)),
    );
    const chosen = choices[which.selectedIndex];
    [cards[0].hidden, cards[1].hidden, column.hidden] = [!deflected, !chosen, !deflected && !chosen];
    column.classList.toggle('stale', !run.shows(test.channels));
    const x = { name: 'x', unit: LENGTH, tight: true, spans: [0, span ?? 0] };
    const y = { name: 'Deflection', unit: LENGTH, downwards: true, spans: [0, 1] };
    if (deflected) shape.show(() => ({ x, y, series: series(deflected) }));
    if (chosen) frp.show(() => ({ x, y: chosen.y, series: series(chosen.profile) }));
    which.onchange = () => draw(test);
  }
  run.on(['profiles', 'state'], draw);
}

/**
 * @param {Java.SpanProfiles.Profile} profile
 * @returns {import('../core/paint.js').Series[]}
 */
function series({ measured, predicted }) {
  const [dots, line] = [measured, predicted].map((values) => values.map(({ x, value }) => [x, value]));
  return [
    { name: line.length > 0 ? 'Predicted' : undefined, rows: line, colour: 'predicted', style: 'dashed' },
    { rows: dots, colour: 'measured', weight: 1.5 },
    { name: 'Measured', rows: dots, colour: 'measured', style: 'dots', weight: 4.5 },
  ];
}
