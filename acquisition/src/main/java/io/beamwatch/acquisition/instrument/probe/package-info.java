/**
 * Captures the output of an unknown instrument, detects its format, and proposes the keys of a test file for it.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.instrument.probe;
