/**
 * Any part of a run, quickly, for zooming. A long part comes from an index of extremes that one replay makes, and a
 * short one from the few blocks of the journal that hold it.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.run.window;
