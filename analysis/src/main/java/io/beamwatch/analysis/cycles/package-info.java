/**
 * Follows a fatigue test cycle by cycle. {@code Cycling} is the way in: its {@code Counter} cuts the readings into cycles,
 * and the other classes each keep one account of them, in bounded memory.
 *
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.analysis.cycles;
