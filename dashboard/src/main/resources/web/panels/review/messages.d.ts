/** Part of a run. Unless `least` is empty, the rows are only the extremes of each stretch. */
interface RunWindow {
  /** The times of the run's first and last readings; empty without one. */
  extent: number[];
  rows: Row[];
  least: Row[];
  most: Row[];
}

/** Something that can be put on an axis. */
interface Variable {
  name: string;
  column: number;
  unit: Unit;
}

interface Results {
  cautions: string[];
  fit?: {
    parameters: {
      key: string;
      dimension: string;
      given: Value;
      value: Value;
      low: Value;
      high: Value;
      determined: boolean;
    }[];
    curveError: Value;
    notes: string[];
  };
}

interface SettingsChange {
  number: number;
  at: number;
  kind: string;
  text: string;
  takenBack: boolean;
}
