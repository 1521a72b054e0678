package io.beamwatch.acquisition.run.operator;

/** A channel's raw value, and what was applied meanwhile, in the unit in which the channel is shown. */
public record CalibrationPoint(double raw, double value) {}
