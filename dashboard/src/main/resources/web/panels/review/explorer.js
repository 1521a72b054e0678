// Any channel against any other, over any part of the run.
import { Chart } from '../../core/chart.js';
import { button, card, element, field, iconButton, setText, withControls } from '../../core/dom.js';
import { count } from '../../core/format.js';
import { TIME } from '../../core/run.js';
import { Cursors } from './cursors.js';
import { detail, saveImage, timeline } from './pictures.js';
import { View } from './view.js';

/** While the run is recorded, a view of all of it is renewed this often. */
const RENEW_MS = 3000;

/**
 * @param {Run} run
 * @param {HTMLElement} slot
 */
export function explorer(run, slot) {
  const view = new View(run, draw);
  const cursors = new Cursors(run);
  const chart = new Chart('The chosen channels against each other', 'tall', {
    select: (x, y) => view.select(x, y),
    reset: () => view.back(),
    pick(row) {
      cursors.put(row);
      draw();
    },
  });
  const strip = new Chart('The load through the whole run', 'strip', {
    select: (time) => view.push({ time }),
    reset: () => view.back(),
  });
  const across = element('select', { name: 'across', class: 'small' });
  const chips = element('div', { class: 'chips', role: 'group', 'aria-label': 'Up' });
  const status = element('span', { id: 'resolution', class: 'faint' }, 'Reading the run…');
  const zoomed = [button('Back', 'small', () => view.back(1)), button('All', 'small', () => view.back())];
  const csv = button('CSV', 'small', () => {
    element('a', {
      href: `api/window.csv?${view.query([...new Set([TIME, view.x, ...view.ys])], 0)}`,
      download: '',
    }).click();
  });
  const tools = element(
    'div',
    { class: 'buttons' },
    iconButton('left', 'Earlier', () => view.move(1, -0.5)),
    iconButton('minus', 'Zoom out', () => view.move(3, 0)),
    iconButton('plus', 'Zoom in', () => view.move(1 / 3, 0)),
    iconButton('right', 'Later', () => view.move(1, 0.5)),
    ...zoomed,
    button('Picture', 'small', picture),
    csv,
  );
  const up = element('div', { class: 'field' }, element('span', { class: 'faint' }, 'Show'), chips);
  const side = element('div', { class: 'side' }, up, field('Against', across), cursors.node);
  const node = card(
    'Readings',
    'full',
    element('div', { class: 'explorer' }, element('div', {}, chart.node, strip.node), side),
  );
  slot.append(withControls(node, status, tools));

  across.addEventListener('change', () => view.choose(across.selectedIndex, view.ys));
  chart.node.tabIndex = 0;
  chart.node.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    cursors.step(view.rows, event.key === 'ArrowLeft' ? -1 : 1);
    draw();
  });

  /** Adds a variable to those in its unit, takes it away, or shows it alone. @param {Variable} variable */
  function toggle({ column, unit }) {
    const others = view.ys.filter((y) => y !== column && view.variables[y].unit.symbol === unit.symbol);
    view.choose(view.x, view.ys.includes(column) && others.length > 0 ? others : [...others, column]);
  }

  function picture() {
    const { test, events } = run.latest;
    if (test)
      saveImage(detail(run, test, view, cursors.rows), test.name + (events?.simulated ? ' (simulated data)' : ''));
  }

  function draw() {
    const { test } = run.latest;
    if (!test || view.variables.length === 0) return;
    across.selectedIndex = view.x;
    [...chips.children].forEach((chip, i) => (chip.ariaPressed = String(view.ys.includes(i + 1))));
    zoomed.forEach((each) => (each.disabled = !view.zoomed));
    csv.hidden = !run.served;
    setText(
      status,
      view.readings.least.length > 0
        ? 'Peaks and valleys: zoom in for every reading'
        : `Every reading: ${count(view.rows.length)}`,
    );
    cursors.draw(view);
    chart.show(() => detail(run, test, view, cursors.rows), true);
    strip.show(() => timeline(run, test, view), true);
  }

  run.on([], (test) => {
    view.describe(test);
    across.replaceChildren(...view.variables.map(({ name }) => new Option(name)));
    chips.replaceChildren(...view.variables.slice(1).map((each) => button(each.name, 'small', () => toggle(each))));
  });
  let loaded = 0;
  run.on(['state', 'operator'], () => {
    loaded = Date.now();
    view.load();
  });
  run.on(['milestones'], () => view.busy || draw());
  run.on(['history'], () => {
    if (run.over || view.zoomed || view.busy || Date.now() - loaded < RENEW_MS) return;
    loaded = Date.now();
    view.load();
  });
}
