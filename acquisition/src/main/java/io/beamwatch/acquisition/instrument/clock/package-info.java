/**
 * Gives each frame its time in the run, and reports gaps and jumps of a device's clock.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.instrument.clock;
