// Strain over depth at a gauged section, beside a sketch of it.
import { Chart } from '../core/chart.js';
import { card, element, setChildren } from '../core/dom.js';
import { place, quantity } from '../core/format.js';
import { colour } from '../core/paint.js';

/** @typedef {import('../core/run.js').Run} Run */

/** The share of the chart's width that the sketch takes. */
const SKETCH = 0.26;

/** The strain axis reaches at least this far, so that noise looks like noise. */
const LEAST_STRAIN = 100e-6;

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function sections(run, slot) {
  const chart = new Chart('Strain over the depth of the section', 'tall');
  const axes = element('p', { class: 'axes' });
  const where = element('select', { class: 'small', 'aria-label': 'Which section' });
  const node = card('Strain over depth', 'narrow', axes, chart.node);
  node.querySelector('.title')?.append(where);
  slot.append(node);

  /** @param {Test} test */
  function draw(test) {
    const section = test.sections[where.selectedIndex];
    if (!section) return;
    const { frame } = run;
    const live = run.shows(section.channels.map((index) => test.channels[index]));
    chart.node.classList.toggle('stale', !live);
    const planes = frame?.sections[where.selectedIndex];
    const depth = (/** @type {Value | undefined} */ axis) =>
      quantity(axis, test.units.LENGTH, test.units.LENGTH.size > 1 ? 2 : 0);
    setChildren(axes, [
      element('span', { class: 'faint' }, live ? 'Neutral axis: ' : 'Not live. The last neutral axis: '),
      element('b', {}, depth(planes?.fittedAxis)),
      ' measured',
      planes?.predictedAxis != null && `, ${depth(planes?.predictedAxis)} predicted`,
    ]);
    chart.show(() => picture(test, section, frame?.row ?? [], planes));
  }

  run.on([], (test) => {
    node.hidden = test.sections.length === 0;
    where.replaceChildren(...test.sections.map(({ x }) => new Option(`x = ${place(x, test)}`)));
    where.selectedIndex = bestGauged(test);
    where.disabled = test.sections.length < 2;
    where.onchange = () => draw(test);
  });
  run.on(['history', 'state', 'health'], draw);
}

/**
 * The index of the section with gauges at the most depths; of several, that nearest to where the deflection is read.
 * @param {Test} test
 */
function bestGauged({ sections, channels, deflectionX }) {
  const depths = (/** @type {Java.TestMessage.Section} */ section) =>
    new Set(section.channels.flatMap((index) => channels[index].depth ?? [])).size;
  const away = (/** @type {Java.TestMessage.Section} */ { x }) => Math.abs(x - (deflectionX ?? x));
  return sections.indexOf([...sections].sort((a, b) => depths(b) - depths(a) || away(a) - away(b))[0]);
}

/**
 * @param {Test} test
 * @param {Java.TestMessage.Section} section
 * @param {Row} row
 * @param {FrameComparison['sections'][number] | undefined} planes
 * @returns {import('../core/chart.js').Picture}
 */
function picture(test, section, row, planes) {
  const gauges = section.channels.map((index) => test.channels[index]);
  const height = test.outline?.at(-1)?.depth ?? Math.max(1, ...gauges.map((gauge) => gauge.depth ?? 0));
  const line = (/** @type {Java.StrainPlane | undefined} */ plane) =>
    plane?.top == null || plane.curvature == null
      ? []
      : [
          [plane.top, 0],
          [plane.top + plane.curvature * height, height],
        ];
  const level = (/** @type {Value | undefined} */ depth) => [
    [-1, depth ?? null],
    [1, depth ?? null],
  ];
  return {
    x: { name: 'Strain', unit: test.units.STRAIN, spans: [-LEAST_STRAIN, LEAST_STRAIN] },
    y: { name: 'Depth', unit: test.units.LENGTH, downwards: true, tight: true, spans: [0, height] },
    series: [
      {
        rows: [
          [0, 0],
          [0, height],
        ],
        colour: 'faint',
        weight: 1,
      },
      { rows: level(planes?.predictedAxis), colour: 'predicted', style: 'dashed', weight: 1, backdrop: true },
      { rows: level(planes?.fittedAxis), colour: 'measured', weight: 1, backdrop: true },
      { name: test.prediction && 'Predicted', rows: line(planes?.predicted), colour: 'predicted', style: 'dashed' },
      { name: 'Fitted plane', rows: line(planes?.fitted), colour: 'measured', weight: 3 },
      { name: 'Gauges', rows: gauges.map((gauge) => [row[gauge.column], gauge.depth]), colour: 'ink', style: 'dots' },
    ],
    marks: gauges.map((gauge) => ({ x: row[gauge.column], y: gauge.depth, colour: 'ink', label: gauge.name })),
    aside: test.outline && { share: SKETCH, paint: (plot) => sketch(plot, test, section, planes) },
  };
}

/**
 * The section to the chart's scale of depth, narrowed if it must be to fit.
 * @param {import('uplot')} plot
 * @param {Test} test
 * @param {Java.TestMessage.Section} section
 * @param {FrameComparison['sections'][number] | undefined} planes
 */
function sketch(plot, test, section, planes) {
  const { ctx, bbox } = plot;
  const outline = test.outline ?? [];
  const bottom = outline[outline.length - 1];
  const pixel = uPlot.pxRatio;
  const down = (/** @type {number} */ depth) => plot.valToPos(depth / test.units.LENGTH.size, 'y', true);
  const room = ctx.canvas.width - bbox.left - bbox.width;
  const middle = bbox.left + bbox.width + room / 2 + 4 * pixel;
  const scale = Math.min(down(1) - down(0), (room - 26 * pixel) / Math.max(...outline.map(({ width }) => width)));
  const half = (/** @type {number} */ depth) =>
    ((outline.find((corner) => corner.depth >= depth) ?? bottom).width * scale) / 2;
  /** @type {(depth: number, reach: number, name: string, weight: number, dash: number[]) => void} */
  const across = (depth, reach, name, weight, dash) => {
    ctx.beginPath();
    ctx.moveTo(middle - reach, down(depth));
    ctx.lineTo(middle + reach, down(depth));
    ctx.strokeStyle = colour(name);
    ctx.lineWidth = weight * pixel;
    ctx.setLineDash(dash);
    ctx.stroke();
  };

  ctx.beginPath();
  outline.forEach(({ width, depth }) => ctx.lineTo(middle + (width * scale) / 2, down(depth)));
  [...outline].reverse().forEach(({ width, depth }) => ctx.lineTo(middle - (width * scale) / 2, down(depth)));
  ctx.closePath();
  ctx.fillStyle = colour('concrete');
  ctx.strokeStyle = colour('faint');
  ctx.lineWidth = pixel;
  ctx.fill();
  ctx.stroke();
  ctx.lineCap = 'round';
  for (const { kind, depth } of section.layers) {
    const reach = kind === 'sheet' ? half(depth) : half(depth) * 0.62;
    across(
      depth,
      reach + 0.1,
      kind === 'steel' ? 'faint' : 'series-1',
      kind === 'sheet' ? 4 : 8,
      kind === 'sheet' ? [] : [0, reach],
    );
  }
  ctx.lineCap = 'butt';
  const inside = (/** @type {Value | undefined} */ depth) =>
    depth != null && depth >= 0 && depth <= bottom.depth ? [depth] : [];
  inside(planes?.predictedAxis).forEach((depth) =>
    across(depth, half(depth) + 5 * pixel, 'predicted', 2, [5 * pixel, 4 * pixel]),
  );
  inside(planes?.fittedAxis).forEach((depth) => across(depth, half(depth) + 5 * pixel, 'measured', 2, []));
  ctx.fillStyle = colour('ink');
  for (const depth of section.channels.flatMap((index) => test.channels[index].depth ?? [])) {
    ctx.fillRect(middle - half(depth) - 10 * pixel, down(depth) - 2.5 * pixel, 10 * pixel, 5 * pixel);
  }
}
