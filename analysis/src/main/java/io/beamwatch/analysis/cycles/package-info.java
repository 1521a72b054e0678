/**
 * Follows a fatigue test cycle by cycle. Start at {@code CycleTracker}: its {@code CycleCounter} cuts the readings into
 * cycles, and the other classes measure, check and summarise them, in bounded memory.
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.analysis.cycles;
