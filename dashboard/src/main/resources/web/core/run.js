// The run as the page knows it, kept up to date from the server's stream.
import { toast } from './dom.js';

export const TIME = 0;
export const LOAD = 1;
export const DEFLECTION = 2;

/** The server sends four times a second. After this long without a message, or this far behind, nothing is live. */
const LOST_MS = 2500;

/** @typedef {keyof Topics | 'state' | 'frame'} Change */

export class Run {
  /** @type {Partial<Topics>} */
  latest = {};

  /** @type {'connecting' | 'lost' | Health['state']} */
  state = 'connecting';

  /** When the last message came, by this device's clock. */
  heard = Date.now();

  /**
   * Marks that other panels add to the load-deflection chart.
   * @type {((test: Test) => import('./paint.js').Mark[])[]}
   */
  curveMarks = [];

  /** @type {MinMaxBucket[]} */
  #buckets = [];

  /** @type {MinMaxBucket[]} */
  #arriving = [];

  /** @type {FrameComparison | undefined} */
  #picked;

  /** @type {{changes: Change[], draw: (test: Test) => void}[]} */
  #drawers = [];

  /** @type {Set<Change>} */
  #changed = new Set();

  /** @type {EventSource | undefined} */
  #stream;

  #opened = 0;
  #leastLag = Infinity;

  /**
   * Calls a function, at most once a screen refresh, when the test or any of these has changed.
   * @param {Change[]} changes
   * @param {(test: Test) => void} draw
   */
  on(changes, draw) {
    this.#drawers.push({ changes: ['test', ...changes], draw });
  }

  connect() {
    this.#open();
    setInterval(() => this.#watch(), 250);
    // A phone that wakes must not show, even for a moment, what it knew before it slept.
    document.addEventListener('visibilitychange', () => this.#watch());
  }

  /** The frame that is displayed: the latest, or the one picked with the slider. */
  get frame() {
    return this.#picked ?? this.latest.now?.moment;
  }

  /** The picked frame's time, or Infinity. */
  get until() {
    return this.#picked?.row[TIME] ?? Infinity;
  }

  /** The whole test, as min-max buckets. */
  get buckets() {
    return this.#buckets;
  }

  /** The frames that draw the curves, up to the displayed one. */
  get rows() {
    const until = this.until;
    const rows = [];
    for (const bucket of this.#buckets) {
      for (const row of bucket.rows) if ((row[TIME] ?? 0) <= until) rows.push(row);
    }
    if (this.frame) rows.push(this.frame.row);
    return rows;
  }

  /** Whether the run is over, so that its numbers are a record and nobody takes them for live. */
  get over() {
    return this.state === 'ended' || this.state === 'recorded';
  }

  /**
   * Whether these channels' latest readings may be shown as the present.
   * @param {Channel[]} channels
   */
  shows(channels) {
    const stale = (this.latest.health?.sources ?? []).filter((source) => source.stale).map((source) => source.name);
    const allStale = channels.length > 0 && channels.every((channel) => stale.includes(channel.source));
    return this.over || (this.state === 'live' && !allStale);
  }

  /**
   * Shows a frame of the past, or with none the latest.
   * @param {Row} [row]
   */
  async pick(row) {
    const query = encodeURIComponent(JSON.stringify(row));
    this.#picked = row && (await (await fetch(`api/moment?row=${query}`)).json());
    this.#change('frame', 'history');
  }

  /**
   * Does something to the run, and tells the user how it went. Gives the answer, or nothing if it was not done.
   * @param {string} action
   * @param {object} [request]
   */
  async act(action, request = {}) {
    try {
      const headers = { 'Content-Type': 'application/json' };
      const response = await fetch(`api/${action}`, { method: 'POST', headers, body: JSON.stringify(request) });
      const isJson = response.headers.get('Content-Type')?.includes('json');
      const answer = isJson ? await response.json() : { text: await response.text() };
      toast(response.ok ? answer.text : `Not done. ${answer.text ?? answer.title}`);
      return response.ok ? answer : undefined;
    } catch {
      toast('beamwatch did not answer, so this may not have been done.');
      return undefined;
    }
  }

  #open() {
    this.#stream?.close();
    this.#stream = new EventSource('api/stream');
    this.#opened = Date.now();
    this.#leastLag = Infinity;
    this.#stream.onerror = () => this.#lose();
    const topics = new Set(this.#drawers.flatMap((drawer) => drawer.changes));
    for (const topic of topics.add('now').add('health')) {
      this.#stream.addEventListener(topic, (event) => this.#receive(topic, JSON.parse(event.data)));
    }
  }

  /**
   * @param {Change} topic
   * @param {any} message
   */
  #receive(topic, message) {
    this.#opened = Date.now();
    Object.assign(this.latest, { [topic]: message });
    if (topic === 'history') {
      // A long history comes in parts, and the old one stays displayed until the last of them.
      this.#arriving = this.#arriving.slice(0, message.from).concat(message.stretches);
      if (!message.last) return;
      this.#buckets = this.#arriving;
    }
    this.#change(topic);
    if (topic === 'now') {
      this.#change('frame');
    } else if (topic === 'health') {
      const lag = Date.now() - message.clock;
      this.#leastLag = Math.min(this.#leastLag, lag);
      if (lag - this.#leastLag < LOST_MS) {
        this.heard = Date.now();
        this.#enter(message.state);
      } else {
        this.#lose();
        this.#open();
      }
    }
  }

  #watch() {
    if (Date.now() - this.heard > LOST_MS) {
      this.#lose();
      // A first message can take long to cross a slow link, so an open stream gets more time.
      const patience = this.#stream?.readyState === EventSource.OPEN ? 6 * LOST_MS : LOST_MS;
      if (Date.now() - this.#opened > patience) this.#open();
    }
  }

  #lose() {
    if (!this.over) this.#enter('lost');
  }

  /** @param {Run['state']} state */
  #enter(state) {
    if (state !== this.state) {
      this.state = state;
      document.body.dataset.state = state;
      this.#change('state');
    }
  }

  /** @param {Change[]} changes */
  #change(...changes) {
    if (this.#changed.size === 0) {
      // A hidden tab gets no screen refresh, and its title must still be current.
      (document.hidden ? setTimeout : requestAnimationFrame)(() => this.#draw());
    }
    changes.forEach((change) => this.#changed.add(change));
  }

  #draw() {
    const changed = this.#changed;
    this.#changed = new Set();
    const test = this.latest.test;
    for (const { changes, draw } of this.#drawers) {
      try {
        if (test && changes.some((change) => changed.has(change))) draw(test);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
