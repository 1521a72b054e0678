// A chart's axes: how far they reach, and their labels.
import { significant, symbol } from './format.js';
import { colour } from './paint.js';

/**
 * The least and greatest value along an axis, in its unit.
 * @param {Picture} picture
 * @param {'x' | 'y'} side
 */
export function extent(picture, side) {
  const { unit, log, range, spans = [0] } = picture[side];
  if (range) return range.map((value) => value / unit.size);
  let [least, most] = [Infinity, -Infinity];
  const reach = (/** @type {Value} */ value) => {
    if (value != null && Number.isFinite(value) && !(log && value <= 0)) {
      least = Math.min(least, value / unit.size);
      most = Math.max(most, value / unit.size);
    }
  };
  spans.forEach(reach);
  for (const series of picture.series.filter((each) => !each.backdrop)) {
    const column = series[side] ?? (side === 'x' ? 0 : 1);
    series.rows.forEach((row) => reach(row[column]));
  }
  if (least > most) return log ? [1, 10] : [0, 1];
  return [least, most > least ? most : least + (log ? 9 * least : 1)];
}

/**
 * @param {Axis} axis
 * @returns {import('uplot').Scale}
 */
export function scale({ log, downwards, tight, range }) {
  return {
    time: false,
    distr: log ? 3 : 1,
    dir: downwards ? -1 : 1,
    range: (_plot, least, most) => {
      if (least == null || most == null) return [1, 10];
      if (range) return [least, most];
      if (log) return uPlot.rangeLog(least, most, 10, true);
      const room = (most - least) * 0.03;
      if (tight) return [least - (downwards ? room : 0), most + room];
      // Round ends, so that the axis moves in rare steps. Noise just past zero does not add a whole step.
      const step = 10 ** Math.floor(Math.log10(most - least)) / 4;
      const end = (/** @type {number} */ value) =>
        value >= 0 && value < room ? (Math.ceil(room / step) * step) / 4 : Math.ceil((value + room) / step) * step;
      return [-end(-least), end(most)];
    },
  };
}

/**
 * @param {Axis} axis
 * @param {number} em
 * @param {number} size
 * @param {number} space
 * @returns {import('uplot').Axis}
 */
export function axis({ name, unit, log, range }, em, size, space) {
  const font = `${Math.round(em * 0.92)}px system-ui, sans-serif`;
  return {
    label: symbol(unit) ? `${name} [${symbol(unit)}]` : name,
    labelFont: font,
    labelSize: Math.round(em * 1.4),
    font,
    size: Math.round(size),
    space,
    gap: 5,
    stroke: colour('faint'),
    grid: { stroke: colour('line'), width: 1 },
    ticks: { show: false },
    values: (_plot, ticks) =>
      ticks.map((tick) => (tick == null || (log && Math.log10(tick) % 1 !== 0) ? '' : short(tick, range))),
  };
}

/**
 * @param {number} tick
 * @param {number[]} [zoomed] then it is written in full, since its last digits are what differs
 */
function short(tick, zoomed) {
  const [size, prefix] = zoomed
    ? [1, '']
    : Math.abs(tick) >= 1e6
      ? [1e6, 'M']
      : Math.abs(tick) >= 1e5
        ? [1e3, 'k']
        : [1, ''];
  return significant(tick / size, 11) + prefix;
}
