/**
 * The record of a run: its entries, the kinds of event, and the run file.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.journal;
