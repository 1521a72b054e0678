// A run offers to take up what has changed in its test file. The offer shows on the run's screens and on the test's.
import { button, element, setChildren } from '../../core/dom.js';
import { address, call, fileName, folderOf, stem } from '../server.js';
import { storedDraft, storeDraft } from './file.js';

/** A test that was used for more runs than this makes the offer to its newest. */
const MAX_OFFERS = 3;

/**
 * A run does not keep the name of its test file. It belongs to those with its title, and to the one that it is named after.
 * @param {Bench.Row<Bench.RunSummary>} run
 * @param {Bench.Row<Bench.TestSummary>} test
 */
function belongsTo(run, test) {
  const namedAfter = [stem(run.path), stem(run.path).replace(/ \d+$/, '')].includes(stem(test.path));
  return namedAfter || (Boolean(run.summary?.name) && run.summary?.name === test.summary?.name);
}

/**
 * Fills a node with the offers that concern a test file or a run.
 * @param {HTMLElement} node
 * @param {string} path
 */
export async function showOffers(node, path) {
  /** @type {Bench.Contents} */
  const { runs, tests } = await call('list', { folder: folderOf(path) });
  const pairs = runs
    .filter((run) => ['ENDED', 'CUT_OFF'].includes(run.state) && !run.summary?.simulated)
    .sort((a, b) => b.date - a.date)
    .flatMap((run) => tests.filter((test) => belongsTo(run, test)).map((test) => [run.path, test.path]))
    .filter((pair) => pair.includes(path));
  setChildren(node, await Promise.all(pairs.slice(0, MAX_OFFERS).map(([run, test]) => offer(run, test))));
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
