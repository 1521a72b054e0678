/**
 * Loggers' files: what one holds ({@link io.beamwatch.acquisition.exchange.importer.LoggerFile}), and how it becomes a
 * run. A file is read twice, as a stream: once to survey it, and once for the rows of the chosen table.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.exchange.importer;
