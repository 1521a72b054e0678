// Numbers as people read them. They are written the same way in every locale, as the run's exports are.

export const NONE = '–';

/** @type {Record<string, number>} */
const DECIMALS = { microstrain: 0, '%': 0, in: 3 };

/** @param {Unit} unit */
export function symbol(unit) {
  return unit.symbol === 'microstrain' ? 'µε' : unit.symbol;
}

/**
 * A value as a number of its unit, with a fixed number of decimals.
 * @param {Value | undefined} value
 * @param {Unit} unit
 * @param {number} [decimals]
 */
export function number(value, unit, decimals) {
  if (value == null || !Number.isFinite(value)) return NONE;
  const shown = value / unit.size;
  if (unit.dimension === 'OTHER') return String(Number(shown.toPrecision(6))).replace('-', '−');
  const usual = (DECIMALS[unit.symbol] ?? 2) - Number(Math.abs(shown) >= 100) - Number(Math.abs(shown) >= 1000);
  const text = shown.toFixed(decimals ?? Math.max(0, usual));
  return Number(text) === 0 ? text.replace('-', '') : text.replace('-', '−');
}

/**
 * @param {Value | undefined} value
 * @param {Unit} unit
 * @param {number} [decimals]
 */
export function quantity(value, unit, decimals) {
  return value == null ? NONE : `${number(value, unit, decimals)} ${symbol(unit)}`.trim();
}

/**
 * A place on the beam, without needless decimals.
 * @param {number} length
 * @param {Test} test
 */
export function place(length, test) {
  return `${Number((length / test.units.LENGTH.size).toPrecision(4))} ${test.units.LENGTH.symbol}`;
}

/** @param {number} whole */
export function count(whole) {
  return Math.round(whole).toLocaleString('en-US');
}

/**
 * Seconds as m:ss or h:mm:ss.
 * @param {number} seconds
 */
export function elapsed(seconds) {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const two = (/** @type {number} */ part) => String(part).padStart(2, '0');
  return hours > 0 ? `${hours}:${two(minutes)}:${two(rest)}` : `${minutes}:${two(rest)}`;
}

/**
 * A time of day on this device, with the day unless it is today.
 * @param {number} ms since 1970
 */
export function clock(ms) {
  const date = new Date(ms);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, today ? { timeStyle: 'medium' } : { dateStyle: 'medium', timeStyle: 'short' });
}

/**
 * A single reading, with the digits that tell it from its neighbours.
 * @param {Value | undefined} value
 * @param {Unit} unit
 */
export function precise(value, unit) {
  if (value == null || !Number.isFinite(value)) return NONE;
  const shown = value / unit.size;
  const digits =
    unit.symbol === 's'
      ? shown.toFixed(3)
      : Number(Number(shown.toPrecision(5)).toFixed(unit.dimension === 'OTHER' ? 12 : 4));
  return `${digits} ${symbol(unit)}`.replace('-', '−').trim();
}

/**
 * The unit in which so many seconds make a number of a handy size.
 * @param {number} seconds
 * @returns {Unit}
 */
export function timeUnit(seconds) {
  const [symbol, size] = seconds > 3 * 3600 ? ['h', 3600] : seconds > 300 ? ['min', 60] : ['s', 1];
  return { symbol, size, dimension: 'TIME' };
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
