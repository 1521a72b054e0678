/**
 * A run while it is recorded and when it is read back, both through one {@link io.beamwatch.acquisition.run.Replay}.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.run;
