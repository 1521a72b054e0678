package io.beamwatch.acquisition.run.operator;

import io.beamwatch.acquisition.condition.Knee;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.ChosenKnees;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.InputException;
import io.beamwatch.config.Wording;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Quantity;
import io.beamwatch.config.units.UnitSystem;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Reads what a person gives for cracking or yield, and checks it against the test. */
final class KneeChoice {
    private KneeChoice() {}

    /** Empty for "auto", and NaN for "none". */
    static OptionalDouble read(Knee knee, String written, UnitSystem units, Supplier<Monitor> replayed) {
        String name = Wording.key(knee);
        if (written.strip().equalsIgnoreCase("auto")) {
            return OptionalDouble.empty();
        }
        if (written.strip().equalsIgnoreCase("none")) {
            return OptionalDouble.of(Double.NaN);
        }
        double load;
        try {
            load = Quantity.parse(written, Dimension.FORCE).value();
        } catch (IllegalArgumentException e) {
            throw new InputException("The load of " + name + " " + e.getMessage() + ". It may also be none or auto", e);
        }
        Monitor monitor = replayed.get();
        double peak = monitor.overview().peak().map(row -> row[Columns.LOAD]).orElse(0.0);
        if (load <= 0 || load > peak) {
            throw new InputException("The load of " + name + " must lie within the test, whose highest load is "
                    + units.format(peak, Dimension.FORCE));
        }
        ChosenKnees chosen = monitor.settings().knees();
        if (knee == Knee.CRACKING
                ? load >= chosen.yielding().orElse(Double.NaN)
                : load <= chosen.cracking().orElse(Double.NaN)) {
            throw new InputException("Cracking must come at a lower load than yield");
        }
        return OptionalDouble.of(load);
    }
}
