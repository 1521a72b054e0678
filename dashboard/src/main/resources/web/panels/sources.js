// The health of each source, and its rejected input.
import { card, element, remark, setChildren, setText } from '../core/dom.js';
import { count } from '../core/format.js';

/** @type {Record<string, string>} */
const TONES = { disconnected: 'bad', waiting: 'warn', receiving: 'good' };

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function sources(run, slot) {
  const list = element('div', { class: 'stack' });
  const summary = element('summary');
  const rejected = element('table');
  const details = element('details', {}, summary, element('div', { class: 'scroll' }, rejected));
  const node = card('Connections', 'full', list, details);
  slot.append(node);
  run.on(['health', 'state'], () => {
    const all = run.latest.health?.sources ?? [];
    node.hidden = all.length === 0;
    const companions = run.over ? [] : (run.latest.health?.companions ?? []);
    setChildren(list, [...all.map((source) => entry(source, run.state)), ...companions.map(companion)]);
    details.hidden = all.every((source) => source.rejected === 0);
    setText(summary, 'The latest rejected lines');
    setChildren(
      rejected,
      all.flatMap((source) => source.lastRejected.map((line) => rejectedRow(source, line)).reverse()),
    );
  });
}

/**
 * @param {Java.LiveFeed.SourceRow} source
 * @param {Run['state']} page
 */
function entry(source, page) {
  const known = page === 'live' || page === 'catching-up';
  const state = element(
    'b',
    { class: known ? TONES[source.state] : 'faint' },
    known ? source.state : page === 'lost' ? 'unknown' : 'closed',
  );
  const counts = [
    `${count(source.frames)} frames`,
    `${count(source.stored)} stored`,
    `${count(source.rejected)} rejected`,
    ...(source.duplicates > 0 ? [`${count(source.duplicates)} delivered twice`] : []),
  ];
  return element(
    'div',
    {},
    element(
      'div',
      { class: 'spread' },
      element('p', {}, element('b', {}, source.name), element('span', { class: 'faint' }, ` ${source.address}`)),
      state,
    ),
    element('p', {}, counts.join(' · ')),
    known && source.problem !== '' && element('p', { class: 'bad' }, source.problem),
  );
}

/**
 * @param {Java.LiveFeed.SourceRow} source
 * @param {{text: string, reason: string}} line
 */
function rejectedRow(source, { text, reason }) {
  const why = remark(`${source.name}: ${reason}`);
  return element('tr', {}, element('td', {}, element('code', {}, text), why));
}

/** @param {{name: string, detail: string, problem: string}} report */
function companion({ name, detail, problem }) {
  const heading = element('p', {}, element('b', {}, name), ` ${detail}`);
  return element('div', {}, heading, problem !== '' && element('p', { class: 'bad' }, problem));
}
