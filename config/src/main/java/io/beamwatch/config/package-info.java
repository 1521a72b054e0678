/**
 * The description of a test, {@link io.beamwatch.config.TestFile}, as immutable records.
 *
 * <p>{@code TestFile} and {@code InputException} are part of the library: docs/library.md. The rest is internal.
 */
package io.beamwatch.config;
