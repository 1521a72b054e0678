package io.beamwatch.dashboard.report;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.util.Locale;

/** Numbers as a table shows them, in one system of units. */
public record ValueFormat(UnitSystem units) {
    static final String NONE = "–";

    /** "Load [kN]". */
    String heading(String name, Dimension dimension) {
        return name + " [" + symbol(units.unit(dimension)) + "]";
    }

    String number(double value, Dimension dimension) {
        return number(value, units.unit(dimension));
    }

    public String quantity(double value, Dimension dimension) {
        return quantity(value, units.unit(dimension));
    }

    /** A value that somebody wrote, without trailing zeros. */
    String given(double value, Dimension dimension) {
        Unit unit = units.unit(dimension);
        return Unit.digits(unit.express(value), 4) + " " + symbol(unit);
    }

    static String quantity(double value, Unit unit) {
        return Double.isFinite(value) ? (number(value, unit) + " " + symbol(unit)).strip() : NONE;
    }

    /** Four significant digits with trailing zeros kept, so that a column reads evenly. */
    static String number(double value, Unit unit) {
        double number = unit.express(value);
        int digits = 3 - (int) Math.floor(Math.log10(Math.max(1e-9, Math.abs(number))));
        int most = switch (unit.dimension()) {
            case STRAIN -> 0;
            case CURVATURE -> 7;
            default -> unit.symbol().equals("in") ? 4 : 3;
        };
        return fixed(number, Math.max(0, Math.min(most, digits)));
    }

    static String ratio(double value) {
        return fixed(value, 2);
    }

    static String percent(double share) {
        return fixed(100 * share, 1);
    }

    static String count(double count) {
        return Double.isFinite(count) ? String.format(Locale.ROOT, "%,.0f", count) : NONE;
    }

    /** Seconds as h:mm:ss. */
    static String elapsed(double seconds) {
        long whole = Math.round(Math.max(0, seconds));
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    static String symbol(Unit unit) {
        return unit.symbol().equals("microstrain") ? "µε" : unit.symbol().replaceAll("(?<=m|in)2", "²");
    }

    private static String fixed(double number, int decimals) {
        return Double.isFinite(number)
                ? String.format(Locale.ROOT, "%." + decimals + "f", number).replaceFirst("^-(?=[0.]*$)", "")
                : NONE;
    }
}
