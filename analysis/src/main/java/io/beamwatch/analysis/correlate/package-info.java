/**
 * Compares a test with its prediction: cracking, yield and failure on the measured curve, the errors of the curve and
 * of each sensor, a forecast of failure, and fitted material values.
 * <p>Internal: it may change in any release.
 */
package io.beamwatch.analysis.correlate;
