/**
 * The sources of a run: each link is kept open, and its bytes become timed frames in the journal.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.instrument;
