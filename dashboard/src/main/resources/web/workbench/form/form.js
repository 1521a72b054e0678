// Draws forms from the description of the test file's keys. It knows no key by name.
import { button, element, setText } from '../../core/dom.js';
import { capitalised } from '../../core/format.js';
import { arrange, Kept } from '../parts.js';
import { box, input } from './inputs.js';
import {
  blank,
  get,
  innerScope,
  isGroup,
  items,
  keysIn,
  named,
  pathIn,
  setting,
  singleValues,
  topScope,
  unusedName,
} from './keys.js';
import { isAbout, pathText, showMistakes } from './mistakes.js';
import { systemOf } from './quantities.js';

/** @typedef {import('./keys.js').Scope} Scope */
/** @typedef {import('../test/file.js').TestFile} TestFile */
/** @typedef {Node | false | undefined | ''} Part */

/** A field whose example has more characters than this is twice as wide. */
const SHORT_EXAMPLE = 8;

export class Form {
  kept = new Kept();

  /** The groups whose rarely used keys are shown. */
  #expanded = new Set();

  /** @type {{path: Bench.Path, node: HTMLElement}[]} */
  #places = [];

  /**
   * @param {TestFile} file
   * @param {(kind: string) => string[]} suggest
   */
  constructor(file, suggest) {
    this.file = file;
    this.suggest = suggest;
  }

  /**
   * Brings a form up to date. Its nodes are kept, so that typing and clicking are not disturbed.
   * @param {HTMLElement} parent
   * @param {(top: Scope) => Part[]} parts
   */
  draw(parent, parts) {
    this.kept.begin();
    this.#places = [];
    arrange(parent, parts(topScope(this.file.keys)));
    showMistakes(this.file.mistakes, this.#places);
  }

  /**
   * An element that lasts from one drawing to the next.
   * @param {keyof HTMLElementTagNameMap} tag
   * @param {string} classes
   * @param {unknown[]} identity
   * @param {Part[] | string} content
   */
  node(tag, classes, identity, content) {
    const node = this.kept.get([tag, classes, ...identity], () => element(tag, classes ? { class: classes } : {}));
    if (typeof content === 'string') setText(node, content);
    else arrange(node, content);
    return node;
  }

  /**
   * A button that lasts, and that does what the latest drawing says.
   * @param {string} label
   * @param {string} classes
   * @param {unknown[]} identity
   * @param {() => unknown} action
   */
  button(label, classes, identity, action) {
    const node = this.kept.get([label, classes, ...identity], () => button(label, classes, () => {}));
    node.onclick = action;
    return node;
  }

  /**
   * The place for the mistakes at a path.
   * @param {Bench.Path} path
   */
  mistakes(path) {
    const node = this.kept.get(['mistakes', path], () => element('span', { class: 'mistakes', 'aria-live': 'polite' }));
    this.#places.push({ path, node });
    return node;
  }

  /**
   * The fields of a group, then its inner groups and lists, then buttons that add more.
   * @param {Scope} scope
   * @param {{only?: (key: string) => boolean, before?: Part[]}} [options]
   */
  group(scope, { only = () => true, before = [] } = {}) {
    const all = keysIn(scope).filter(({ key }) => only(key));
    const id = [scope.path, all.length === 1 && scope.path.length === 0 ? all[0].key : ''];
    const spare = all.filter(
      (key) => key.rare && get(scope.values, key.key) === undefined && !this.hasMistakes(pathIn(scope, key.key)),
    );
    const expanded = this.#expanded.has(pathText(scope.path));
    const parts = all.filter((key) => expanded || !spare.includes(key)).map((key) => this.#parts(scope, key));
    const hasAdders = parts.some(({ adder }) => adder);
    const more =
      spare.length > 0 &&
      this.button(expanded ? 'Fewer' : 'More…', 'quiet', id, () => {
        this.#expanded[expanded ? 'delete' : 'add'](pathText(scope.path));
        this.file.notify();
      });
    return this.node('div', 'group', id, [
      this.node('div', 'fields', id, [...before, ...parts.map(({ field }) => field), !hasAdders && more]),
      ...parts.map(({ block }) => block),
      this.node('div', 'adders', id, [...parts.map(({ adder }) => adder), hasAdders && more]),
    ]);
  }

  /**
   * What one key at the top of the file holds, without a heading.
   * @param {Scope} top
   * @param {Bench.Key} key
   * @returns {Part[]}
   */
  contents(top, key) {
    const [path, value] = [pathIn(top, key.key), get(top.values, key.key)];
    const help = key.help && this.node('p', 'faint', [path], key.help);
    if (key.many === 'one') return [help, this.mistakes(path), this.group(innerScope(top, key, path, value))];
    return [
      help,
      this.mistakes(path),
      ...this.#items(top, key),
      this.node('div', 'adders', [path], [this.adder(top, key)]),
    ];
  }

  /** @param {Bench.Path} path */
  hasMistakes(path) {
    return this.file.mistakes.some((mistake) => isAbout(mistake, path));
  }

  /**
   * @param {Scope} scope
   * @param {Bench.Key} key
   * @returns {{field?: Part, block?: Part, adder?: Part}}
   */
  #parts(scope, key) {
    const [path, value] = [pathIn(scope, key.key), get(scope.values, key.key)];
    const set = (/** @type {Bench.Yaml} */ next) => this.file.edit(setting(scope, key, next));
    if (key.many !== 'one') {
      const shown = value !== undefined || key.required || this.hasMistakes(path);
      return { block: shown && this.#block(key, path, false, this.#items(scope, key)), adder: this.adder(scope, key) };
    }
    if (key.keys.length > 0 && (isGroup(value) || (key.is === 'group' && (value !== undefined || key.required)))) {
      const remove = !key.required && this.remover(key.label, path, () => set(undefined));
      return { block: this.#block(key, path, remove, [this.group(innerScope(scope, key, path, value))]) };
    }
    const describe = () => set(blank({ ...key, is: 'group' }));
    if (key.is === 'group') {
      const adder = this.button(key.label, 'add', [path], describe);
      return { adder, block: this.hasMistakes(path) && this.#block(key, path, false, []) };
    }
    if (key.keys.length === 0) return { field: this.#field(key, path, value, set) };
    const either = [
      this.#field({ ...key, many: 'list' }, path, value, set),
      this.button('Describe', 'add', [path], describe),
    ];
    return { block: this.#block(key, path, false, [this.node('div', 'either', [path], either)]) };
  }

  /**
   * @param {Bench.Key} key
   * @param {Bench.Path} path
   * @param {Part} remove
   * @param {Part[]} content
   */
  #block(key, path, remove, content) {
    return this.node(
      'div',
      'block',
      [path],
      [
        this.node('div', 'heading', [path], [this.node('h3', '', [path], key.label), remove]),
        key.help && this.node('p', 'faint hint', [path], key.help),
        this.mistakes(path),
        ...content,
      ],
    );
  }

  /**
   * @param {Bench.Key} key
   * @param {Bench.Path} path
   * @param {Bench.Yaml} value
   * @param {import('./inputs.js').Commit} commit
   */
  #field(key, path, value, commit) {
    const field = this.kept.get(['field', path, key], () => {
      /** @type {{commit: typeof commit, control: import('./inputs.js').Input}} */
      const made = { commit, control: input(key, pathText(path), (next) => made.commit(next)) };
      return made;
    });
    field.commit = commit;
    const { node } = field.control;
    if (key.many !== 'one') (node.querySelector('input') ?? node).ariaLabel = key.label;
    field.control.show(value, systemOf(this.file.keys), key.suggest ? this.suggest(key.suggest) : []);
    const isLong = ['secret', 'file'].includes(key.is) || key.suggest === 'ports' || key.example.length > SHORT_EXAMPLE;
    return this.node(
      'label',
      isLong ? 'field long' : 'field',
      [path, key],
      [
        key.many === 'one' && this.node('span', 'label', [path], key.label),
        field.control.node,
        key.many === 'one' && key.help && this.node('span', 'help', [path], key.help),
        this.mistakes(path),
      ],
    );
  }

  /**
   * @param {Scope} scope
   * @param {Bench.Key} key
   */
  #items(scope, key) {
    const value = get(scope.values, key.key);
    const steps = key.many === 'named' ? named(value).map(([name]) => name) : [...items(value).keys()];
    // A list that is needed starts with an empty item to type into.
    const first = key.required && key.many === 'list' && steps.length === 0 ? [0] : [];
    return [...first, ...steps].map((step) => this.item(scope, key, step));
  }

  /**
   * One item of a list, or of a group of names.
   * @param {Scope} scope
   * @param {Bench.Key} key
   * @param {string | number} step
   * @param {(key: string) => boolean} [only]
   */
  item(scope, key, step, only) {
    const [all, many] = [get(scope.values, key.key), pathIn(scope, key.key)];
    const [path, value] = [[...many, step], typeof step === 'number' ? items(all)[step] : all[step]];
    const name = typeof step === 'string' && this.#name(key, path, step);
    const remove = this.remover(key.item, path, () => this.file.edit(this.removal(scope, key, step)));
    if (key.is === 'group' || isGroup(value)) {
      const fields = this.group(innerScope(scope, key, path, value), { only, before: [name] });
      return this.node('div', 'item', [path], [remove, fields, this.mistakes(path)]);
    }
    const field = this.#field(key, path, value, (next) => this.file.edit([{ path, value: next ?? '' }]));
    const detailed =
      key.keys.length > 0 &&
      value === '' &&
      this.button(key.keys.map(({ label }) => label).join(', '), 'quiet', [path], () =>
        this.file.edit([{ path, value: {} }]),
      );
    return this.node('div', 'single', [path], [name, field, detailed, remove]);
  }

  /**
   * The edit that removes an item, and with the last one its key.
   * @param {Scope} scope
   * @param {Bench.Key} key
   * @param {string | number} step
   */
  removal(scope, key, step) {
    const all = get(scope.values, key.key);
    const last = (key.many === 'named' ? named(all) : items(all)).length === 1;
    return [{ path: [...pathIn(scope, key.key), ...(last ? [] : [step])] }];
  }

  /**
   * The box for an item's name. Whatever names the item follows a change.
   * @param {Bench.Key} key
   * @param {Bench.Path} path
   * @param {string} name
   */
  #name(key, path, name) {
    const control = this.kept.get(['name', path], () => {
      const rename = () => {
        const value = made.node.value.trim();
        const uses = singleValues(topScope(this.file.keys)).flatMap((use) => {
          const rest = use.value.slice(name.length);
          const isUse =
            use.key.suggest === 'conditions'
              ? key.key === 'channels' && /^\s*[<>]/.test(rest)
              : use.key.suggest === key.key && rest === '';
          return isUse && use.value.startsWith(name) ? [{ path: use.path, value: value + rest }] : [];
        });
        const edits = [...uses, { path, name: value }];
        return this.file.edit(value && value !== name ? edits : []);
      };
      /** @type {ReturnType<typeof box>} */
      const made = box(pathText(path), rename, false);
      return made;
    });
    control.show(name);
    return this.node(
      'label',
      'field',
      ['name', path],
      [this.node('span', 'label', ['name', path], 'Name'), control.node],
    );
  }

  /**
   * The button that adds an item.
   * @param {Scope} scope
   * @param {Bench.Key} key
   */
  adder(scope, key) {
    const [path, all] = [pathIn(scope, key.key), get(scope.values, key.key)];
    const step = key.many === 'named' ? unusedName(all, key.item) : items(all).length;
    const replaced = key.replaces ? [{ path: pathIn(scope, key.replaces) }] : [];
    const label = all === undefined && key.is !== 'group' && !key.required ? key.label : capitalised(key.item);
    return this.button(label, 'add', [path], () =>
      this.file.edit([{ path: [...path, step], value: blank(key) }, ...replaced]),
    );
  }

  /**
   * @param {string} what
   * @param {Bench.Path} path
   * @param {() => unknown} action
   */
  remover(what, path, action) {
    const node = this.button('×', 'remove', [path], action);
    node.ariaLabel = node.title = `Remove: ${what}`;
    return node;
  }
}
