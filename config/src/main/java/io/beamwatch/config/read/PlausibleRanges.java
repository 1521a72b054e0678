package io.beamwatch.config.read;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads quantities that have a plausible range, so that a slip of the unit is caught and not computed with. */
final class PlausibleRanges {
    private PlausibleRanges() {}

    /** A quantity of the dimension that its key is described with. */
    static double between(TypedNode node, double least, double most) {
        Dimension dimension = node.yaml().description.dimension().orElseThrow();
        double value = least > 0 ? node.positive(dimension) : node.notNegative(dimension);
        Unit unit = unitFor(node, dimension);
        return value < least || value > most
                ? node.refuse("it must be from %s to %s, so check the number and its unit"
                        .formatted(rounded(least, unit, RoundingMode.CEILING), rounded(most, unit, RoundingMode.FLOOR)))
                : value;
    }

    /** To two significant digits. The noise of the conversion goes first, so that a round limit stays as it is. */
    private static String rounded(double limit, Unit unit, RoundingMode inwards) {
        if (!Double.isFinite(limit)) {
            return unit.format(limit);
        }
        BigDecimal number =
                new BigDecimal(unit.express(limit), MathContext.DECIMAL32).round(new MathContext(2, inwards));
        return unit.format(number.doubleValue() * unit.size());
    }

    static OptionalDouble optional(TypedNode node, double least, double most) {
        return node.optionalNumber(given -> between(given, least, most));
    }

    /** A length of some part of a beam. */
    static double size(TypedNode node) {
        return between(node, 1, 200_000);
    }

    static double size(TypedNode node, double fallback) {
        return node.present() ? size(node) : fallback;
    }

    static OptionalDouble load(TypedNode node) {
        return optional(node, 0, 1e9);
    }

    /** A value that a group gives under exactly one of two keys. */
    static double either(
            TypedNode group,
            String first,
            ToDoubleFunction<TypedNode> readFirst,
            String second,
            ToDoubleFunction<TypedNode> readSecond) {
        boolean hasFirst = group.get(first).present();
        boolean hasSecond = group.get(second).present();
        if (hasFirst && hasSecond) {
            group.get(second).fail("is given as well as `" + first + "`: keep one");
        } else if (!hasFirst && !hasSecond) {
            group.get(first).missing("give `" + first + "` or `" + second + "`");
        } else {
            return hasFirst ? readFirst.applyAsDouble(group.get(first)) : readSecond.applyAsDouble(group.get(second));
        }
        return Double.NaN;
    }

    /** The unit in which a value was typed, if results are ever shown in it; otherwise that of the file's system. */
    private static Unit unitFor(TypedNode node, Dimension dimension) {
        Dimension shown = dimension == Dimension.STRAIN ? Dimension.RATIO : dimension;
        Unit typed = node.quantity(dimension).unit();
        boolean isUsual = typed.symbol().equals("psi")
                || Stream.of(UnitSystem.values())
                        .map(system -> system.unit(shown))
                        .anyMatch(typed::equals);
        return isUsual ? typed : node.units().unit(shown);
    }
}
