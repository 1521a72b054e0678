/**
 * The mechanics of cyclic load: rainflow counting, Miner's sum, S-N curves, and the predicted creep of a cycled beam.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.analysis.fatigue;
