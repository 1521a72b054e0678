// What the workbench's server sends. Numbers are in N and mm.
declare namespace Bench {
  /** A part of a test file. Its author may have put anything anywhere. */
  type Yaml = any;

  type Path = (string | number)[];

  /** With neither a value nor a new name, it removes the key. */
  interface Edit {
    path: Path;
    value?: Yaml;
    name?: string;
  }

  /** See KeyDescription.java. */
  interface Key {
    key: string;
    label: string;
    help: string;
    is: string;
    choices: string[];
    many: 'one' | 'list' | 'named';
    item: string;
    required: boolean;
    fallback: string;
    example: string;
    rare: boolean;
    when: string[];
    unless: string[];
    replaces: string;
    shortFor: string;
    suggest: string;
    keys: Key[];
  }

  interface About {
    folder: string;
    keys: Key[];
    units: Record<string, { si: Unit; us: Unit; all: Unit[] }>;
    examples: { id: string; name: string; about: string }[];
    results: string[];
    alarms: string[];
    mostUploaded: number;
  }

  interface Mistake {
    line: number;
    text: string;
  }

  interface OpenTest {
    path: string;
    version: string;
    text: string;
    keys?: Yaml;
    quantities: Record<string, { number: number; unit: Unit }>;
    mistakes: Mistake[];
  }

  interface Summary {
    name: string;
    units: 'SI' | 'US';
    curve: number[];
    peak: Value;
  }

  interface TestSummary extends Summary {
    fatigue: boolean;
    mode: string;
    problem: string;
  }

  interface RunSummary extends Summary {
    simulated: boolean;
    date?: number;
    cycles?: number;
    ratio: Value;
    cautions: string[];
  }

  interface Row<S> {
    path: string;
    date: number;
    state: 'UNKNOWN' | 'RECORDING' | 'CUT_OFF' | 'ENDED' | 'UNREADABLE';
    detail: string;
    summary?: S;
  }

  interface Contents {
    folders: string[];
    tests: Row<TestSummary>[];
    runs: Row<RunSummary>[];
  }

  interface View {
    width: number;
    height: number;
    strokes: { style: string; path: string }[];
    labels: { x: number; y: number; anchor: string; text: string }[];
  }

  interface Elevation {
    left: number;
    top: number;
    width: number;
    depth: number;
    span: number;
    height: number;
  }

  interface Preview {
    views: View[];
    elevation?: Elevation;
    layers: Record<string, number>;
    forecast?: {
      curve: number[][];
      stages: Record<string, { load: number; deflection: number }>;
      mode: string;
      notes: string[];
    };
    whyNone: string;
  }

  interface Band {
    outline: number[][];
    lowLoad: number;
    highLoad: number;
  }

  interface Port {
    name: string;
    identity: string;
    description: string;
  }

  interface Instrument {
    name: string;
    state: 'DISCONNECTED' | 'WAITING' | 'RECEIVING';
    problem: string;
    rejected: string;
    simulated: boolean;
    fields: { position: number; name: string; value: Value }[];
  }

  interface Inspection {
    table: {
      format: string;
      rows: number;
      columns: { name: string; unit: string; min: Value; max: Value; position: number }[];
    };
    proposal: Yaml;
    warnings: Warning[];
  }

  interface Warning {
    text: string;
    remedy?: string;
  }

  /** A logger's file that the server holds. */
  interface Upload {
    upload: string;
    name: string;
    options: Record<string, string>;
    inspection: Inspection;
  }
}
