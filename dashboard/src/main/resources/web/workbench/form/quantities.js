// Quantities as a test file writes them. The server's reader has the last word on each.
import { about } from '../server.js';
import { get, singleValues, topScope, word } from './keys.js';

export const NUMBER = /^[-+−]?[\d.,]+(e[-+]?\d+)?$/i;

/**
 * The system of units that a file asks for.
 * @param {Bench.Yaml} keys
 */
export function systemOf(keys) {
  return word(get(keys, 'units')) === 'us' ? 'us' : 'si';
}

/**
 * A text as its number and its unit. One that is no such thing is all number.
 * @param {string} text
 * @param {string} dimension
 */
export function split(text, dimension) {
  const [, number = '', symbol] = /^([-+−]?[\d.,]+(?:e[-+]?\d+)?)\s*(.*)$/i.exec(text) ?? [];
  const unit = about.units[dimension].all.find((each) => each.symbol === symbol?.normalize('NFKC'));
  return unit ? { number, unit } : { number: text, unit: undefined };
}

/**
 * A text in N, mm or MPa; NaN if it is not plainly a quantity.
 * @param {Bench.Yaml} text
 * @param {string} dimension
 */
export function valueOf(text, dimension) {
  const { number, unit } = split(String(text), dimension);
  return unit && !/,\d{3}/.test(number) ? Number(number.replace(',', '.')) * unit.size : NaN;
}

/**
 * @param {number} value
 * @param {Unit} unit
 */
export function written(value, unit) {
  return `${Number((value / unit.size).toPrecision(5))} ${unit.symbol}`;
}

/**
 * The unit that a form offers first for a key.
 * @param {Bench.Key} key
 * @param {'si' | 'us'} system
 */
export function usualUnit(key, system) {
  const units = about.units[key.is];
  const differs = units.si.symbol !== units.us.symbol;
  const shown = split(key.fallback || key.example, key.is).unit;
  if (differs) return (system === 'si' && shown) || units[system];
  return shown ?? (['ratio', 'strain', 'cycles'].includes(key.is) ? undefined : units.si);
}

/**
 * The edits that write a file's sizes, loads and strengths in a system of units.
 * @param {Bench.Yaml} keys
 * @param {'si' | 'us'} system
 * @returns {Bench.Edit[]}
 */
export function conversions(keys, system) {
  return singleValues(topScope(keys)).flatMap(({ key, path, value }) => {
    if (!['length', 'area', 'force', 'stress'].includes(key.is)) return [];
    const [amount, unit] = [valueOf(value, key.is), usualUnit(key, system)];
    const isUs = /\d\s*(in|ft|lbf|kip|psi|ksi)/.test(value);
    return unit && Number.isFinite(amount) && isUs !== (system === 'us')
      ? [{ path, value: written(amount, unit) }]
      : [];
  });
}
