package io.beamwatch.dashboard.report;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.util.Locale;

/** Numbers as a table shows them, in one system of units. */
record ValueFormat(UnitSystem units) {

    Table table(String name, String caption) {
        return new Table(name, caption, this);
    }

    /** "Load [kN]". */
    String heading(String name, Dimension dimension) {
        return name + " [" + symbol(units.unit(dimension)) + "]";
    }

    Cell number(double value, Dimension dimension) {
        return number(value, units.unit(dimension));
    }

    Cell quantity(double value, Dimension dimension) {
        return quantity(value, units.unit(dimension));
    }

    /** A value that somebody wrote, without trailing zeros. */
    String given(double value, Dimension dimension) {
        Unit unit = units.unit(dimension);
        return Unit.digits(unit.express(value), 4) + " " + symbol(unit);
    }

    static Cell quantity(double value, Unit unit) {
        return number(value, unit).withUnit();
    }

    /** Four significant digits  at most. */
    static Cell number(double value, Unit unit) {
        double number = unit.express(value);
        int digits = 3 - (int) Math.floor(Math.log10(Math.max(1e-9, Math.abs(number))));
        int most = switch (unit.dimension()) {
            case STRAIN -> 0;
            case CURVATURE -> 7;
            default -> unit.symbol().equals("in") ? 4 : 3;
        };
        return Cell.fixed(number, Math.max(0, Math.min(most, digits)), symbol(unit));
    }

    static Cell ratio(double value) {
        return Cell.fixed(value, 2, "");
    }

    static Cell percent(double share) {
        return Cell.fixed(100 * share, 1, "%");
    }

    static Cell count(double count) {
        return Double.isFinite(count)
                ? Cell.fixed(count, 0, "").withText(String.format(Locale.ROOT, "%,.0f", count))
                : Cell.NONE;
    }

    /** Seconds as h:mm:ss. */
    static String elapsed(double seconds) {
        long whole = Math.round(Math.max(0, seconds));
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    static String symbol(Unit unit) {
        return unit.symbol().equals("microstrain") ? "µε" : unit.symbol().replaceAll("(?<=m|in)2", "²");
    }
}
