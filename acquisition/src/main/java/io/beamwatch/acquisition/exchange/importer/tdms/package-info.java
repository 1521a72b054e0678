/**
 * National Instruments' TDMS files.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.exchange.importer.tdms;
