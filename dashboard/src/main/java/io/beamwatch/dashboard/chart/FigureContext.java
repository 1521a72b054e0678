package io.beamwatch.dashboard.chart;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.Locale;

/**
 * What the figures of one report share. They get captions, so the only title that one has is a warning about its data.
 *
 * @param mark that warning, such as "simulated data"; usually empty
 */
public record FigureContext(UnitSystem units, String mark) {
    /** The last of the colours, after which they repeat. */
    static final int BLACK = 6;

    Figure figure(Axis x, Axis y) {
        return new Figure(mark.toUpperCase(Locale.ROOT), x, y);
    }

    Figure figure(String x, Dimension ofX, String y, Dimension ofY) {
        return figure(axis(x, ofX), axis(y, ofY));
    }

    Axis axis(String label, Dimension dimension) {
        return Axis.of(label, dimension, units);
    }

    /** The name of a measured series, which takes the warning into the figure's CSV. */
    String marked(String name) {
        return mark.isEmpty() ? name : name + " (" + mark + ")";
    }
}
