package io.beamwatch.acquisition.monitor;

import io.beamwatch.acquisition.condition.Conditioner;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.lab.SampleFrames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A monitor that is fed by hand, with rows of time, load in kN and deflection in mm. */
final class MonitorFixture {
    private static final String RIG = """
            sources: {daq: {type: file}}
            channels:
              force: {source: daq, field: 1, sensor: load-cell, scale: 1 kN}
              mid: {source: daq, field: 2, sensor: lvdt, x: 1000 mm, scale: 1 mm}
            """;

    final List<Event> noticed = new ArrayList<>();
    final Monitor monitor;
    private final Conditioner conditioner;

    MonitorFixture(String moreYaml) {
        Settings settings = Settings.of("run", List.of(Settings.testFile(0, SampleFrames.test(RIG + moreYaml), "")));
        monitor = new Monitor(
                settings,
                settings.test().fatigue(),
                new Alarms(settings.test(), List.of(), noticed::add),
                noticed::add);
        AlarmRules rules = new AlarmRules(monitor, 0);
        rules.watchSensors();
        conditioner = new Conditioner(settings, event -> {}, readings -> {
            monitor.accept(readings);
            rules.checkThresholds(readings);
            rules.checkResults(readings);
        });
    }

    /** Feeds the frames with these numbers. */
    void feed(int from, int to, IntFunction<double[]> row) {
        for (int start = from; start < to; start += 97) {
            conditioner.accept(SampleFrames.frames("daq", start, Math.min(to, start + 97), row));
        }
        conditioner.flush();
    }

    Alarm firstAlarm() {
        return monitor.alarms().list().get(0);
    }
}
