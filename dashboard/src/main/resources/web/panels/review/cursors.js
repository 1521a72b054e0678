// Two cursors on single readings, their differences, and what can be done at the newer one.
import { button, element, numbersRow, remark, setChildren } from '../../core/dom.js';
import { precise, symbol, typed, withSymbol } from '../../core/format.js';
import { DEFLECTION, LOAD, TIME } from '../../core/run.js';
import { addNote, addPhotograph, markCrack } from '../observe.js';
import { correct } from './corrections.js';

export class Cursors {
  /** A, and then B. @type {Row[]} */
  rows = [];
  #table = element('table', { id: 'cursors' });
  #hint = remark();
  #actions = element('div', { class: 'buttons edit' });
  node = element('div', { class: 'cursors' }, this.#table, this.#hint, this.#actions);

  /** @param {Run} run */
  constructor(run) {
    const newest = () => this.rows[this.rows.length - 1];
    const given = () => {
      const size = run.latest.test?.units.FORCE.size ?? 1;
      return { time: String(newest()[TIME]), load: typed(Number(newest()[LOAD]) / size) };
    };
    this.#actions.append(
      button('Start here', 'small', () => correct(run, 'start', given())),
      button('End here', 'small', () => correct(run, 'trim-end', given())),
      button('Cracking here', 'small', () => correct(run, 'cracking', given())),
      button('Yield here', 'small', () => correct(run, 'yield', given())),
      button('Crack seen', 'small', () => markCrack(run, newest())),
      button('Note here', 'small', () => addNote(run, newest())),
      button('Photo here', 'small', () => addPhotograph(run, newest())),
    );
  }

  /** Sets A, then B, and then starts again. @param {Row} row */
  put(row) {
    this.rows = this.rows.length === 1 ? [this.rows[0], row] : [row];
  }

  /**
   * Moves the newer cursor to a neighbouring reading.
   * @param {Row[]} readings
   * @param {number} way 1 or -1
   */
  step(readings, way) {
    const time = Number(this.rows.at(-1)?.[TIME] ?? -way * Infinity);
    const next = (way > 0 ? readings : [...readings].reverse()).find((row) => way * (Number(row[TIME]) - time) > 0);
    if (next) this.rows = [...this.rows.slice(0, -1), next];
  }

  /** @param {import('./view.js').View} view */
  draw({ variables, x, ys, readings }) {
    // Other axes or a correction give other values at the same time.
    this.rows = this.rows.map((row) => readings.rows.find((each) => each[TIME] === row[TIME]) ?? row);
    const [a, b] = this.rows;
    const change = (/** @type {number} */ column) => (b?.[column] ?? NaN) - (a?.[column] ?? NaN);
    const columns = b ? 3 : 1;
    const lines = [...new Set([TIME, LOAD, DEFLECTION, x, ...ys])].map((column) => {
      const { name, unit } = variables[column];
      const numbers = [a?.[column], b?.[column], change(column)].map((value) => precise(value, unit));
      return numbersRow('td', symbol(unit) ? `${name} [${symbol(unit)}]` : name, numbers.slice(0, columns));
    });
    setChildren(this.#table, a ? [numbersRow('th', '', ['A', 'B', 'B − A'].slice(0, columns)), ...lines] : []);
    const [across, up] = [variables[x].unit, variables[ys[0]].unit];
    /** @type {Unit} */
    const slope = { symbol: `${symbol(up)}/${symbol(across)}`, size: up.size / across.size, dimension: 'OTHER' };
    const hint = b
      ? `The slope from A to B is ${withSymbol(precise(change(ys[0]) / change(x), slope), slope)}.`
      : a
        ? 'Click another reading for the differences. The arrow keys move the cursor.'
        : 'Drag over either chart to zoom in, down to single readings. Click a reading to put a cursor on it.';
    setChildren(this.#hint, [hint]);
    this.#actions.hidden = !a;
  }
}
