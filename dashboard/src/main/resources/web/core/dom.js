// Building the page. Text is only ever added as text, never as markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.filter((child) => child !== false && child != null));
  return node;
}

/** @param {string} selector */
export function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @param {string} label
 * @param {string} classes
 * @param {() => unknown} action
 */
export function button(label, classes, action) {
  const node = element('button', { type: 'button', class: classes }, label);
  node.addEventListener('click', action);
  return node;
}

/**
 * @param {string} title
 * @param {'full' | 'wide' | 'narrow' | 'half'} width
 * @param {Child[]} children
 */
export function card(title, width, ...children) {
  const heading = element('div', { class: 'title' }, element('h2', {}, title));
  return element('section', { class: `card ${width}` }, heading, ...children);
}

/**
 * A large number under a label, with a line of detail.
 * @param {string} id
 * @param {string} label
 */
export function readout(id, label) {
  const number = element('span', { id });
  const unit = element('span', { class: 'unit' });
  const detail = element('p', { class: 'faint' });
  const value = element('div', { class: 'value' }, number, unit);
  return {
    node: element('section', { class: 'card readout' }, element('h2', { class: 'faint' }, label), value, detail),
    /** @type {(text: string, symbol: string, more: string, tone?: string) => void} */
    show(text, symbol, more, tone = '') {
      setText(number, text);
      setText(unit, symbol);
      setText(detail, more);
      number.className = tone;
    },
  };
}

/**
 * @param {HTMLElement} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * Replaces a node's children only if they differ, so that a button is not replaced while it is pressed.
 * @param {HTMLElement} node
 * @param {Child[]} children
 */
export function setChildren(node, children) {
  const fresh = [...element('div', {}, ...children).childNodes];
  if (fresh.length !== node.childNodes.length || fresh.some((child, i) => !child.isEqualNode(node.childNodes[i]))) {
    node.replaceChildren(...fresh);
  }
}

/**
 * Asks before doing something. True if the user agrees.
 * @param {string} question
 * @param {string} agreement the label of the button that agrees
 * @param {Child[]} body
 * @returns {Promise<boolean>}
 */
export function ask(question, agreement, ...body) {
  const dialog = element('dialog');
  const cancel = button('Cancel', '', () => dialog.close());
  const agree = button(agreement, 'primary', () => dialog.close('yes'));
  const buttons = element('div', { class: 'buttons' }, cancel, agree);
  dialog.append(element('div', { class: 'stack' }, element('h2', {}, question), ...body, buttons));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    });
  });
}

let toastTimer = 0;

/** @param {string} text */
export function toast(text) {
  find('#toast').textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => find('#toast').replaceChildren(), 6000);
}
