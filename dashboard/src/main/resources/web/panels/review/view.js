// What the explorer looks at: the two axes, the window of time, and the readings in it.
import { timeUnit } from '../../core/format.js';
import { DEFLECTION, LOAD, TIME } from '../../core/run.js';

/** @typedef {{time?: number[], x?: number[], y?: number[]}} Zoom */

/** The readings are asked for with this share of the window on either side, so that the curve runs to the edges. */
const MARGIN = 0.05;

export class View {
  /** @type {Variable[]} */
  variables = [];
  /** The column that runs across. */
  x = DEFLECTION;
  /** Those that run up, all in one unit. */
  ys = [LOAD];
  /** @type {Java.RunWindows.Window} */
  readings = { extent: [], rows: [], least: [], most: [] };
  busy = false;
  /** The latest last. @type {Zoom[]} */
  #zooms = [];
  #wanted = 0;
  #run;
  #changed;

  /**
   * @param {Run} run
   * @param {() => void} changed
   */
  constructor(run, changed) {
    this.#run = run;
    this.#changed = changed;
  }

  /** @param {Test} test */
  describe(test) {
    const variables = [
      { name: 'Time', column: TIME, unit: timeUnit(0) },
      { name: 'Total load', column: LOAD, unit: test.units.FORCE },
      { name: 'Net deflection', column: DEFLECTION, unit: test.units.LENGTH },
      ...test.channels,
    ];
    if (variables.length !== this.variables.length) {
      this.x = test.fatigue || test.stations.length === 0 ? TIME : DEFLECTION;
      this.ys = [LOAD];
    }
    this.variables = variables;
  }

  /** @returns {Zoom} */
  get zoom() {
    return this.#zooms.at(-1) ?? {};
  }

  get zoomed() {
    return this.#zooms.length > 0;
  }

  /** The times of the run's first and last readings; empty without one. */
  get extent() {
    return this.readings.extent.map(Number);
  }

  /** The times in view. Without a zoom they are the test's, and not those of its set-up. */
  get window() {
    const [first = 0, last = 0] = this.extent;
    return this.zoom.time ?? [this.#run.latest.operator?.start ?? first, last];
  }

  /** The readings within the window. */
  get rows() {
    const [from, to] = this.window;
    return this.readings.rows.filter((row) => Number(row[TIME]) >= from && Number(row[TIME]) <= to);
  }

  /**
   * @param {number} x
   * @param {number[]} ys
   */
  choose(x, ys) {
    [this.x, this.ys] = [x, ys];
    this.#zooms = this.#zooms.map(({ time }) => ({ time }));
    this.load();
  }

  /** @param {Zoom} zoom */
  push(zoom) {
    this.#zooms.push(zoom);
    this.load();
  }

  /** @param {number} [steps] how many zooms to take back; by default all */
  back(steps = Infinity) {
    this.#zooms.splice(-steps);
    this.load();
  }

  /**
   * Zooms to a box on the chart. Against anything but time, the window becomes the times at which the curve is in the box.
   * @param {number[]} x
   * @param {number[]} y
   */
  select(x, y) {
    const { rows } = this;
    const within = (/** @type {Value} */ value, /** @type {number[]} */ [least, most]) =>
      value != null && value >= least && value <= most;
    const inside = rows.flatMap((row, i) =>
      within(row[this.x], x) && (this.x === TIME || this.ys.some((column) => within(row[column], y))) ? [i] : [],
    );
    if (inside.length === 0 && (this.x !== TIME || this.readings.least.length === 0)) return;
    const around = [
      rows[inside[0] - 2]?.[TIME] ?? this.window[0],
      rows[inside[inside.length - 1] + 2]?.[TIME] ?? this.window[1],
    ];
    this.push(this.x === TIME ? { time: x } : { time: around, x, y });
  }

  /**
   * Scales the window of time and moves it along, within the run.
   * @param {number} scale
   * @param {number} shift as a share of its length
   */
  move(scale, shift) {
    const [[from, to], [first, last]] = [this.window, this.extent];
    if (!(last > first) || (scale < 1 && this.rows.length < 6)) return;
    const length = Math.min(last - first, (to - from) * scale);
    const start = Math.max(first, Math.min(last - length, (from + to - length) / 2 + shift * length));
    this.push({ time: [start, start + length] });
  }

  /**
   * @param {number[]} columns
   * @param {number} margin
   */
  query(columns, margin) {
    const query = new URLSearchParams({ columns: columns.join(',') });
    if (this.zoom.time) {
      const [from, to] = this.zoom.time;
      query.set('from', String(from - margin * (to - from)));
      query.set('to', String(to + margin * (to - from)));
    }
    return query;
  }

  /** One request at a time, and only the last that was wanted meanwhile follows it. */
  async load() {
    this.#wanted++;
    if (this.busy) return;
    this.busy = true;
    for (let done = 0; done !== this.#wanted;) {
      done = this.#wanted;
      const columns = [TIME, LOAD, DEFLECTION, this.x, ...[...this.ys].reverse()];
      /** @type {Java.RunWindows.Window | undefined} */
      const answer = this.#run.served ? await this.#run.get(`window?${this.query(columns, MARGIN)}`) : undefined;
      const spread = (/** @type {Row} */ values) => {
        /** @type {Row} */
        const row = [];
        columns.forEach((column, i) => (row[column] = values[i]));
        return row;
      };
      this.readings = answer
        ? {
            extent: answer.extent,
            rows: answer.rows.map(spread),
            least: answer.least.map(spread),
            most: answer.most.map(spread),
          }
        : this.#overview();
    }
    this.busy = false;
    this.#changed();
  }

  /** What the page itself knows of the run, for when the server has gone. */
  #overview() {
    const { rows, buckets } = this.#run;
    const extent = rows.length > 0 ? [Number(rows[0][TIME]), Number(rows.at(-1)?.[TIME])] : [];
    return { extent, rows, least: buckets.map(({ least }) => least), most: buckets.map(({ most }) => most) };
  }
}
