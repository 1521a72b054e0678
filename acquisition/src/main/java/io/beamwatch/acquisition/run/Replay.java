package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.condition.Conditioner;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.Comparison;
import java.util.function.Consumer;

/** The conditioner with the monitor behind it: the one path that live, simulated and imported readings all take. */
final class Replay {
    final Conditioner conditioner;
    final Monitor monitor;

    Replay(Settings settings, double patience, Consumer<Event> notice) {
        monitor = new Monitor(settings, new Comparison(settings.test()), notice);
        conditioner = new Conditioner(settings, patience, notice, monitor::accept);
        monitor.fedBy(conditioner);
    }

    void accept(JournalEntry entry) {
        conditioner.accept(entry);
        if (entry instanceof Event event) {
            monitor.accept(event);
        }
    }
}
