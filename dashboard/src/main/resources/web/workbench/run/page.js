// The page of a finished run, under the workbench's bar.

import '../../app.js';
import { element, find, setChildren } from '../../core/dom.js';
import { showTrail } from '../bar.js';
import { call, Refusal, repeat } from '../server.js';

const LOOK_EVERY_MS = 2000;

const path = decodeURIComponent(location.pathname).replace(/^\/runs\/|\/$/g, '');
const isRehearsal = path.startsWith('.');
const notices = element('div');
find('#banners').append(notices);
showTrail(isRehearsal ? 'Rehearsal' : path);

repeat(
  new AbortController().signal,
  () => LOOK_EVERY_MS,
  async () => {
    try {
      const { recorder } = await call('run-state', { run: path });
      if (recorder) location.replace(recorder);
      setChildren(notices, []);
    } catch (failure) {
      if (!(failure instanceof Refusal) || failure.status === 0) throw failure;
      const gone = isRehearsal ? 'This rehearsal is no longer kept.' : 'This run has been renamed or removed.';
      setChildren(notices, [element('p', { class: 'banner severe' }, gone)]);
    }
  },
);
