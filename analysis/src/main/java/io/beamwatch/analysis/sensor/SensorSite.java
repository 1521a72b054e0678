package io.beamwatch.analysis.sensor;

import io.beamwatch.config.rig.Sensor;

/**
 * Where a channel's sensor is on the beam.
 *
 * @param place equal for the LVDTs at one station, or the gauges at one section, and for no other channel
 * @param shape for an LVDT, how far it moves for a unit deflection at midspan, roughly; NaN without a span
 * @param depth for a gauge that should lie in one plane with the others; otherwise NaN
 */
public record SensorSite(Sensor sensor, int place, double shape, double depth) {
    boolean isLvdt() {
        return sensor instanceof Sensor.Lvdt;
    }

    boolean isGauge() {
        return sensor instanceof Sensor.Gauge;
    }

    boolean addsToLoad() {
        return sensor instanceof Sensor.LoadCell cell && !cell.reaction();
    }
}
