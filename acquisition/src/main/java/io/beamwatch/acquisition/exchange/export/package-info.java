/**
 * A run as CSV.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.exchange.export;
