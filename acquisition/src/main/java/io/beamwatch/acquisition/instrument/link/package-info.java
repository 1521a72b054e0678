/**
 * Serial ports, sockets and brokers, with messages that say what to check when one fails.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.instrument.link;
