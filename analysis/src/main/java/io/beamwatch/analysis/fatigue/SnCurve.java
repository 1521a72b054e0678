package io.beamwatch.analysis.fatigue;

import io.beamwatch.config.MayBeNaN;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.SnChoice;
import io.beamwatch.config.specimen.Strand;
import java.util.Optional;

/**
 * Life against stress range: two straight lines on logarithmic axes that meet at a knee.
 *
 * @param name for a reader, with the kind of steel
 * @param characteristic whether most specimens outlast the curve, as with a design code's; say so wherever it is shown
 * @param slope the exponent for ranges above the knee's
 */
public record SnCurve(
        String name, boolean characteristic, double kneeRange, double kneeCycles, double slope, double slopeBelow) {
    /** A stress range, calculated or measured, is taken to be uncertain by this share either way. */
    public static final double RANGE_DOUBT = 0.1;

    public static final SnCurve BARS = new SnCurve("EN 1992-1-1, straight bars", true, 162.5, 1e6, 5, 9);
    public static final SnCurve WELDED_BARS = new SnCurve("EN 1992-1-1, welded bars", true, 58.5, 1e7, 3, 5);
    public static final SnCurve STRANDS = new SnCurve("EN 1992-1-1, pretensioned strand", true, 185, 1e6, 5, 9);

    /** Cycles to failure at a stress range, and at that range raised and lowered by {@link #RANGE_DOUBT}. */
    public record Life(
            @MayBeNaN double low,
            @MayBeNaN double cycles,
            @MayBeNaN double high) {}

    /** The curve for a layer of steel. FRP has none. */
    public static Optional<SnCurve> of(SnChoice choice, Reinforcement layer) {
        if (layer instanceof Frp) {
            return Optional.empty();
        }
        if (choice instanceof SnChoice.Own own) {
            return Optional.of(new SnCurve(
                    "the test file's own curve", false, own.range(), own.cycles(), own.slope(), own.slopeBelow()));
        }
        return Optional.of(
                layer instanceof Strand
                        ? STRANDS
                        : choice.equals(SnChoice.Published.EN_1992_WELDED) ? WELDED_BARS : BARS);
    }

    /** Cycles to failure at a constant stress range in MPa. Infinite at no range. */
    public double cycles(double range) {
        return kneeCycles * Math.pow(kneeRange / Math.abs(range), Math.abs(range) >= kneeRange ? slope : slopeBelow);
    }

    public Life life(double range) {
        return new Life(cycles(range * (1 + RANGE_DOUBT)), cycles(range), cycles(range * (1 - RANGE_DOUBT)));
    }

    /** The name, with what kind of curve it is. */
    public String description() {
        return name + (characteristic ? " (a characteristic curve, not a mean)" : "");
    }
}
