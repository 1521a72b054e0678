/**
 * How numbers are written.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.config.format;
