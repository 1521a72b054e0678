// For someone in bed with a phone: is the fatigue test all right?
import { faultySensors } from '../panels/channels.js';
import { events } from '../panels/events.js';
import { fatigue } from '../panels/fatigue.js';
import { sources } from '../panels/sources.js';

/**
 * @param {Run} run
 * @param {HTMLElement} screen
 */
export function night(run, screen) {
  run.place(screen, faultySensors, fatigue, sources, events);
}
