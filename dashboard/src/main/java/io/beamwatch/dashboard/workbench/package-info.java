/**
 * The server of {@code beamwatch open}: a folder of tests and runs, forms for a test file, and the page of each finished run.
 * It works nothing out itself. Its page is in {@code resources/web/workbench}.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.dashboard.workbench;
