/**
 * A table of named columns, whatever it was read from.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.config.table;
