// Shows each of a file's mistakes at the field or group that it is about.
import { element, setChildren } from '../../core/dom.js';
import { capitalised } from '../../core/format.js';

/**
 * A path as the reader's messages write it.
 * @param {Bench.Path} path
 */
export function pathText(path) {
  return path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i > 0 ? `.${step}` : step)).join('');
}

/**
 * A single item may stand without brackets, and then messages give it no index.
 * @param {string} text
 */
const plain = (text) => text.replace(/\[0]/g, '');

/**
 * What a mistake says after a path; undefined if it is about something else.
 * @param {Bench.Mistake} mistake
 * @param {Bench.Path} path
 */
export function saidOf(mistake, path) {
  const [text, start] = [plain(mistake.text), plain(pathText(path))];
  const rest = text.slice(start.length);
  return text.toLowerCase().startsWith(start.toLowerCase()) && /^[ .[]/.test(rest) ? rest : undefined;
}

/**
 * @param {Bench.Mistake[]} mistakes
 * @param {{path: Bench.Path, node: HTMLElement}[]} places the outer ones before those within them
 */
export function showMistakes(mistakes, places) {
  /** @type {Map<HTMLElement, HTMLElement[]>} */
  const found = new Map(places.map(({ node }) => [node, []]));
  for (const mistake of mistakes) {
    const [nearest] = places
      .flatMap(({ path, node }) => {
        const rest = saidOf(mistake, path);
        return rest === undefined ? [] : [{ node, rest, depth: path.length }];
      })
      .sort((a, b) => a.rest.length - b.rest.length || b.depth - a.depth);
    if (nearest) found.get(nearest.node)?.push(message(nearest.rest));
  }
  found.forEach((messages, node) => setChildren(node, messages));
}

/** @param {string} rest */
function message(rest) {
  if (!rest.startsWith(' ')) return element('span', { class: 'bad' }, rest.replace(/^\./, ''));
  const missing = rest.startsWith(' is missing');
  const text = rest
    .replace(/^ is missing(: give a \w+( with its unit)?$|: write (one of|\{).*|$)/, 'needed')
    .replace(/^ is missing: |^ is .*?: (?=it |that )/, '')
    .replace(/^ is ("[^"]*"), not a number/, '$1 is not a number')
    .replace(/^ is ("[^"]*"), which/, '$1')
    .replace(/^give (\w+) or (\w+)$/, 'one of these is needed');
  return element('span', { class: missing ? 'warn' : 'bad' }, capitalised(text.trim()));
}
