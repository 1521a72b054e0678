/**
 * What the commands that serve the page have in common: its options and its links.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.dashboard.cli.page;
