// A pointer over a chart. It snaps to the nearest point of the data, picks it with a click, and selects a box by dragging.
import { element } from './dom.js';
import { precise, withSymbol } from './format.js';

/**
 * @typedef {object} Gestures
 * @property {(row: Value[]) => void} [pick]
 * @property {(x: number[], y: number[]) => void} [select] the box's least and greatest values, in internal units
 * @property {() => void} [reset] on a double click
 */

/** A shorter movement, in pixels, is a click. */
const DRAG = 6;

/**
 * @param {import('uplot')} plot
 * @param {() => Picture} current
 * @param {Gestures} gestures
 */
export function follow(plot, current, { pick, select, reset }) {
  const { over } = plot;
  const label = element('span');
  const dot = element('div', { class: 'snap', hidden: '' }, label);
  const box = element('div', { class: 'selection', hidden: '' });
  over.append(dot, box);
  over.classList.toggle('zoomable', Boolean(select));
  /** @type {number[] | undefined} */
  let pressed;
  const inside = (/** @type {PointerEvent} */ event) => {
    const { left, top, width, height } = over.getBoundingClientRect();
    return [Math.min(width, Math.max(0, event.clientX - left)), Math.min(height, Math.max(0, event.clientY - top))];
  };

  /** The dragged box in pixels. Against time it has the chart's whole height. @param {number[]} at */
  const dragged = ([x, y]) => {
    if (!pressed || !select || Math.hypot(x - pressed[0], y - pressed[1]) < DRAG) return undefined;
    const ys = current().x.unit.dimension === 'TIME' ? [0, over.clientHeight] : [y, pressed[1]];
    return { x: ascending([x, pressed[0]]), y: ascending(ys) };
  };

  over.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    pressed = inside(event);
    over.setPointerCapture(event.pointerId);
  });
  over.addEventListener('pointermove', (event) => {
    const area = dragged(inside(event));
    const near = area ? undefined : nearest(plot, current(), inside(event));
    box.hidden = !area;
    dot.hidden = !near;
    if (area) place(box, area.x[0], area.y[0], area.x[1] - area.x[0], area.y[1] - area.y[0]);
    if (!near) return;
    place(dot, near.left, near.top, 0, 0);
    dot.classList.toggle('left', near.left > over.clientWidth / 2);
    dot.classList.toggle('below', near.top < 50);
    label.textContent = near.text;
  });
  over.addEventListener('pointerup', (event) => {
    const area = dragged(inside(event));
    const near = pressed && !area && nearest(plot, current(), inside(event));
    const values = (/** @type {'x' | 'y'} */ side) =>
      ascending((area?.[side] ?? []).map((pixel) => plot.posToVal(pixel, side) * current()[side].unit.size));
    if (area) select?.(values('x'), values('y'));
    if (near) pick?.(near.row);
  });
  for (const ending of ['pointerup', 'pointercancel', 'pointerleave']) {
    over.addEventListener(ending, () => {
      pressed = undefined;
      box.hidden = dot.hidden = true;
    });
  }
  over.addEventListener('dblclick', () => reset?.());
}

/** @param {number[]} values */
function ascending(values) {
  return values.sort((a, b) => a - b);
}

/** @type {(node: HTMLElement, ...box: number[]) => void} */
function place(node, ...box) {
  ['left', 'top', 'width', 'height'].forEach((side, i) => node.style.setProperty(side, `${box[i]}px`));
}

/**
 * The point of a named series that is nearest to the pointer. Against time, it is mostly the time that counts.
 * @param {import('uplot')} plot
 * @param {Picture} picture
 * @param {number[]} pointer
 */
function nearest(plot, { x, y, series }, pointer) {
  const weight = x.unit.dimension === 'TIME' ? 0.2 : 1;
  const { clientWidth, clientHeight } = plot.over;
  const reading = (/** @type {number} */ value, /** @type {Axis} */ { unit }) => withSymbol(precise(value, unit), unit);
  let best;
  for (const each of series.filter(({ name, backdrop }) => name && !backdrop)) {
    for (const row of each.rows) {
      const values = [row[each.x ?? 0] ?? NaN, row[each.y ?? 1] ?? NaN];
      const [left, top] = [plot.valToPos(values[0] / x.unit.size, 'x'), plot.valToPos(values[1] / y.unit.size, 'y')];
      const distance = Math.hypot(left - pointer[0], weight * (top - pointer[1]));
      const visible = left >= 0 && left <= clientWidth && top >= 0 && top <= clientHeight;
      if (visible && distance < (best?.distance ?? Infinity)) best = { distance, left, top, row, values, each };
    }
  }
  return (
    best && {
      ...best,
      text: `${best.each.name}: ${reading(best.values[1], y)} at ${reading(best.values[0], x)}`,
    }
  );
}
