/**
 * Everything that an operator can do to a run, during the test or afterwards.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.run.operator;
