// The four numbers that can be read from across the lab.
import { element, readout } from '../core/dom.js';
import { NONE, number, place, quantity } from '../core/format.js';
import { DEFLECTION, LOAD } from '../core/run.js';

/**
 * @param {import('../core/run.js').Run} run
 * @param {HTMLElement} slot
 */
export function readouts(run, slot) {
  const load = readout('load', 'Load');
  const deflection = readout('deflection', 'Deflection');
  const share = readout('share', 'Of predicted ultimate');
  const error = readout('error', 'Deflection error');
  slot.append(element('div', { class: 'readouts' }, load.node, deflection.node, share.node, error.node));

  run.on(['frame', 'state', 'health'], (test) => {
    const { FORCE, LENGTH, RATIO } = test.units;
    /** The frame, if the channels that measure in this dimension are live. */
    const live = (/** @type {string} */ dimension) =>
      run.shows(test.channels.filter((channel) => channel.unit.dimension === dimension)) ? run.frame : undefined;
    const peak = run.latest.now?.peak ?? [];
    const peakAt = peak[DEFLECTION] == null ? '' : ` at ${quantity(peak[DEFLECTION], LENGTH)}`;
    load.show(number(live('FORCE')?.row[LOAD], FORCE), FORCE.symbol, `peak ${quantity(peak[LOAD], FORCE)}${peakAt}`);

    const where =
      test.stations.length > 0 && test.deflectionX != null ? `at x = ${place(test.deflectionX, test)}` : 'no LVDT';
    deflection.show(number(live('LENGTH')?.row[DEFLECTION], LENGTH), LENGTH.symbol, where);

    [share, error].forEach(({ node }) => (node.hidden = test.fatigue));
    const prediction = test.outside?.compared ? { ...test.outside, mode: test.outside.name } : test.prediction;
    if (!prediction) {
      [share, error].forEach((each) => each.show(NONE, '', 'no prediction'));
      return;
    }
    const reached = live('FORCE')?.shareOfUltimate ?? null;
    const tone = (reached ?? 0) >= 0.95 ? 'bad' : (reached ?? 0) >= 0.8 ? 'warn' : '';
    share.show(number(reached, RATIO), '%', `${quantity(prediction.ultimate, FORCE)}, by ${prediction.mode}`, tone);

    const followed = run.until === Infinity ? run.latest.now?.deflectionError : run.frame?.deflectionError;
    const off = live('FORCE') && live('LENGTH') ? followed : null;
    const unloaded = run.until === Infinity && (run.frame?.row[LOAD] ?? 0) < 0.97 * (peak[LOAD] ?? 0);
    const held = unloaded || run.frame?.deflectionError == null ? ', when last compared' : ' than predicted';
    const meaning = off == null ? 'from 10% of ultimate to yield' : `${off > 0 ? 'softer' : 'stiffer'}${held}`;
    error.show(`${(off ?? 0) >= 0.005 ? '+' : ''}${number(off, RATIO)}`, '%', meaning);
  });
}
