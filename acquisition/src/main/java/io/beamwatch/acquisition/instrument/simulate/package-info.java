/**
 * A simulated beam and the DAQ that reads it, for demonstrations and rehearsals. Every frame says that it is simulated.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.instrument.simulate;
