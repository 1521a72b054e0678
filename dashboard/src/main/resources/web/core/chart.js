// A chart of curves that may double back. uPlot gives it axes and a cursor; the curves are painted by paint.js.
import { element, setChildren } from './dom.js';
import { quantity, symbol } from './format.js';
import { colour, paint } from './paint.js';

/** @typedef {import('./paint.js').Series} Series */
/** @typedef {import('./paint.js').Mark} Mark */

/**
 * @typedef {object} Axis
 * @property {string} name
 * @property {Unit} unit
 * @property {boolean} [log]
 * @property {boolean} [downwards]
 * @property {number[]} [spans] values that it always reaches; by default zero
 * @property {boolean} [tight] whether it ends at its data, and not at the next round number
 */

/**
 * @typedef {object} Picture
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 * @property {Mark[]} [marks]
 * @property {{share: number, paint: (plot: import('uplot')) => void}} [aside] a drawing in a share of the width, on the right
 */

/** Painting takes no more than this share of the time, which leaves a slow phone free for the readouts. */
const PAINTING_SHARE = 0.03;

const LEAST_REST_MS = 60;

/** Off screen, a chart is painted a few times just after the page loads, and then only when its picture stops changing. */
const OFF_SCREEN_MS = 1500;
const YOUNG_MS = 10_000;

export class Chart {
  #area = element('div', { class: 'plot' });
  #legend = element('div', { class: 'legend' });
  #pointer = element('div', { class: 'pointer' });

  /** @type {import('uplot') | undefined} */
  #plot;

  /** @type {(() => Picture) | undefined} */
  #compose;

  /** @type {Picture | undefined} */
  #picture;

  #frame = '';
  #visible = false;
  #overdue = false;
  #soon = false;
  #restsUntil = 0;
  #timer = 0;

  /**
   * @param {string} description for those who cannot see it
   * @param {'tall' | 'short'} [height]
   */
  constructor(description, height = 'short') {
    const attributes = { class: `chart ${height}`, role: 'img', 'aria-label': description };
    this.node = element('div', attributes, this.#area, this.#legend);
    this.#area.append(this.#pointer);
    new ResizeObserver(() => {
      this.#overdue = true;
      this.#refresh();
    }).observe(this.#area);
    new IntersectionObserver((entries) => {
      this.#visible = entries[entries.length - 1].isIntersecting;
      this.#refresh();
    }).observe(this.node);
    new MutationObserver(() => this.#refresh()).observe(document.documentElement, { attributeFilter: ['data-theme'] });
  }

  /**
   * Shows a picture. It is composed only when the chart is next painted.
   * @param {() => Picture} compose
   */
  show(compose) {
    this.#overdue ||= !this.#compose;
    this.#compose = compose;
    this.#refresh();
  }

  /** Paints in a task of its own, so that the readouts of this screen refresh do not wait for it. */
  #refresh() {
    const now = performance.now();
    const neglected = now < YOUNG_MS && now > 1.5 * this.#restsUntil;
    const rest = this.#visible || neglected ? this.#restsUntil - now : OFF_SCREEN_MS;
    if (this.#soon) return;
    clearTimeout(this.#timer);
    this.#soon = this.#overdue || rest <= 0;
    this.#timer = setTimeout(() => this.#paint(), this.#soon ? 0 : rest);
  }

  #paint() {
    this.#soon = false;
    this.#overdue = false;
    if (!this.#compose || this.#area.clientWidth === 0) return;
    const start = performance.now();
    const picture = (this.#picture = this.#compose());
    setChildren(this.#legend, picture.series.filter((series) => series.name).map(legendEntry));
    const { clientWidth: width, clientHeight: height } = this.#area;
    const axes = [picture.x, picture.y].map(({ name, unit, log }) => [name, unit, log]);
    const frame = JSON.stringify([width, height, axes, colour('ink')]);
    if (!this.#plot || frame !== this.#frame) {
      this.#plot?.destroy();
      this.#plot = new uPlot(this.#options(picture, width, height), [[], []], this.#area);
      this.#frame = frame;
    }
    const plot = this.#plot;
    plot.batch(() => plot.setData([extent(picture, 'x'), extent(picture, 'y')]));
    this.#restsUntil = start + Math.min(1000, Math.max(LEAST_REST_MS, (performance.now() - start) / PAINTING_SHARE));
  }

  /**
   * @param {Picture} picture
   * @param {number} width
   * @param {number} height
   * @returns {import('uplot').Options}
   */
  #options(picture, width, height) {
    const em = parseFloat(getComputedStyle(this.node).fontSize);
    return {
      width,
      height,
      padding: [em * 0.7, picture.aside ? width * picture.aside.share : em * 1.8, 0, 0],
      legend: { show: false },
      cursor: { drag: { x: false, y: false }, points: { show: false } },
      scales: { x: scale(picture.x), y: scale(picture.y) },
      axes: [axis(picture.x, em, em * 1.7, em * 4.2), axis(picture.y, em, em * 3.4, em * 2.6)],
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: {
        draw: [(plot) => this.#picture && paint(plot, this.#picture, em)],
        setCursor: [(plot) => this.#point(plot, picture)],
      },
    };
  }

  /**
   * @param {import('uplot')} plot
   * @param {Picture} picture
   */
  #point(plot, { x, y }) {
    const { left = -1, top = -1 } = plot.cursor;
    const at = [plot.posToVal(left, 'x') * x.unit.size, plot.posToVal(top, 'y') * y.unit.size];
    this.#pointer.textContent = left < 0 ? '' : `${quantity(at[0], x.unit)}, ${quantity(at[1], y.unit)}`;
  }
}

/**
 * The least and greatest value along an axis, in its unit.
 * @param {Picture} picture
 * @param {'x' | 'y'} side
 */
function extent(picture, side) {
  const { unit, log, spans = [0] } = picture[side];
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
function scale({ log, downwards, tight }) {
  return {
    time: false,
    distr: log ? 3 : 1,
    dir: downwards ? -1 : 1,
    range: (_plot, least, most) => {
      if (least == null || most == null) return [1, 10];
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
function axis({ name, unit, log }, em, size, space) {
  const font = `${Math.round(em * 0.92)}px system-ui, sans-serif`;
  return {
    label: symbol(unit) ? `${name} [${symbol(unit)}]` : name,
    labelFont: font,
    labelSize: Math.round(em * 1.4),
    font,
    size: Math.round(size),
    space,
    gap: 3,
    stroke: colour('faint'),
    grid: { stroke: colour('line'), width: 1 },
    ticks: { show: false },
    values: (_plot, ticks) =>
      ticks.map((tick) => (tick == null || (log && Math.log10(tick) % 1 !== 0) ? '' : short(tick))),
  };
}

/** @param {number} tick */
function short(tick) {
  const [size, prefix] = Math.abs(tick) >= 1e6 ? [1e6, 'M'] : Math.abs(tick) >= 1e5 ? [1e3, 'k'] : [1, ''];
  return `${Number((tick / size).toPrecision(7))}${prefix}`.replace('-', '−');
}

/** @param {Series} series */
function legendEntry(series) {
  const swatch = element('i', { class: series.style ?? 'solid' });
  swatch.style.borderColor = `var(--${series.colour})`;
  return element('span', {}, swatch, series.name);
}
