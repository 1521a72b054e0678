// Requests to the workbench's server, and the addresses of its screens.
import { find } from '../core/dom.js';

/** The server's reason for not doing something. */
export class Refusal extends Error {
  /**
   * @param {string} text
   * @param {number} status
   */
  constructor(text, status) {
    super(text);
    this.status = status;
  }
}

/**
 * @param {string} address
 * @param {RequestInit} request
 */
export async function send(address, request) {
  const response = await fetch(address, request).catch(() => undefined);
  const answers = response !== undefined && response.status !== 401;
  find('#offline').hidden = answers;
  if (!answers) throw new Refusal('The workbench does not answer.', 0);
  dispatchEvent(new Event('answered'));
  const body = await response.json().catch(() => ({ text: response.statusText }));
  if (!response.ok) throw new Refusal(body.text ?? body.title, response.status);
  return body;
}

/**
 * @template {keyof Java.WorkbenchAnswers} A
 * @param {A} action
 * @param {object} [body]
 * @returns {Promise<Java.WorkbenchAnswers[A]>}
 */
export function call(action, body = {}) {
  const headers = { 'Content-Type': 'application/json' };
  return send(`/api/${action}`, { method: 'POST', headers, body: JSON.stringify(body) });
}

export const about = await call('about');

/** @param {unknown} failure */
export function reason(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/**
 * Does something again and again, with a pause between, until a screen is left. A failure does not end it.
 * @param {AbortSignal} left
 * @param {() => number} pause in ms
 * @param {() => Promise<unknown>} action
 */
export async function repeat(left, pause, action) {
  while (!left.aborted) {
    await action().catch((failure) => {
      if (!(failure instanceof Refusal)) reportError(failure);
    });
    await new Promise((resolve) => setTimeout(resolve, pause()));
  }
}

/**
 * @param {string} screen
 * @param {string} path of a folder or a test file
 */
export function address(screen, path) {
  return `#${screen}/${encoded(path)}`;
}

/** @param {string} path of a finished run */
export function runAddress(path) {
  return `/runs/${encoded(path)}/`;
}

/** @param {string} path */
function encoded(path) {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** @param {string} path */
export function folderOf(path) {
  return path.split('/').slice(0, -1).join('/');
}

/** @param {string} path */
export function fileName(path) {
  return path.replace(/.*[/\\]/, '');
}

/** @param {string} path */
export function stem(path) {
  return fileName(path).replace(/\.[^.]*$/, '');
}

/**
 * A name for a file that none of some rows has.
 * @param {string} wanted
 * @param {{path: string}[]} rows
 */
export function freeName(wanted, rows) {
  const taken = new Set(rows.map((row) => stem(row.path).toLowerCase()));
  const plain = wanted.replace(/[\\/:*?"<>|]/g, '-').replace(/^[. -]+|[. ]+$/g, '') || 'test';
  let name = plain;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${plain} ${number}`;
  return name;
}
