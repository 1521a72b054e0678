/** A channel's noise and drift. Drift is for each second. */
interface Steadiness {
  readings: number;
  missing: number;
  noise: Value;
  drift: Value;
  drifting: boolean;
}

/** The answer to a check. A sign is 1 or -1 for a reading that must rise or fall under load, and otherwise 0. */
interface ChannelCheck {
  channels: Steadiness[];
  signs: number[];
}
