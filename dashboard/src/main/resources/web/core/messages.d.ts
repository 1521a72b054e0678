// What the server sends. Values are in N, mm, MPa, s and unit strain.

type Value = number | null;

/** Time, load, deflection, each channel, and each station's deflection. */
type Row = Value[];

interface Unit {
  symbol: string;
  dimension: string;
  size: number;
}

interface Channel {
  name: string;
  source: string;
  column: number;
  unit: Unit;
  depth: Value;
  /** Pairs of reading and load. */
  predicted: Value[][];
}

interface GaugedSection {
  x: number;
  channels: number[];
  layers: { kind: 'steel' | 'frp' | 'sheet'; depth: number }[];
}

interface Prediction {
  /** Pairs of deflection and load. */
  curve: number[][];
  ultimate: number;
  mode: string;
  marks: { name: string; load: number; deflection: number }[];
  limits: { mode: string; layer: string; load: number; capacity: number; dimension: string }[];
  notes: string[];
}

interface Test {
  name: string;
  fatigue: boolean;
  loadSteps: number[];
  units: Record<string, Unit>;
  channels: Channel[];
  stations: { x: number; column: number; predicted: Value[][] }[];
  sections: GaugedSection[];
  deflectionX: Value;
  /** Pairs of width and depth. */
  outline?: number[][];
  prediction?: Prediction;
  outside?: { name: string; curve: number[][]; ultimate: number; compared: boolean };
  whyNone?: string;
}

interface Plane {
  top: Value;
  curvature: Value;
}

interface FrameComparison {
  row: Row;
  shareOfUltimate: Value;
  deflectionError: Value;
  sections: { fitted: Plane; fittedAxis: Value; predicted: Plane; predictedAxis: Value }[];
  margins: { margin: Value; demand: Value; gauge: string }[];
}

interface Now {
  moment: FrameComparison;
  deflectionError: Value;
  peak: Row;
  underLoad: boolean;
}

interface MinMaxBucket {
  least: Row;
  most: Row;
  rows: Row[];
}

interface SourceHealth {
  name: string;
  address: string;
  state: 'disconnected' | 'waiting' | 'receiving';
  problem: string;
  stale: boolean;
  silentSeconds: number;
  frames: number;
  stored: number;
  rejected: number;
  duplicates: number;
  lastRejected: { text: string; reason: string }[];
}

interface Health {
  state: 'live' | 'catching-up' | 'ended' | 'recorded';
  clock: number;
  file?: string;
  /** Whether a run that is over can be corrected. */
  editable?: boolean;
  disk?: { problem: string; lost: number };
  fault: string;
  companions?: { name: string; detail: string; problem: string }[];
  sources: SourceHealth[];
}

interface Events {
  list: { time: number; at: number; kind: string; text: string; calibrated: string }[];
  count: number;
  simulated: boolean;
  undoable: string;
}

interface Observation {
  number: number;
  kind: 'note' | 'crack' | 'photo';
  time: number;
  text: string;
  photo?: string;
  cycle?: number;
  load: Value;
  deflection: Value;
}

interface Profile {
  measured: { x: number; value: number }[];
  predicted: { x: number; value: number }[];
}

/** The last message of each topic. A panel with a topic of its own adds it to this. */
interface Topics {
  test: Test;
  now: Now;
  history: { from: number; stretches: MinMaxBucket[]; last: boolean };
  health: Health;
  events: Events;
  access: { control: boolean };
  operator: {
    start?: number;
    observations: Observation[];
    seen?: { key: string; words: string };
    modes: Record<string, string>;
    crackingByHand: boolean;
    yieldByHand: boolean;
  };
  profiles: { shape?: Profile; frp: { layer: string; strain: Profile; bondStress: Profile }[]; span: Value };
  alarms: { list: { name: string; state: 'clear' | 'active' | 'acknowledged'; text: string }[] };
  /** Pairs of deflection and load, and the ultimate loads; empty until they are solved. */
  band: { low?: number[][]; high?: number[][]; lowLoad?: number; highLoad?: number; odds?: ModeOdds[] };
}

interface ModeOdds {
  mode: string;
  probability: number;
}
