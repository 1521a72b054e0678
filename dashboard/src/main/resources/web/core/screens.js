// Screens of which one shows at a time, with a tab for each. The address names it, as in #review.
import { element } from './dom.js';

export class Screens {
  tabs = element('nav', { class: 'tabs', 'aria-label': 'Screens' });
  /** @type {Map<string, {node: HTMLElement, tab: HTMLElement}>} */
  #all = new Map();
  #suggested = '';
  #holder;
  #shown;

  /**
   * @param {HTMLElement} holder
   * @param {() => void} shown called when another screen has come into view
   */
  constructor(holder, shown) {
    this.#holder = holder;
    this.#shown = shown;
    holder.classList.add('screens');
    addEventListener('hashchange', () => this.#update());
  }

  /**
   * Gives the node of a new screen.
   * @param {string} name
   * @param {string} label
   */
  add(name, label) {
    const node = element('div', { class: 'screen', 'data-screen': name, hidden: '' });
    const tab = element('a', { href: `#${name}`, hidden: '' }, label);
    // Someone who works on a screen has chosen it.
    node.addEventListener('click', () => history.replaceState(null, '', `#${name}`), { capture: true });
    this.#all.set(name, { node, tab });
    this.#holder.append(node);
    this.tabs.append(tab);
    return node;
  }

  /** @param {string[]} names the screens that have a tab */
  offer(names) {
    this.#all.forEach(({ tab }, name) => tab.toggleAttribute('hidden', !names.includes(name)));
    this.#update();
  }

  /** @param {string} name the screen to show while the user has chosen none that is offered */
  suggest(name) {
    this.#suggested = name;
    this.#update();
  }

  #update() {
    const chosen = location.hash.slice(1);
    const current = this.#all.get(chosen)?.tab.hidden === false ? chosen : this.#suggested;
    if (current === document.body.dataset.screen) return;
    document.body.dataset.screen = current;
    this.#all.forEach(({ node, tab }, name) => {
      node.hidden = name !== current;
      tab.ariaCurrent = name === current ? 'page' : null;
    });
    scrollTo(0, 0);
    this.#shown();
  }
}
