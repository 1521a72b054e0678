/**
 * Streaming tools for one signal: spikes, peaks and valleys, and the usual interval.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.analysis.signal;
