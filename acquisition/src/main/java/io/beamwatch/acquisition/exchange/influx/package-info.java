/**
 * Mirrors a run to InfluxDB, with the run file as the queue, and reads a time range out of InfluxDB.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.exchange.influx;
