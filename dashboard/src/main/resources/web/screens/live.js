// For someone three metres away: everything on one screen, without scrolling.
import { element } from '../core/dom.js';
import { curve } from '../panels/curve.js';
import { margins } from '../panels/margins.js';
import { profiles } from '../panels/profiles.js';
import { readouts } from '../panels/readouts.js';
import { sections } from '../panels/sections.js';
import { slider } from '../panels/slider.js';
import { faultySensors } from '../panels/channels.js';

/**
 * @param {Run} run
 * @param {HTMLElement} screen
 */
export function live(run, screen) {
  run.place(screen, faultySensors, readouts);
  screen.append(run.place(element('div', { class: 'stage' }), curve, sections, profiles));
  run.place(screen, margins, slider);
}
