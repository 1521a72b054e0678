/**
 * Who is told: messages, trips, and the watchdog that raises the alarms which no reading can.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.acquisition.notify;
