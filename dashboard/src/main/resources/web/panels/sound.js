// Sounds while an alarm is active. A browser plays nothing until the page has been clicked, and the button says so.
import { iconButton } from '../core/dom.js';

/** @param {Run} run */
export function soundButton(run) {
  /** @type {AudioContext | undefined} */
  let audio;
  let muted = false;
  const node = iconButton('silent', '', () => {
    muted = Boolean(audio) && !muted;
    enable();
    if (!muted) beep(0.1);
  });
  node.id = 'sound';

  function enable() {
    audio ??= new AudioContext();
    show();
  }

  function show() {
    const on = audio && !muted;
    node.dataset.icon = on ? 'sound' : 'silent';
    node.classList.toggle('warn', !on);
    node.ariaLabel = node.title = on ? 'Alarms sound. Click to silence them' : 'Alarms are silent. Click to hear them';
  }

  /** Two falling tones. The context rests between them, since a running one keeps the processor busy. @param {number} seconds */
  async function beep(seconds) {
    const context = audio;
    if (!context) return;
    await context.resume();
    const tone = new OscillatorNode(context, { type: 'square', frequency: 990 });
    tone.frequency.setValueAtTime(740, context.currentTime + seconds / 2);
    tone.connect(new GainNode(context, { gain: 0.2 })).connect(context.destination);
    tone.onended = () => context.suspend();
    tone.start();
    tone.stop(context.currentTime + seconds);
  }

  let timer = 0;
  run.on(['alarms', 'state'], () => {
    node.hidden = run.over;
    const active = !run.over && run.latest.alarms?.list.some(({ state }) => state === 'active');
    const sound = () => muted || beep(0.5);
    clearInterval(timer);
    if (!active) return;
    sound();
    timer = setInterval(sound, 1500);
  });
  for (const gesture of ['click', 'keydown']) {
    addEventListener(gesture, (event) => {
      if (audio || event.target === node || run.over) return;
      enable();
      /** @type {AudioContext | undefined} */ (audio)?.suspend();
    });
  }
  show();
  return node;
}
