package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.instrument.SourceHealth;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.units.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Zeroes the channels of a recording, and takes a zero back. */
public final class Zeroing {
    private Zeroing() {}

    /** Makes these channels read zero from now on. A channel without a live reading is left as it is, and named. */
    public static Event zero(Recording recording, List<String> channels) {
        recording.refuseWhileCatchingUp();
        TestFile test = recording.look(Monitor::test);
        List<String> silent = recording.health().stream()
                .filter(SourceHealth::stale)
                .map(SourceHealth::source)
                .toList();
        Map<String, Double> raw = new LinkedHashMap<>();
        for (String name : channels) {
            int index = test.rig().indexOf(name);
            if (index < 0) {
                throw new InputException("There is no channel " + name);
            }
            if (!silent.contains(test.rig().channels().get(index).source())) {
                recording.recentRaw(index).ifPresent(value -> raw.put(name, value));
            }
        }
        String unread = channels.stream().filter(name -> !raw.containsKey(name)).collect(Collectors.joining(", "));
        if (raw.isEmpty()) {
            throw new InputException("Nothing was zeroed: there is no live reading of " + unread);
        }
        String load = recording.look(monitor -> monitor.underLoad()
                ? " under a load of " + test.units().format(monitor.latest()[Columns.LOAD], Dimension.FORCE)
                : "");
        String text = "Zeroed " + String.join(", ", raw.keySet()) + load
                + (unread.isEmpty() ? "" : "; but not " + unread + ", for want of a reading");
        Event event = Settings.zero(recording.time(), raw, text);
        recording.add(event);
        return event;
    }

    /** Makes it as if the last zero had never been taken. */
    public static Event undo(Recording recording) {
        recording.refuseWhileCatchingUp();
        if (!recording.disk().problem().isEmpty()) {
            throw new InputException("A zero can be undone only when the disk takes readings again");
        }
        Event zero =
                recording.look(Monitor::lastZero).orElseThrow(() -> new InputException("There is no zero to undo"));
        Event event = Settings.undo(recording.time(), zero);
        recording.add(event);
        return event;
    }
}
