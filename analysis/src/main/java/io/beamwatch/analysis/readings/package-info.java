/**
 * Blocks of readings, the order of their columns, and the decimated history of a test.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.analysis.readings;
