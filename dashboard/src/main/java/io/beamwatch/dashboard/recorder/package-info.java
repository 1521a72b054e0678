/**
 * The process that records one real or simulated test and serves its page. A command or the workbench starts it.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.dashboard.recorder;
