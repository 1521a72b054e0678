/**
 * Turns an instrument's bytes into frames of raw numbers, and rejects whatever is not a whole frame.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.instrument.decode;
