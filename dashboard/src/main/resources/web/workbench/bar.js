// The bar across the top of every page of the workbench.

import { ask, button, element, find } from '../core/dom.js';
import { themeButton } from '../core/theme.js';
import { about, address, call, fileName } from './server.js';

/** It still answers for a moment after it was told to quit. */
const QUIT_MS = 2000;

const logo = () => element('img', { src: '/icon.svg', alt: '' });
const trail = element('nav', { 'aria-label': 'Where you are' });
const brand = element(
  'a',
  { class: 'brand', href: '/#', 'aria-label': 'beamwatch' },
  logo(),
  element('b', {}, 'beamwatch'),
);
find('#bar').append(brand, trail, themeButton(), button('Quit', '', quit));

/** @param {string} path of the folder, test or run that is shown */
export function showTrail(path) {
  const steps = path.split('/').filter(Boolean);
  const names = [fileName(about.folder) || about.folder, ...steps];
  trail.replaceChildren(
    ...names.map((name, i) =>
      i < steps.length
        ? element('a', { href: `/${address('folder', steps.slice(0, i).join('/'))}` }, name)
        : element('span', {}, name),
    ),
  );
  document.title = `${names.at(-1)} – beamwatch`;
}

async function quit() {
  const effect = element('p', {}, 'Any recording goes on. Demos and rehearsals end.');
  if (!(await ask('Quit the workbench?', 'Quit', effect))) return;
  await call('quit').catch(() => {});
  const farewell = element(
    'dialog',
    { class: 'farewell' },
    logo(),
    element('p', {}, 'The workbench has ended. You can close this tab.'),
  );
  document.body.append(farewell);
  farewell.showModal();
  setTimeout(() => addEventListener('answered', () => farewell.remove(), { once: true }), QUIT_MS);
}
