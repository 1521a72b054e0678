// What the server sends of a fatigue test.

interface Loop {
  cycle: number;
  load: { min: number; max: number };
  /** Pairs of deflection and load. */
  rows: Value[][];
}

interface Damage {
  layer: string;
  /** Empty if the stress is calculated from the load. */
  gauge: string;
  stressRange: Value;
  sum: { low: number; value: number; high: number };
  /** Null means unlimited. */
  remaining: { low: Value; cycles: Value; high: Value };
  governs: boolean;
  basis: string;
}

interface Cycles {
  progress: {
    state: 'WAITING' | 'CYCLING' | 'PAUSED' | 'STOPPED' | 'FINISHED' | 'FAILED';
    count: number;
    hidden: number;
    frequency: number;
    secondsToGo: Value;
    stiffness: Value;
    baseline: Value;
    stiffnessLoss: Value;
    cyclesToFailure?: Value;
    /** What is left of a planned pause; 0 without one. */
    pauseSeconds: number;
    /** While the trend accelerates: since which cycle, and the one at which it points to failure. */
    forecast?: { since: number; cycle: number };
  };
  damage: Damage[];
  latest?: Loop;
  target?: { min: number; max: number };
  planned?: number;
}

interface Topics {
  cycles: Cycles;
  /** A row is cycle, stiffness, least and greatest deflection; and if measured, permanent deflection, energy and neutral axis. */
  trend: { measured: Value[][]; predicted: Value[][]; notes: string[] };
  loops: { scheduled: Loop[]; alarms: { name: string; cycle: number; loops: Loop[] }[] };
  statics: { readings: Loop[] };
}
