// Times that lie ahead, no more exactly than they are known.
import { fixed } from '../../core/format.js';

const DAY = 86400;

/** @param {number} seconds */
export function span(seconds) {
  if (seconds < 7200) return `${Math.ceil(seconds / 60)} min`;
  if (seconds < 2 * DAY) return `${fixed(seconds / 3600, 1)} h`;
  return seconds < 730 * DAY ? `${fixed(seconds / DAY, seconds < 20 * DAY ? 1 : 0)} days` : 'over 2 years';
}

/**
 * The day and the time of day on this device, so many seconds from now.
 * @param {number} seconds
 */
export function ahead(seconds) {
  if (seconds >= 730 * DAY) return { day: 'in over 2 years', time: '' };
  const date = new Date(Date.now() + 1000 * seconds);
  const midnight = (/** @type {Date} */ date) => new Date(date).setHours(0, 0, 0, 0);
  const days = Math.round((midnight(date) - midnight(new Date())) / 1000 / DAY);
  const year = days > 180 ? 'numeric' : undefined;
  return {
    day:
      ['today', 'tomorrow'][days] ??
      date.toLocaleDateString(undefined, { weekday: 'short', day: 'numeric', month: 'short', year }),
    time: date.toLocaleTimeString(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }),
  };
}
