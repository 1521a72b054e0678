// Quantities as a test file writes them. The server's reader has the last word on each.
import { typed } from '../../core/format.js';
import { about } from '../server.js';
import { get, singleValues, topScope, word } from './keys.js';

const AMOUNT = /[-+−]?(?:(?:\d+[ -])?\d+\/\d+|[\d.,]+(?:e[-+]?\d+)?)/.source;

export const NUMBER = new RegExp(`^${AMOUNT}$`, 'i');

/** @param {Unit} unit */
const systemOfUnit = (unit) => (/^(in|ft|lbf|kip|psi|ksi|Msi)/.test(unit.symbol) ? 'us' : 'si');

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
  const [, number = '', symbol = ''] = new RegExp(`^(${AMOUNT})\\s*(.*)$`, 'i').exec(text) ?? [];
  const unit = about.units[dimension].all.find((each) => each.symbol === symbol.normalize('NFKC').replace(/^"$/, 'in'));
  return unit ? { number, unit } : { number: text, unit: undefined };
}

/**
 * A quantity of the file, or else one that this page wrote, in N, mm or MPa. NaN if it is neither.
 * @param {Bench.Yaml} text
 * @param {string} dimension
 * @param {Bench.OpenTest['quantities']} [read]
 */
export function valueOf(text, dimension, read = {}) {
  const { number, unit } = read[text] ?? split(String(text), dimension);
  return unit ? Number(number) * unit.size : NaN;
}

/**
 * @param {number} value
 * @param {Unit} unit
 */
export function written(value, unit) {
  return `${typed(value / unit.size)} ${unit.symbol}`;
}

/**
 * A hint with its examples, which are written in SI, in a system of units.
 * @param {string} hint
 * @param {'si' | 'us'} system
 */
export function inUnits(hint, system) {
  return hint.replace(/([\d.]+) (kN\/mm|kN|mm)\b/g, (example, number, symbol) => {
    const units = Object.values(about.units).find(({ si }) => si.symbol === symbol);
    if (!units || system === 'si') return example;
    return `${Number(((Number(number) * units.si.size) / units.us.size).toPrecision(2))} ${units.us.symbol}`;
  });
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
  if (differs) return shown && systemOfUnit(shown) === system ? shown : units[system];
  return shown ?? (['ratio', 'strain', 'cycles'].includes(key.is) ? undefined : units.si);
}

/**
 * The edits that write a file's sizes, loads and strengths in its own system of units.
 * @param {Bench.OpenTest} test
 * @returns {Bench.Edit[]}
 */
export function conversions({ keys, quantities }) {
  const system = systemOf(keys);
  return singleValues(topScope(keys)).flatMap(({ key, path, value }) => {
    const given = quantities[value]?.unit;
    const unit = given?.dimension === key.is.toUpperCase() && systemOfUnit(given) !== system && usualUnit(key, system);
    return unit ? [{ path, value: written(valueOf(value, key.is, quantities), unit) }] : [];
  });
}
