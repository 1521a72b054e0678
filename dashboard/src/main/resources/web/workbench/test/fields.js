// The fields of an instrument, or the columns of a file, each with the channel that says what it measures.
import { element, setChildren } from '../../core/dom.js';
import { get, innerScope, items, named, pathIn, setting, topKey, unusedName, word } from '../form/keys.js';

/** @typedef {import('../form/form.js').Form} Form */
/** @typedef {import('../form/keys.js').Scope} Scope */

/**
 * @typedef {object} Field
 * @property {string} source
 * @property {string[]} names by which a channel may name it; a new channel takes the first
 * @property {string} label
 * @property {string} value
 * @property {string} [scale] what one raw unit is, where that is known
 */

/** Each kind of sensor, with what it measures and a name for its channel. */
const SENSORS = [
  ['load-cell', 'Load', 'load'],
  ['lvdt', 'Deflection', 'lvdt'],
  ['strain-gauge', 'Strain', 'gauge'],
  ['other', 'Something else', 'other'],
];

/**
 * A row for each field of a source, and for each other field that one of its channels names.
 * @param {Form} form
 * @param {Scope} top
 * @param {string} source
 * @param {Field[]} seen
 */
export function fieldRows(form, top, source, seen) {
  const channels = named(get(top.values, 'channels')).filter(
    ([, each]) => get(each, 'source') === source && get(each, 'field') !== undefined,
  );
  const fieldOf = (/** @type {Bench.Yaml} */ channel) => String(get(channel, 'field'));
  const unseen = [...new Set(channels.map(([, each]) => fieldOf(each)))]
    .filter((name) => !seen.some(({ names }) => names.includes(name)))
    .sort((a, b) => Number(a) - Number(b) || 0)
    .map((name) => ({ source, names: [name], label: fieldLabel(name), value: '–' }));
  return [...seen, ...unseen].flatMap((field) => {
    const readers = channels.filter(([, each]) => field.names.includes(fieldOf(each))).map(([name]) => name);
    return (readers.length > 0 ? readers : [undefined]).map((name, i) => row(form, top, field, name, i));
  });
}

/**
 * @param {string} source
 * @param {Bench.Yaml} keys of that source
 * @param {Java.LiveFields.Reading} reading
 * @param {string} value
 * @returns {Field}
 */
export function instrumentField(source, keys, { name, position }, value) {
  const listed = items(get(keys, 'format', 'fields'));
  const names = [name, listed[position - 1], position > 0 && String(position)].filter(
    (each) => each && typeof each === 'string',
  );
  return { source, names, label: fieldLabel(names[0]), value };
}

/** @param {string} name */
function fieldLabel(name) {
  return /^\d+$/.test(name) ? `Field ${name}` : name;
}

/**
 * The names of the channels that no row shows: sums, and sensors that have no field yet.
 * @param {Scope} top
 */
export function channelsWithoutField(top) {
  const sources = named(get(top.values, 'sources')).map(([name]) => name);
  return named(get(top.values, 'channels'))
    .filter(([, each]) => !sources.includes(get(each, 'source')) || get(each, 'field') === undefined)
    .map(([name]) => name);
}

/**
 * @param {Form} form
 * @param {Scope} top
 * @param {Field} field
 * @param {string | undefined} name of its channel
 * @param {number} index among the channels that read this field
 */
function row(form, top, field, name, index) {
  const id = [field.source, field.names[0], index];
  const [channels, source] = [get(top.values, 'channels'), get(top.values, 'sources')[field.source]];
  const isOne = (/** @type {Bench.Yaml} */ key) => field.names.includes(String(key));
  const unused = isOne(get(source, 'time', 'field'))
    ? 'Time'
    : isOne(get(source, 'sequence'))
      ? 'Frame number'
      : 'Not used';
  const placed = name ? [] : channelsWithoutField(top).filter((each) => get(channels[each], 'sum') === undefined);
  const select = form.kept.get(['measures', id], () =>
    element('select', { 'aria-label': `What ${field.label} measures` }),
  );
  setChildren(select, [
    element('option', { value: '' }, unused),
    ...SENSORS.map(([value, label]) => element('option', { value }, label)),
    ...placed.map((each) => element('option', { value: `=${each}` }, `Sensor “${each}”`)),
  ]);
  if (form.file.saving === 0) select.value = name === undefined ? '' : word(get(channels[name], 'sensor'));
  select.onchange = () => form.file.edit(assignment(form, top, field, name, select.value));
  const node = form.node('div', 'field-row', id, [
    form.node('div', 'about', id, [form.node('b', '', id, field.label), form.node('span', 'reading', id, field.value)]),
    select,
    name !== undefined &&
      form.item(top, topKey('channels'), name, (key) => !['source', 'field', 'sensor'].includes(key)),
  ]);
  node.dataset.field = field.names[0];
  return node;
}

/**
 * The edits by which a field comes to measure something else.
 * @param {Form} form
 * @param {Scope} top
 * @param {Field} field
 * @param {string | undefined} name of its channel
 * @param {string} chosen a kind of sensor; = and the name of one on the drawing; or nothing
 * @returns {Bench.Edit[]}
 */
function assignment(form, top, field, name, chosen) {
  const [key, path, channels] = [topKey('channels'), pathIn(top, 'channels'), get(top.values, 'channels')];
  if (!chosen) return name === undefined ? [] : form.removal(top, key, name);
  const scopeOf = (/** @type {string} */ each) => innerScope(top, key, [...path, each], channels[each]);
  const wiring = { source: field.source, field: field.names[0] };
  const scale = field.scale ? { scale: field.scale } : {};
  if (chosen.startsWith('=')) {
    const scope = scopeOf(chosen.slice(1));
    return Object.entries({ ...wiring, ...scale }).map(([each, value]) => ({ path: pathIn(scope, each), value }));
  }
  if (name !== undefined) {
    return setting(scopeOf(name), /** @type {Bench.Key} */ (key.keys.find((each) => each.key === 'sensor')), chosen);
  }
  const place = ['lvdt', 'strain-gauge'].includes(chosen) ? { x: 'midspan' } : {};
  const wanted = /^\p{L}/u.test(field.names[0])
    ? field.names[0].toLowerCase()
    : (SENSORS.find(([kind]) => kind === chosen)?.[2] ?? '');
  return [{ path: [...path, unusedName(channels, wanted)], value: { ...wiring, sensor: chosen, ...place, ...scale } }];
}
