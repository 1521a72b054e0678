/**
 * Listens to an instrument that nobody has described yet, and works out what a test file should say of it.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.instrument.probe;
