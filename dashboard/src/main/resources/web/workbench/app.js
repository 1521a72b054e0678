// The workbench: a bar, and one screen that the address chooses.
import { ask, button, element, find } from '../core/dom.js';
import { themeButton } from '../core/theme.js';
import { folderScreen } from './folder/folder.js';
import { about, address, call, fileName, reason } from './server.js';
import { testScreen } from './test/frame.js';

const trail = element('nav', { 'aria-label': 'Where you are' });
const brand = element(
  'a',
  { class: 'brand', href: '#', 'aria-label': 'beamwatch' },
  logo(),
  element('b', {}, 'beamwatch'),
);
find('#bar').append(brand, trail, themeButton(), button('Quit', '', quit));

let shown = new AbortController();
let shownTest = '';
addEventListener('hashchange', show);
// A file that is dropped beside the mark would otherwise replace the page.
['dragover', 'drop'].forEach((type) => addEventListener(type, (event) => event.preventDefault()));
show();

function logo() {
  return element('img', { src: 'icon.svg', alt: '' });
}

function show() {
  const [screen, ...steps] = location.hash.slice(1).split('/').map(decodeURIComponent);
  const path = steps.join('/');
  const isTest = screen !== '' && screen !== 'folder';
  // A test's own frame changes between its steps.
  if (isTest && path === shownTest) return;
  shownTest = isTest ? path : '';
  shown.abort();
  shown = new AbortController();
  showTrail(steps.filter(Boolean));
  const slot = element('div');
  find('#screen').replaceChildren(slot);
  scrollTo(0, 0);
  (isTest ? testScreen : folderScreen)(slot, path, shown.signal).catch((failure) =>
    slot.replaceChildren(element('p', { class: 'notice severe' }, reason(failure))),
  );
}

/** @param {string[]} steps */
function showTrail(steps) {
  const names = [fileName(about.folder) || about.folder, ...steps];
  trail.replaceChildren(
    ...names.map((name, i) =>
      i < steps.length
        ? element('a', { href: address('folder', steps.slice(0, i).join('/')) }, name)
        : element('span', {}, name),
    ),
  );
  document.title = `${names.at(-1)} – beamwatch`;
}

async function quit() {
  const effect = element('p', {}, 'Any recording goes on. The pages of finished runs, demos and rehearsals close.');
  if (!(await ask('Quit the workbench?', 'Quit', effect))) return;
  shown.abort();
  removeEventListener('hashchange', show);
  await call('quit').catch(() => {});
  document.body.className = 'farewell';
  document.body.replaceChildren(logo(), element('p', {}, 'The workbench has ended. You can close this tab.'));
}
