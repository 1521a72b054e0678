package io.beamwatch.acquisition.monitor;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.monitor.Alarm.State;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.BuiltInAlarm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The alarms of a run. One that is raised stays active until it is acknowledged, and clears once its cause has gone. */
public final class Alarms {
    private final Consumer<Event> notice;
    private final Map<String, Alarm> alarms = new LinkedHashMap<>();

    Alarms(TestFile test, Consumer<Event> notice) {
        this.notice = notice;
        Stream.concat(
                        test.alarms().stream().map(AlarmRule::name),
                        BuiltInAlarm.titles(test.fatigue().isPresent()).stream())
                .forEach(name -> alarms.put(name, new Alarm(name, State.CLEAR, "")));
    }

    /** The rules of the test file, and then the built-in ones. */
    public List<Alarm> list() {
        return List.copyOf(alarms.values());
    }

    /** Hears whether there is cause for an alarm, at a time of the run. */
    public void report(String name, double time, Optional<String> cause) {
        Alarm alarm = alarms.get(name);
        if (alarm == null || alarm.state() != (cause.isPresent() ? State.CLEAR : State.ACKNOWLEDGED)) {
            return;
        }
        Alarm changed = new Alarm(name, cause.isPresent() ? State.ACTIVE : State.CLEAR, cause.orElse(alarm.text()));
        alarms.put(name, changed);
        notice.accept(changed.event(time));
    }

    /** Follows the run's history. A change that was made here comes back as an event, and is then no news. */
    void accept(Event event) {
        Alarm.in(event).ifPresent(told -> {
            State state = alarms.getOrDefault(told.name(), new Alarm("", State.CLEAR, ""))
                    .state();
            boolean follows = switch (told.state()) {
                case ACTIVE -> state == State.CLEAR;
                case ACKNOWLEDGED -> state == State.ACTIVE;
                case CLEAR -> state == State.ACKNOWLEDGED;
            };
            if (follows) {
                alarms.put(told.name(), told);
            }
        });
    }
}
