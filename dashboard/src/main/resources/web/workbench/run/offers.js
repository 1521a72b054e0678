// A run offers to take up what has changed in its test file. The offer shows on the run's screens and on the test's.
import { button, element, setChildren } from '../../core/dom.js';
import { address, call, fileName, repeat, stem } from '../server.js';
import { storedDraft, storeDraft } from './file.js';

/** A test that was used for more runs than this makes the offer to its newest. */
const MAX_OFFERS = 3;
const LOOK_EVERY_MS = 2000;

/**
 * Keeps a node filled with the offers that concern a test file or a run.
 * @param {HTMLElement} node
 * @param {string} path
 * @param {AbortSignal} left
 */
export function showOffers(node, path, left) {
  /** @type {Java.RunOrigins.Origin[] | undefined} */
  let origins;
  repeat(
    left,
    () => LOOK_EVERY_MS,
    async () => {
      origins ??= (await call('origins', { path })).slice(0, MAX_OFFERS);
      if (!document.hidden) setChildren(node, await Promise.all(origins.map(({ run, test }) => offer(run, test))));
    },
  );
}

/**
 * @param {string} run
 * @param {string} test
 */
async function offer(run, test) {
  const ask = () => call('offer', { path: run, draft: storedDraft(run), test });
  const count = (await ask()).changes.length;
  if (!count) return false;
  const takeUp = async () => {
    const { changes, draft, version, taken } = await ask();
    if (changes.length === 0) return;
    storeDraft(run, { text: draft, version, taken });
    const isShown = location.pathname === '/' && location.hash.endsWith(address('', run).slice(1));
    location.assign(`/${address('beam', run)}`);
    if (isShown) location.reload();
  };
  const text = `${fileName(test)} has ${count === 1 ? 'a change' : `${count} changes`} that the run ${stem(run)} does not have.`;
  return element(
    'div',
    { class: 'notice offer' },
    element('span', {}, text),
    button('Take up in the run…', 'small', takeUp),
  );
}
