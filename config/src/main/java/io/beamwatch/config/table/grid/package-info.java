/**
 * Finds the tables in a grid of cells, and reads such a grid from delimited text or a workbook.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.config.table.grid;
