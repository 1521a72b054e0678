package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.analysis.correlate.ChosenKnees;
import io.beamwatch.config.Wording;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.OptionalDouble;

/** A knee of the load-deflection curve that a person may set by hand. */
public enum Knee {
    CRACKING,
    YIELD;

    private static final String LOAD = "load";

    /** The event that sets it to a load. NaN says that there is no such knee, and empty leaves it to the program. */
    public Event event(double time, OptionalDouble load, UnitSystem units) {
        String name = Wording.key(this);
        if (load.isEmpty()) {
            return Settings.identified(
                    Event.of(time, EventKind.KNEE, name, "Left " + name + " to the program to find"));
        }
        double value = load.getAsDouble();
        String text =
                "Set " + name + " by hand to " + (Double.isNaN(value) ? "none" : units.format(value, Dimension.FORCE));
        return Settings.identified(Event.of(time, EventKind.KNEE, name, text)).with(LOAD, value);
    }

    /** The knees after one such event. */
    static ChosenKnees after(Event event, ChosenKnees before) {
        OptionalDouble load = event.has(LOAD) ? OptionalDouble.of(event.number(LOAD)) : OptionalDouble.empty();
        return event.subject().equals(Wording.key(CRACKING))
                ? new ChosenKnees(load, before.yielding())
                : new ChosenKnees(before.cracking(), load);
    }
}
