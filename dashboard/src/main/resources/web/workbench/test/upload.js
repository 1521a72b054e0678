// A logger's file on its way to becoming a run. The server holds it; this tab remembers which test it is for.
import { button, element, field, toast } from '../../core/dom.js';
import { capitalised } from '../../core/format.js';
import { askAndDo, choice, sentence, tell } from '../parts.js';
import { about, address, call, freeName, reason, send, stem } from '../server.js';

/**
 * @param {string} path of a test file
 * @returns {Bench.Upload | null}
 */
export function uploadFor(path) {
  return JSON.parse(sessionStorage.getItem(`upload ${path}`) ?? 'null');
}

/**
 * @param {string} path
 * @param {Bench.Upload | null} upload
 */
export function rememberUpload(path, upload) {
  sessionStorage.setItem(`upload ${path}`, JSON.stringify(upload));
}

/**
 * The tests that wait for their import: those whose file the server holds, and those whose file it lost by a restart.
 * @param {{path: string}[]} tests
 */
export async function waitingImports(tests) {
  const uploads = await call('uploads');
  const waiting = tests.map(({ path }) => path).filter(uploadFor);
  const ready = waiting.filter((path) => uploads.includes(uploadFor(path)?.upload ?? ''));
  return { ready, lost: waiting.filter((path) => !ready.includes(path)) };
}

/**
 * Takes the files that are dropped on the page, or chosen with the hidden input that this gives.
 * @param {(files: File[]) => Promise<void>} take
 * @param {AbortSignal} signal ends it
 */
export function acceptFiles(take, signal) {
  const picker = element('input', { type: 'file', id: 'logger-file', multiple: '', hidden: '' });
  const mark = (/** @type {boolean} */ on) => document.body.classList.toggle('dropping', on);
  const accept = (/** @type {FileList | null | undefined} */ files) => {
    mark(false);
    take(Array.from(files ?? []))
      .catch((failure) => toast(reason(failure)))
      .finally(() => (picker.value = ''));
  };
  picker.addEventListener('change', () => accept(picker.files));
  addEventListener('dragover', (event) => mark(event.dataTransfer?.types.includes('Files') ?? false), { signal });
  addEventListener('dragleave', (event) => mark(event.relatedTarget !== null), { signal });
  addEventListener('drop', (event) => accept(event.dataTransfer?.files), { signal });
  return picker;
}

/**
 * The controls that settle what a file leaves open. They write into the options.
 * @param {Record<string, string>} options
 */
export function readingOptions(options) {
  /** @type {(name: string, label: string, ...choices: [string, string][]) => HTMLElement} */
  const option = (name, label, ...choices) => {
    const control =
      choices.length > 0
        ? choice([['', 'As detected'], ...choices], { name })
        : element('input', { name, placeholder: 'As detected' });
    control.value = options[name] ?? '';
    control.addEventListener('input', () => (options[name] = control.value.trim()));
    return field(label, control);
  };
  return element(
    'div',
    { class: 'fields' },
    option(
      'separator',
      'Separator',
      ['comma', 'Comma'],
      ['semicolon', 'Semicolon'],
      ['tab', 'Tab'],
      ['space', 'Space'],
    ),
    option('decimal', 'Decimal mark', ['point', 'Point'], ['comma', 'Comma']),
    option('dates', 'Dates', ['dmy', 'Day first'], ['mdy', 'Month first'], ['ymd', 'Year first']),
    option('encoding', 'Encoding'),
    option('table', 'Table or sheet number'),
    option('join', 'Join matching tables', ['yes', 'Yes']),
    option('interval', 'Interval, such as 0.2 s'),
  );
}

/** The reading option that carries out each remedy. */
const OPTION_FOR = new Map([
  ['CHOOSE_TABLE', 'table'],
  ['CHOOSE_OR_JOIN_TABLES', 'table'],
  ['CHOOSE_ENCODING', 'encoding'],
  ['CHOOSE_DECIMAL_MARK', 'decimal'],
  ['CHOOSE_DATE_ORDER', 'dates'],
]);

/**
 * A warning about a file, with a button that goes to the option that settles it.
 * @param {Java.LoggerImport.Warning} warning
 * @param {HTMLElement} options the closed panel that holds the reading options
 */
export function warningNotice({ text, remedy }, options) {
  const control = options.querySelector(`[name="${OPTION_FOR.get(remedy ?? '')}"]`);
  const show = (/** @type {HTMLElement} */ target) => {
    options.setAttribute('open', '');
    target.focus();
  };
  return element(
    'p',
    { class: 'notice' },
    `${capitalised(text)} `,
    control instanceof HTMLElement && button('Choose…', 'small', () => show(control)),
  );
}

/**
 * Makes a test file for each logger's file, and goes to the columns of the first. A file that fails stops no other.
 * One that the server has lost goes back to its test.
 * @param {File[]} files
 * @param {string} folder
 * @param {Bench.Contents} contents
 */
export async function startImports(files, folder, contents) {
  /** @type {{path: string}[]} */
  const made = [];
  for (const file of files) {
    const own = (await waitingImports(contents.tests)).lost.find((each) => uploadFor(each)?.name === file.name);
    const taken = [...contents.tests, ...contents.runs, ...made];
    const path = await (own ? resumeImport(file, own) : startImport(file, folder, taken)).catch((failure) => {
      tell(`${file.name} was not taken`, element('p', { class: 'text' }, sentence(reason(failure))));
    });
    if (path) made.push({ path });
  }
  toast(made.length > 1 ? `${made.length} files were read. The next follows when this run is made.` : '');
  if (made.length > 0) location.hash = address('import', made[0].path);
}

/**
 * Sends a file to the server, and gives the word that names it there.
 * @param {File} file
 * @returns {Promise<string>}
 */
async function sendFile(file) {
  if (file.size > about.mostUploaded)
    throw new Error(`It is larger than ${about.mostUploaded / 1e9} GB, the limit for the workbench.`);
  toast(`Reading ${file.name}…`);
  return (await send(`api/upload?name=${encodeURIComponent(file.name)}`, { method: 'PUT', body: file })).upload;
}

/**
 * Sends the file of a waiting import again, and gives the path of its test. Every setting is kept.
 * @param {File} file
 * @param {string} path
 */
export async function resumeImport(file, path, held = /** @type {Bench.Upload} */ (uploadFor(path))) {
  const upload = await sendFile(file);
  const inspection = await call('inspect', { upload, options: held.options });
  rememberUpload(path, Object.assign(held, { upload, inspection }));
  return path;
}

/**
 * Sends a file to the server, and gives the path of a new test file for it, unless the user gives up.
 * @param {File} file
 * @param {string} folder
 * @param {{path: string}[]} taken the files whose names are in use
 * @returns {Promise<string | undefined>}
 */
async function startImport(file, folder, taken) {
  const upload = await sendFile(file);
  /** @type {Record<string, string>} */
  const options = {};
  /** @type {() => Promise<Bench.Inspection>} */
  const inspect = () => call('inspect', { upload, options });
  const inspection = await inspect().catch((failure) =>
    askAndDo(
      `${file.name} could not be read`,
      'Try again',
      [element('p', { class: 'text' }, sentence(reason(failure))), readingOptions(options)],
      inspect,
    ),
  );
  if (!inspection) return undefined;
  const name = freeName(stem(file.name), taken);
  const { path } = await call('create', {
    folder,
    name,
    edits: [{ path: ['name'], value: name }, ...proposedRig(inspection)],
  });
  rememberUpload(path, { upload, name: file.name, options, inspection });
  return path;
}

/**
 * The edits that give a test the proposed sources, and the channels whose sensor is evident.
 * @param {Bench.Inspection} inspection
 * @returns {Bench.Edit[]}
 */
export function proposedRig({ proposal }) {
  const evident = Object.entries(proposal.channels ?? {}).filter(([, channel]) => channel.sensor !== 'other');
  return [
    { path: ['sources'], value: proposal.sources },
    { path: ['channels'], value: evident.length > 0 ? Object.fromEntries(evident) : undefined },
  ];
}
