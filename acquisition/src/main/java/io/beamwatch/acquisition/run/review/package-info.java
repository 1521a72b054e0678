/**
 * Draws conclusions from what a monitor has seen: of one test, live or recorded, and of a series.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.run.review;
